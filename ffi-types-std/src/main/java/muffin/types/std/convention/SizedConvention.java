package muffin.types.std.convention;

import muffin.api.CType;
import muffin.api.annotation.CountedBy;
import muffin.api.spi.Convention;
import muffin.api.spi.FunctionRequest;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Sized;
import muffin.types.std.memory.Lengths;

/** {@link Sized}: a pointer and its length. */
public final class SizedConvention implements Convention {
  public SizedConvention() {}

  @Override
  public void apply(FunctionRequest request) {
    for (int i = 0; i < request.method().getParameterCount(); i++) {
      Sized sized = request.take(i, Sized.class).orElse(null);
      if (sized != null) {
        TypeRequest pointer = request.parameter(i);
        CType<?> length = pointer.other(long.class).named(sized.value()).resolve();
        request.call().replace(i, resolve(pointer, i));
        Lengths.pass(request.call(), i, length, Positions.of(sized.at()));
      }
    }
  }

  private static CType<?> resolve(TypeRequest pointer, int index) {
    if (pointer.peek(CountedBy.class).isPresent()) {
      throw new IllegalArgumentException(
          "@Sized and @CountedBy both give the length. Keep one of them.");
    }
    // Where a count gives the first dimension, @Length is left to the rows.
    Class<?> rows = pointer.rawType().componentType();
    return (rows != null && rows.isArray() ? pointer.with(new CountedAt(index)) : pointer)
        .resolve();
  }

  @SuppressWarnings("BadAnnotationImplementation") // It is only handed to the providers.
  private record CountedAt(int parameter) implements CountedBy {
    @Override
    public String value() {
      return "";
    }

    @Override
    public Class<CountedBy> annotationType() {
      return CountedBy.class;
    }
  }
}
