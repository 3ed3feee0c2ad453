package muffin.core.planner;

import muffin.api.Usage;
import muffin.core.plan.Value;

/** Finds a count among the neighbours of a value. */
interface Siblings {
  /** For a value that the check found to have no count. */
  Siblings NONE = new Fixed(0);

  /** Adds the steps that compute the count, as a long. */
  Value count(Usage.Count count);

  /** Gives every value the same count. */
  record Fixed(long value) implements Siblings {
    @Override
    public Value count(Usage.Count count) {
      return Value.of(value);
    }
  }
}
