package muffin.types.std.memory;

import java.util.OptionalInt;
import muffin.api.CType;
import muffin.api.CallBuilder;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.PointerShape;
import muffin.types.std.text.TextForm;

/** Passes the length of whatever has one. */
public final class Lengths {
  private Lengths() {}

  public static void pass(CallBuilder call, int index, CType<?> lengthType, OptionalInt at) {
    call.replace(index, sizable(call.type(index), new Usage.ParameterCount(index)));
    call.passLength(index, lengthType, at);
  }

  /** Text that has a length may contain NUL, under whatever conversions. */
  private static CType<?> sizable(CType<?> type, Usage.Count count) {
    Serde<?> serde = type.serde();
    if (serde instanceof Serde.Mapped<?> mapped && type.shape() instanceof PointerShape) {
      CType<?> base = sizable(mapped.base(), count);
      return type.seesNull()
          ? base.mapWithNull(mapped.toC(), mapped.fromC())
          : base.map(mapped.toC(), mapped.fromC());
    }
    if (serde instanceof Serde.Buffered<?>
        || serde instanceof Serde.Segment
        || serde instanceof Serde.Pointer<?>
        || serde instanceof Serde.NativeOrCopied<?>) {
      return type;
    }
    if (TextForm.isPointer(type)) {
      return TextForm.of(type).counted(count).withUsage(type.usage().countedBy(count));
    }
    throw new IllegalArgumentException(
        "@Sized applies to an array, a String, a buffer, a MemorySegment or a Ptr, not to "
            + type.shape().declare("")
            + " as "
            + type.javaType().getSimpleName()
            + ". Remove it.");
  }
}
