package muffin.testkit.laws;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.PointerShape;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.testkit.values.DeepEquality;
import muffin.testkit.values.Handles;
import muffin.testkit.values.Parts;
import muffin.testkit.values.Printer;
import org.jspecify.annotations.Nullable;

/** The laws of a value that crosses between Java and C in a call. */
public final class CallLaws<T> {
  /** What a parameter points to, where it is passed as a pointer and has no such form in memory. */
  private record Pointed(CType<Object> type, @Nullable Object value, Serde.Direction direction) {
    MemorySegment at(@Nullable Object address) {
      return Loans.memoryAt((Long) Objects.requireNonNull(address), Parts.extent(type, value));
    }
  }

  private final Specimen<T> specimen;
  private final Wire wire;

  public CallLaws(Specimen<T> specimen) {
    this.specimen = specimen;
    this.wire = new Wire(specimen);
  }

  public void downcall(T value, T other) {
    specimen.as(
        Position.ARGUMENT,
        () -> {
          toC(value);
          copyBack(value, other);
        });
    specimen.as(
        Position.RESULT,
        () -> {
          try (Arena arena = Arena.ofConfined()) {
            specimen.expectEqual(
                "as a result it became",
                value,
                cast(wire.fetch(wire.bare(), bare(value, arena), specimen.parameter())));
          }
        });
  }

  public void upcall(T value) {
    specimen.as(
        Position.CALLBACK_ARGUMENT,
        () -> {
          try (Arena arena = Arena.ofConfined()) {
            wire.pass(
                wire.bare(),
                bare(value, arena),
                specimen.parameter(),
                received -> {
                  if (pointed(specimen.parameter(), value)
                      .filter(target -> target.direction() == Serde.Direction.OUT)
                      .isEmpty()) {
                    specimen.expectEqual("the callback received", value, cast(received));
                  }
                });
          }
        });
    specimen.as(
        Position.CALLBACK_RESULT,
        () ->
            wire.inspect(
                specimen.parameter(),
                value,
                bare -> expectBare("from a callback, C received", value, bare)));
  }

  public void moved(T value) {
    specimen.as(
        Position.REF,
        () -> {
          CType<T> type = specimen.memory();
          MethodHandle memcpy =
              specimen.once(
                  "memcpy",
                  () ->
                      FunctionPointers.handle(
                          Library.system().symbol("memcpy"),
                          CFunction.of(
                              CTypes.VOID, CTypes.ref(type), CTypes.ref(type), CTypes.LONG)));
          Ref<T> copy = Ref.empty();
          Handles.callWith(memcpy, List.of(copy, Ref.of(value), type.size()));
          if (!specimen.areEqual(value, copy.get(), false)) {
            throw specimen.mismatch(
                "Its bytes must mean the same at any address. After memcpy it was",
                value,
                copy.get());
          }
        });
  }

  /** Passes a value to a callee that checks it. */
  void toC(T value) {
    wire.pass(
        specimen.parameter(),
        value,
        wire.bare(),
        received -> expectBare("the callee received", value, received));
  }

  /** The callee reverses an array, or puts another value in a {@code Ref}. */
  private void copyBack(T value, T other) {
    boolean isArray = specimen.parameter().serde() instanceof Serde.Buffered<?>;
    if (!isArray && !(specimen.parameter().serde() instanceof Serde.Cell<?>)) {
      return;
    }
    T argument = cast(isArray ? copyOf(value, false) : Ref.of(((Ref<?>) value).get()));
    T left = isArray ? cast(copyOf(value, true)) : other;
    Pointed target = pointed(specimen.parameter(), left).orElseThrow();
    try (Arena arena = Arena.ofConfined()) {
      wire.pass(
          specimen.parameter(),
          argument,
          wire.bare(),
          address -> target.type().write(target.at(address), 0, target.value(), arena));
      specimen.expectEqual(
          "the callee left "
              + Printer.print(target.value())
              + ", and the "
              + target.direction()
              + " argument became",
          target.direction() == Serde.Direction.IN ? value : left,
          argument);
    }
  }

  /** The value as C would pass it. */
  private @Nullable Object bare(T value, Arena arena) {
    Optional<Pointed> pointed = pointed(specimen.parameter(), value);
    if (pointed.isEmpty()) {
      CType<T> type = specimen.any();
      MemorySegment segment = arena.allocate(Parts.extent(type, value), type.alignment());
      type.write(segment, 0, value, arena);
      return wire.bare().read(segment, 0);
    }
    CType<Object> type = pointed.get().type();
    Object target = pointed.get().value();
    // The zeros after it end an array that is terminated.
    long end = type.shape() instanceof ArrayShape array ? array.element().size() : 0;
    MemorySegment segment = arena.allocate(Parts.extent(type, target) + end, type.alignment());
    type.write(segment, 0, target, arena);
    return segment.address();
  }

  private void expectBare(String what, T value, @Nullable Object bare) {
    Optional<Pointed> pointed = pointed(specimen.parameter(), value);
    if (pointed.isEmpty()) {
      try (Arena arena = Arena.ofConfined()) {
        specimen.expectEqual(what, value, specimen.any().read(wire.inMemory(bare, arena), 0));
      }
      return;
    }
    Pointed target = pointed.get();
    if (target.direction() == Serde.Direction.OUT) {
      byte[] bytes = HexDump.bytes(target.at(bare));
      BitSet dirty = HexDump.differences(bytes, new byte[bytes.length]);
      if (!dirty.isEmpty()) {
        throw new AssertionError(
            what + " @Out storage that is not zeroed:" + HexDump.of(bytes, 0, dirty));
      }
      return;
    }
    Object read = target.type().read(target.at(bare), 0);
    if (target.type().javaType() == specimen.any().javaType()) {
      specimen.expectEqual(what + " a pointer to", value, cast(read));
    } else if (!new DeepEquality(true).test(target.type(), target.value(), read)) {
      throw new AssertionError(what + " a pointer to " + Printer.print(read));
    }
  }

  @SuppressWarnings("unchecked") // Each type is paired with a value of its own.
  private Optional<Pointed> pointed(CType<?> type, Object value) {
    if (type.serde() instanceof Serde.Buffered<?> buffered) {
      int length = Array.getLength(value);
      CType<?> array =
          specimen.once(
              length, () -> CTypes.array(type.javaType(), buffered.element().type(), length));
      return Optional.of(new Pointed((CType<Object>) array, value, buffered.direction()));
    }
    if (type.serde() instanceof Serde.Cell<?> cell) {
      return Optional.of(
          new Pointed(
              (CType<Object>) cell.target(), ((Ref<?>) value).get(), Serde.Direction.IN_OUT));
    }
    if (!specimen.isInMemory()) {
      return type.serde() instanceof Serde.Mapped<?> mapped
          ? pointed(mapped.base(), Handles.call(mapped.toC(), value))
          : Optional.empty();
    }
    // C passes what is an array in memory as a pointer to it.
    return type.shape() instanceof PointerShape
            && !(specimen.memory().shape() instanceof PointerShape)
        ? Optional.of(new Pointed((CType<Object>) specimen.memory(), value, Serde.Direction.IN))
        : Optional.empty();
  }

  static Object copyOf(Object array, boolean isReversed) {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    for (int i = 0; i < length; i++) {
      Array.set(copy, i, Array.get(array, isReversed ? length - 1 - i : i));
    }
    return copy;
  }

  @SuppressWarnings({
    "unchecked",
    "NullAway"
  }) // It came through a handle of this type, and is null only if it was.
  private T cast(@Nullable Object value) {
    return (T) value;
  }
}
