package muffin.types.std.memory;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.util.OptionalInt;
import muffin.api.CType;
import muffin.api.CallBuilder;
import muffin.api.Ptr;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.types.std.number.Handles;
import muffin.types.std.text.TextForm;
import org.jspecify.annotations.Nullable;

/** Finds the length of whatever has one, and passes it. */
public final class Lengths {
  private static final MethodHandles.Lookup HERE = MethodHandles.lookup();

  private Lengths() {}

  public static void pass(CallBuilder call, int index, CType<?> lengthType, OptionalInt at) {
    if (!(lengthType.shape() instanceof ScalarShape shape)
        || lengthType.javaType() != long.class
        || (shape.kind() != ScalarShape.Kind.SIGNED && shape.kind() != ScalarShape.Kind.UNSIGNED)) {
      throw new IllegalArgumentException(
          "a length cannot be "
              + lengthType.shape().declare("")
              + ". Name an integer that a long holds, such as size_t or int.");
    }
    CType<?> pointer = call.type(index);
    MethodHandle length = of(pointer);
    call.replace(index, withNuls(pointer, new Usage.ParameterCount(index)));
    call.passLength(call.before(length, call.argument(index)), lengthType, at);
  }

  /** A handle from a value of the type, or null, to its length. */
  private static MethodHandle of(CType<?> type) {
    Serde<?> serde = type.serde();
    if (serde instanceof Serde.Mapped<?> mapped && type.shape() instanceof PointerShape) {
      MethodHandle converted =
          MethodHandles.filterReturnValue(mapped.toC(), exact(of(mapped.base()), mapped.base()));
      MethodHandle isNull = Handles.function(HERE, "isNull", boolean.class, Object.class);
      return MethodHandles.guardWithTest(
          exact(isNull, type), MethodHandles.empty(converted.type()), converted);
    }
    if (serde instanceof Serde.Buffered<?>) {
      return Handles.function(HERE, "ofArray", long.class, Object.class);
    }
    if (serde instanceof Serde.Segment) {
      return Handles.function(HERE, "ofSegment", long.class, MemorySegment.class);
    }
    if (serde instanceof Serde.Pointer<?>) {
      return Handles.function(HERE, "ofPtr", long.class, Ptr.class);
    }
    if (serde instanceof Serde.NativeOrCopied<?>) {
      return Handles.function(
              HERE, "ofInPlace", long.class, Serde.NativeOrCopied.class, Object.class)
          .bindTo(serde);
    }
    if (TextForm.isPointer(type)) {
      return Handles.function(HERE, "ofText", long.class, TextForm.class, String.class)
          .bindTo(TextForm.of(type));
    }
    throw new IllegalArgumentException(
        "@Sized applies to an array, a String, a buffer, a MemorySegment or a Ptr, not to "
            + type.shape().declare("")
            + " as "
            + type.javaType().getSimpleName()
            + ". Remove it.");
  }

  /** Text that has a length may contain NUL, under whatever conversions. */
  private static CType<?> withNuls(CType<?> type, Usage.Count count) {
    if (type.serde() instanceof Serde.Mapped<?> mapped) {
      CType<?> base = withNuls(mapped.base(), count);
      return (type.seesNull()
          ? base.mapWithNull(mapped.toC(), mapped.fromC())
          : base.map(mapped.toC(), mapped.fromC()));
    }
    return TextForm.isPointer(type)
        ? TextForm.of(type).counted(count).withUsage(type.usage().countedBy(count))
        : type;
  }

  private static MethodHandle exact(MethodHandle handle, CType<?> parameter) {
    return handle.asType(handle.type().changeParameterType(0, parameter.javaType()));
  }

  static boolean isNull(@Nullable Object value) {
    return value == null;
  }

  static long ofArray(@Nullable Object array) {
    return array == null ? 0 : Array.getLength(array);
  }

  static long ofSegment(@Nullable MemorySegment segment) {
    return segment == null ? 0 : segment.byteSize();
  }

  static long ofPtr(@Nullable Ptr<?> ptr) {
    return ptr == null ? 0 : ptr.count();
  }

  static <T> long ofInPlace(Serde.NativeOrCopied<T> serde, @Nullable T value) {
    return value == null ? 0 : serde.count(value);
  }

  static long ofText(TextForm form, @Nullable String text) {
    return text == null ? 0 : form.units(text);
  }
}
