package muffin.testkit.values;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import muffin.api.CType;
import muffin.api.Ref;
import muffin.api.Serde;
import org.jspecify.annotations.Nullable;

/**
 * Compares values by content: arrays and records part by part, NaN equal to itself and 0.0 unequal
 * to -0.0, pointers by address, and callbacks by what they return.
 *
 * @param callsCallbacks false once a decoded callback may be dead; any two are then equal
 */
public record DeepEquality(boolean callsCallbacks) {
  /** The type is null for what lies within a conversion's Java value. */
  public boolean test(@Nullable CType<?> type, @Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return isNull(a) && isNull(b);
    }
    return switch (type == null ? null : type.serde()) {
      case Serde.Segment _ -> ((MemorySegment) a).address() == ((MemorySegment) b).address();
      case Serde.FunctionPointer<?> pointer -> !callsCallbacks || behaveAlike(pointer, a, b);
      case Serde.Indirect<?> indirect -> test(indirect.target().type(), a, b);
      case Serde.Cell<?> cell -> test(cell.target(), ((Ref<?>) a).get(), ((Ref<?>) b).get());
      case Serde.Elements<?> elements -> haveSameElements(elements.element(), a, b);
      case Serde.Buffered<?> buffered -> haveSameElements(buffered.element().type(), a, b);
      case Serde.Struct<?> struct -> haveSameMembers(struct, a, b);
      case Serde.Mapped<?> mapped when !showsContent(a) ->
          test(mapped.base(), Handles.call(mapped.toC(), a), Handles.call(mapped.toC(), b));
      case null, default -> haveSameContent(a, b);
    };
  }

  /** Whether two of these can be told equal without their type. */
  public static boolean showsContent(Object value) {
    try {
      return value.getClass().isArray()
          || value.getClass().getMethod("equals", Object.class).getDeclaringClass() != Object.class;
    } catch (NoSuchMethodException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static boolean isNull(@Nullable Object value) {
    return value == null || MemorySegment.NULL.equals(value);
  }

  private boolean haveSameMembers(Serde.Struct<?> struct, Object a, Object b) {
    boolean arePlainlyEqual = true;
    for (Serde.Part part : struct.parts()) {
      Object first = Parts.get(part, a);
      Object second = Parts.get(part, b);
      if (!test(part.type(), first, second)) {
        return false;
      }
      arePlainlyEqual &= Objects.equals(first, second);
    }
    // The getters are under test too: a field that none of them reads must not pass unseen.
    return !arePlainlyEqual || !showsContent(a) || haveSameContent(a, b);
  }

  private boolean haveSameElements(@Nullable CType<?> element, Object a, Object b) {
    int length = Array.getLength(a);
    return length == Array.getLength(b)
        && IntStream.range(0, length)
            .allMatch(i -> test(element, Array.get(a, i), Array.get(b, i)));
  }

  private boolean haveSameContent(Object a, Object b) {
    if (a.equals(b)) {
      return true;
    }
    if (a instanceof MemorySegment first && b instanceof MemorySegment second) {
      return (first.byteSize() == 0 || second.byteSize() == 0)
          ? first.address() == second.address()
          : first.mismatch(second) < 0;
    }
    if (a instanceof BigDecimal first && b instanceof BigDecimal second) {
      return first.compareTo(second) == 0;
    }
    if (a instanceof List<?> first && b instanceof List<?> second) {
      return haveSameElements(null, first.toArray(), second.toArray());
    }
    if (a instanceof Map<?, ?> first && b instanceof Map<?, ?> second) {
      return first.keySet().equals(second.keySet())
          && first.keySet().stream().allMatch(key -> test(null, first.get(key), second.get(key)));
    }
    if (a.getClass() != b.getClass()) {
      return false;
    }
    return a.getClass().isArray()
        ? haveSameElements(null, a, b)
        : Components.of(a)
            .map(parts -> haveSameContent(parts, Components.of(b).orElseThrow()))
            .orElse(false);
  }

  private boolean behaveAlike(Serde.FunctionPointer<?> pointer, Object a, Object b) {
    return test(pointer.function().result(), resultOf(pointer, a), resultOf(pointer, b));
  }

  private static @Nullable Object resultOf(Serde.FunctionPointer<?> pointer, Object callback) {
    ValueMaker simplest = new ValueMaker(new Tape(List.of(), Tape.SIMPLEST));
    List<Object> arguments = new ArrayList<>();
    pointer
        .function()
        .parameters()
        .forEach(parameter -> arguments.add(simplest.valueOf(parameter)));
    if (pointer.method().isEmpty()) {
      return Handles.callWith((MethodHandle) callback, arguments);
    }
    Method method = pointer.method().get();
    if (!method.trySetAccessible()) {
      throw new IllegalStateException(
          "cannot compare two of "
              + method.getDeclaringClass().getName()
              + ". Open its package, or give an equality.");
    }
    return Components.call(method, callback, arguments.toArray());
  }
}
