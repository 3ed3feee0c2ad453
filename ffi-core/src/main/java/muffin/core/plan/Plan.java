package muffin.core.plan;

import java.lang.invoke.MethodType;
import java.util.List;

/**
 * All that one generated method does. It is immutable, holds no object of a user's or a provider's,
 * and prints as text.
 *
 * @param name what messages and profiles call it
 * @param type its parameters, which are the first variables, and its result
 */
public record Plan(String name, MethodType type, List<Step> steps) {
  public Plan {
    steps = List.copyOf(steps);
  }

  /** The text with every type in it. Its symbols are added to a list, in the order of their use. */
  public String exactText(List<Value.Symbol> symbols) {
    return PlanText.of(this, symbols);
  }

  @Override
  public String toString() {
    return PlanText.of(this, null);
  }
}
