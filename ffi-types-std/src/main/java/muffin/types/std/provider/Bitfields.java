package muffin.types.std.provider;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Serde;
import muffin.api.shape.ScalarShape;
import muffin.types.std.Flags;
import muffin.types.std.number.Handles;
import muffin.types.std.number.Integers;

/** Adapts a type to being a bitfield. */
final class Bitfields {
  private static final MethodHandle ONLY_ZERO =
      Handles.function(MethodHandles.lookup(), "onlyZero", long.class, long.class);

  private Bitfields() {}

  /** Truths and flags have no sign: in {@code int on : 1}, true must not be too wide. */
  static <T> CType<T> named(CType<T> type) {
    if (type.shape() instanceof ScalarShape shape && shape.size() > Long.BYTES) {
      throw new IllegalArgumentException(
          "a bitfield of " + shape + " is not supported. Use an integer of up to 8 bytes.");
    }
    if ((type.javaType() == boolean.class || type.javaType() == Flags.class)
        && type.shape() instanceof ScalarShape shape
        && shape.kind() == ScalarShape.Kind.SIGNED
        && type.serde() instanceof Serde.Mapped<T> mapped
        && mapped.base().serde() instanceof Serde.Scalar<?>) {
      ScalarShape unsigned =
          new ScalarShape(
              shape.name(),
              ScalarShape.Kind.UNSIGNED,
              shape.size(),
              shape.alignment(),
              shape.order());
      CType<T> adapted = CTypes.scalar(unsigned).map(mapped.toC(), mapped.fromC());
      return type.sampler().map(adapted::withSampler).orElse(adapted);
    }
    return type;
  }

  /** C leaves anything in unnamed bits, so they read as zero. */
  static CType<?> unnamed(CType<?> type) {
    Class<?> javaType = type.javaType();
    if (!javaType.isPrimitive()) {
      throw new IllegalArgumentException(
          "an unnamed bitfield holds no value. Declare it as a primitive, such as int.");
    }
    MethodHandle zero = MethodHandles.empty(MethodType.methodType(javaType, long.class));
    return Integers.converted(
            Integers.shapeOf(type), Handles.cast(ONLY_ZERO, long.class, javaType), zero)
        .withSampler(_ -> Array.get(Array.newInstance(javaType, 1), 0));
  }

  static long onlyZero(long value) {
    if (value != 0) {
      throw new IllegalArgumentException(
          "an unnamed bitfield holds no value, so it must be 0, not " + value);
    }
    return 0;
  }
}
