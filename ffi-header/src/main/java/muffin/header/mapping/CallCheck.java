package muffin.header.mapping;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.core.Library;
import muffin.core.error.BindingException;
import muffin.core.spec.LibrarySpec;
import muffin.core.spec.SymbolSpec;
import muffin.header.model.DataType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.VaListType;
import muffin.header.model.DataType.VoidType;

/** Asks Muffin whether it can make a call, so that nothing is generated that would fail to bind. */
final class CallCheck {
  private static final int MOST_PARAMETERS_UNASKED = 32;

  // Binding checks a function without linking or calling it, so any symbol will do.
  private static final String ANY_SYMBOL = "abs";

  private final Layouts layouts;

  /** Stands in for the generated type, of which only the shape matters here. */
  private record ShapeOnly() implements Serde.InMemory<Object> {
    @Override
    public Object read(MemorySegment segment, long offset, Decoder decoder) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void write(MemorySegment segment, long offset, Object value, Encoder encoder) {
      throw new UnsupportedOperationException();
    }
  }

  CallCheck(Layouts layouts) {
    this.layouts = layouts;
  }

  /** Returns why Java cannot call the function, or C such a callback, if that is so. */
  Optional<String> problem(FunctionType function, boolean isCallback) {
    if (isCallback && function.isVariadic()) {
      return Optional.of("a callback cannot be variadic");
    }
    try {
      CType<?> result =
          function.result().resolved() instanceof VoidType
              ? CTypes.VOID
              : standIn(function.result());
      List<CType<?>> parameters =
          function.parameters().stream()
              .<CType<?>>map(parameter ->
                  parameter.type().resolved() instanceof VaListType
                      ? CTypes.SEGMENT
                      : standIn(parameter.type()))
              .toList();
      if (parameters.stream().map(CType::shape).mapToInt(Slots::of).sum() > Slots.MOST) {
        return Optional.of("it has more parameters than a Java method can");
      }
      if (parameters.size() > MOST_PARAMETERS_UNASKED
          || Stream.concat(Stream.of(result), parameters.stream())
              .anyMatch(type -> type.serde() instanceof ShapeOnly)) {
        CFunction described = CFunction.of(result, parameters.toArray(CType<?>[]::new));
        CFunction call =
            isCallback ? CFunction.of(CTypes.VOID, CTypes.function(described)) : described;
        Library.system().bind(LibrarySpec.of("probe", SymbolSpec.function(ANY_SYMBOL, call)));
      }
      return Optional.empty();
    } catch (UnmappableException e) {
      return Optional.of(e.reason());
    } catch (BindingException e) {
      // The problem begins with its place in the probe.
      return Optional.of(e.problems().getFirst().split(": ", 2)[1].replaceFirst("\\.$", ""));
    }
  }

  private CType<?> standIn(DataType type) {
    return switch (layouts.of(type)) {
      case ScalarShape scalar when scalar.carrier().isPresent() -> CTypes.scalar(scalar);
      case PointerShape _ -> CTypes.SEGMENT;
      case Shape other -> CTypes.inMemory(Object.class, other, new ShapeOnly());
    };
  }
}
