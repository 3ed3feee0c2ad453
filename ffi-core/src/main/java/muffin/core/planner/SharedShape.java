package muffin.core.planner;

import java.lang.foreign.AddressLayout;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.util.List;
import muffin.core.abi.Abis;
import muffin.core.plan.Routine;
import muffin.core.plan.Value;
import org.jspecify.annotations.Nullable;

/**
 * Passes a call through one of a few of the linker's shapes, since each takes milliseconds to link.
 * A callee ignores the registers that it does not declare, and the high bits of those that it does.
 */
final class SharedShape {
  private static final int FEW_INTEGERS = 3;
  private static final int INTEGERS = 6;
  private static final int FEW_DOUBLES = 4;
  private static final int DOUBLES = 8;

  private SharedShape() {}

  /** Rewrites the arguments, if they fit a shared shape, and returns the layout of the result. */
  static @Nullable MemoryLayout share(
      @Nullable MemoryLayout result, List<MemoryLayout> layouts, List<Value> values) {
    int doubles = 0;
    for (MemoryLayout layout : layouts) {
      if (!isInteger(layout) && !(layout instanceof ValueLayout.OfDouble)) {
        return result;
      }
      doubles += isInteger(layout) ? 0 : 1;
    }
    int integers = layouts.size() - doubles;
    if (integers > INTEGERS || doubles > (Abis.current().countsRegistersByKind() ? DOUBLES : 0)) {
      return result;
    }
    boolean isFew = integers <= FEW_INTEGERS && doubles == 0;
    List<MemoryLayout> given = List.copyOf(layouts);
    List<Value> arguments = List.copyOf(values);
    layouts.clear();
    values.clear();
    for (boolean ofIntegers : new boolean[] {true, false}) {
      ValueLayout wide = ofIntegers ? ValueLayout.JAVA_LONG : ValueLayout.JAVA_DOUBLE;
      int end = layouts.size();
      if (ofIntegers) {
        end += isFew ? FEW_INTEGERS : INTEGERS;
      } else if (!isFew && Abis.current().countsRegistersByKind()) {
        end += doubles <= FEW_DOUBLES ? FEW_DOUBLES : DOUBLES;
      }
      for (int i = 0; i < given.size(); i++) {
        if (isInteger(given.get(i)) == ofIntegers) {
          layouts.add(given.get(i) instanceof AddressLayout ? given.get(i) : wide);
          values.add(arguments.get(i));
        }
      }
      while (layouts.size() < end) {
        layouts.add(wide);
        values.add(Value.zero(wide.carrier()));
      }
    }
    // Only the linker knows how much of a register a truth value has.
    boolean isWord =
        result == null || (isInteger(result) && !(result instanceof ValueLayout.OfBoolean));
    return isWord ? ValueLayout.JAVA_LONG : result;
  }

  /** The routine that makes a call of this shape with no option, if there is one. */
  static @Nullable Routine routine(@Nullable MemoryLayout result, List<MemoryLayout> layouts) {
    boolean fits = ValueLayout.JAVA_LONG.equals(result) || ValueLayout.JAVA_DOUBLE.equals(result);
    for (int i = 0; fits && i < layouts.size(); i++) {
      fits = layouts.get(i).equals(i < INTEGERS ? ValueLayout.JAVA_LONG : ValueLayout.JAVA_DOUBLE);
    }
    if (fits && layouts.size() == FEW_INTEGERS) {
      return Routine.CALL_WITH_FEW;
    }
    return fits && layouts.size() == INTEGERS + FEW_DOUBLES ? Routine.CALL_WITH_MANY : null;
  }

  /**
   * Moves the integers to the end, as longs, which changes no register where each kind has its own.
   * Returns where they begin.
   */
  static int integersLast(List<MemoryLayout> layouts, List<Value> values) {
    int start = 0;
    for (int left = layouts.size(); left > 0; left--) {
      if (isInteger(layouts.get(start))) {
        layouts.add(
            layouts.remove(start) instanceof AddressLayout address
                ? address
                : ValueLayout.JAVA_LONG);
        values.add(values.remove(start));
      } else {
        start++;
      }
    }
    return start;
  }

  private static boolean isInteger(MemoryLayout layout) {
    return layout instanceof ValueLayout
        && !(layout instanceof ValueLayout.OfDouble || layout instanceof ValueLayout.OfFloat);
  }
}
