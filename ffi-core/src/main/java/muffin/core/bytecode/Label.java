package muffin.core.bytecode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A place in a method's code. */
public final class Label {
  int offset = -1;

  /** The slots that have a value on every way here, or null while there is no way. */
  @Nullable BitSet assigned;

  /** Whether it begins a handler, with the exception on the stack. */
  boolean catches;

  // The code whose exceptions it then gets.
  int from;
  int to;

  /** Where the jumps to it begin. */
  final List<Integer> jumps = new ArrayList<>(2);

  /** Notes one more way here. */
  void reach(BitSet with) {
    if (assigned == null) {
      assigned = (BitSet) with.clone();
    } else {
      assigned.and(with);
    }
  }
}
