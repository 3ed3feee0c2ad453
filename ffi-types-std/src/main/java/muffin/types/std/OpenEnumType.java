package muffin.types.std;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import muffin.api.CType;
import muffin.api.shape.ScalarShape;
import muffin.types.std.constant.Constants;
import muffin.types.std.number.Handles;
import muffin.types.std.number.Integers;

/** Converts an {@link OpenEnum} to and from an integer. */
record OpenEnumType<E extends Enum<E>>(Class<E> type, Constants<E> constants, ScalarShape shape) {
  private static final MethodHandle TO_C =
      Handles.virtual(MethodHandles.lookup(), "toC", long.class, OpenEnum.class);
  private static final MethodHandle FROM_C =
      Handles.virtual(MethodHandles.lookup(), "fromC", OpenEnum.class, long.class);

  static <E extends Enum<E>> CType<OpenEnum<E>> of(Class<E> type, ScalarShape shape) {
    OpenEnumType<E> open =
        new OpenEnumType<>(type, Constants.of(type, EnumValues.values(type), null, shape), shape);
    return Integers.<OpenEnum<E>>converted(shape, TO_C.bindTo(open), FROM_C.bindTo(open))
        .withSampler(choices -> open.fromC(Integers.sample(shape, choices)));
  }

  long toC(OpenEnum<E> value) {
    return Integers.literal(value.value(), shape);
  }

  OpenEnum<E> fromC(long value) {
    return new OpenEnum<>(type, constants.find(value), value);
  }
}
