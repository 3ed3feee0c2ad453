package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Objects;
import muffin.api.CType;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** Copies between a pointer's elements and a Java array. */
final class BulkCopies {
  private BulkCopies() {}

  static <A> A toArray(NativePtr<?> ptr, Class<A> arrayType) {
    ValueLayout bulk = checkedLayout(ptr.type(), arrayType);
    int count = Counts.readable(ptr.segment(), 0, ptr.count(), ptr.size());
    Object array = Array.newInstance(arrayType.componentType(), count);
    if (bulk != null) {
      Memory.arrayAt(ptr.segment(), 0, bulk, array, count);
    } else {
      for (int i = 0; i < count; i++) {
        Array.set(array, i, ptr.get(i));
      }
    }
    return arrayType.cast(array);
  }

  static void copyFrom(NativePtr<?> ptr, Object array) {
    CType<?> type = ptr.type();
    ValueLayout bulk = checkedLayout(type, array.getClass());
    int count = Array.getLength(array);
    Objects.checkFromIndexSize(0, count, ptr.count());
    if (bulk != null) {
      Memory.arrayTo(ptr.segment(), 0, bulk, array, count);
      return;
    }
    if (ptr.isFlexible()) {
      throw new IllegalArgumentException(
          "structs that end in a flexible array do not form an array. Use set.");
    }
    List<MemorySegment> unheld = ptr.codec().lackingToWrite(ptr.owner());
    if (unheld != null) {
      Holds.around(
          unheld,
          () -> {
            copyFrom(ptr, array);
            return null;
          });
      return;
    }
    Accessor accessor = ptr.codec().accessor();
    Frame frame = Frames.open();
    int index = 0;
    try {
      frame.redirect(ptr.owner());
      long staged = frame.reserveZeroed(count * type.size(), type.alignment());
      for (; index < count; index++) {
        accessor.write(staged + index * type.size(), Array.get(array, index), frame);
      }
      Memory.copy(Memory.ALL, staged, ptr.segment(), 0, count * type.size());
      if (ptr.mayPoint()) {
        frame.stored(ptr.segment(), 0, count * type.size());
      }
    } catch (IllegalArgumentException e) {
      throw Failures.rethrow(
          Failures.at(Failures.atElement(e, index), array.getClass().getSimpleName()));
    } finally {
      frame.close();
    }
  }

  private static @Nullable ValueLayout checkedLayout(CType<?> element, Class<?> arrayType) {
    if (!arrayType.isArray()
        || Types.isVoid(element)
        || !Types.boxed(arrayType.componentType())
            .isAssignableFrom(Types.boxed(element.javaType()))) {
      throw new IllegalArgumentException(
          arrayType.getSimpleName() + " is not an array of " + element.javaType().getSimpleName());
    }
    return Types.bulkLayout(element, arrayType);
  }
}
