package muffin.types.std.number;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.shape.ScalarShape;

/** A C float in a Java double. It is rounded, but never to infinity. */
final class FloatAsDouble {
  private static final MethodHandle NARROW =
      Handles.function(MethodHandles.lookup(), "narrow", float.class, double.class);
  private static final MethodHandle WIDEN =
      Handles.cast(MethodHandles.identity(float.class), double.class, float.class);

  private FloatAsDouble() {}

  static CType<Double> type(ScalarShape shape) {
    return CTypes.scalar(shape)
        .<Double>map(NARROW, WIDEN)
        .withSampler(choices -> choices.valueOf(CTypes.FLOAT).doubleValue());
  }

  static float narrow(double value) {
    if (Float.isInfinite((float) value) && Double.isFinite(value)) {
      throw Integers.doesNotFit(value, -Float.MAX_VALUE, Float.MAX_VALUE, "float");
    }
    return (float) value;
  }
}
