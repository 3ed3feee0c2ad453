package muffin.core.compiler;

import muffin.api.Usage;
import muffin.core.bytecode.Value;

/** Emits the code that finds a count among the neighbours of a value. */
interface Siblings {
  /** For a value that the planner found to have no count. */
  Siblings NONE = new Fixed(0);

  /** The count, as a long. */
  Value count(Usage.Count count);

  /** Gives every value the same count. */
  record Fixed(long value) implements Siblings {
    @Override
    public Value count(Usage.Count count) {
      return Value.of(value);
    }
  }
}
