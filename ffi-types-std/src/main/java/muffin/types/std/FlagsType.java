package muffin.types.std;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import muffin.api.CType;
import muffin.api.shape.ScalarShape;
import muffin.types.std.number.Handles;
import muffin.types.std.number.Integers;

/** Converts {@link Flags} to and from the bits of an integer. */
@SuppressWarnings("EnumOrdinal") // It is only an index.
record FlagsType<E extends Enum<E>>(
    Class<E> type,
    @SuppressWarnings("ArrayRecordComponent") long[] masks,
    ScalarShape shape,
    long allBits) {
  private static final MethodHandle TO_C =
      Handles.virtual(MethodHandles.lookup(), "toC", long.class, Flags.class);
  private static final MethodHandle FROM_C =
      Handles.virtual(MethodHandles.lookup(), "fromC", Flags.class, long.class);

  static <E extends Enum<E>> CType<Flags<E>> of(Class<E> type, ScalarShape shape) {
    FlagsType<E> flags =
        new FlagsType<>(type, EnumValues.masks(type), shape, Integers.allBits(shape));
    for (E constant : type.getEnumConstants()) {
      flags.check(flags.masks[constant.ordinal()], type.getSimpleName() + "." + constant.name());
    }
    return Integers.<Flags<E>>converted(shape, TO_C.bindTo(flags), FROM_C.bindTo(flags))
        .withSampler(choices -> flags.fromC(Integers.sample(shape, choices)));
  }

  long toC(Flags<E> flags) {
    return check(flags.bits(), flags);
  }

  Flags<E> fromC(long bits) {
    return new Flags<>(type, masks, bits & allBits);
  }

  private long check(long bits, Object source) {
    if ((bits & ~allBits) != 0) {
      throw new IllegalArgumentException(
          "the bits 0x"
              + Long.toHexString(bits)
              + " of "
              + source
              + " do not fit in "
              + shape
              + ". Name a wider type with @C.");
    }
    return bits;
  }
}
