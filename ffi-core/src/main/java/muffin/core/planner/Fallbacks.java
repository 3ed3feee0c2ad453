package muffin.core.planner;

import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.core.abi.Lowering;
import muffin.core.runtime.Upcall;

/** Puts a callback's fallback result in the terms of registers. */
public final class Fallbacks {
  private Fallbacks() {}

  public static Upcall.Fallback of(CFunction function, Lowering.Result result) {
    CType<?> type = function.result();
    if (result instanceof Lowering.CarriedResult carried) {
      long bits = bits(function.onException().orElse(0), carried.layout().carrier());
      boolean swapped = !type.order().equals(ByteOrder.nativeOrder());
      return new Upcall.Fallback(
          swapped ? Long.reverseBytes(bits) >>> (Long.SIZE - type.size() * Byte.SIZE) : bits, 0);
    }
    return isInMemory(result) ? new Upcall.Fallback(0, type.size()) : Upcall.Fallback.ZERO;
  }

  private static long bits(long value, Class<?> carrier) {
    if (carrier == float.class) {
      return Float.floatToRawIntBits((float) value);
    }
    return carrier == double.class ? Double.doubleToRawLongBits((double) value) : value;
  }

  /** A block that lists its parts one by one comes back in registers. */
  private static boolean isInMemory(Lowering.Result result) {
    return result instanceof Lowering.AddressResult
        || (result instanceof Lowering.BlockResult block
            && block.layout().byteSize() > 2 * Long.BYTES
            && !(block.layout().memberLayouts().getFirst() instanceof ValueLayout));
  }
}
