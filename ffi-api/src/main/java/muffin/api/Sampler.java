package muffin.api;

import java.util.OptionalLong;

/**
 * Describes the valid values of a type by making one from a series of choices. The testkit makes
 * the choices, favours their edges, and shrinks them towards zero.
 *
 * @param <T> the Java type
 */
@FunctionalInterface
public interface Sampler<T> {

  /**
   * {@return a value that survives a round trip; the same one for the same choices}
   *
   * @param choices the source of every decision
   */
  T sample(Choices choices);

  /**
   * The decisions that a sampler may ask for. Only Muffin implements it, and methods may be added.
   */
  interface Choices {
    /**
     * {@return a number in a range}
     *
     * @param min the least
     * @param max the greatest
     */
    long between(long min, long max);

    /**
     * {@return a valid value of another type, never {@code null}}
     *
     * @param <U> its Java type
     * @param type the type
     */
    <U> U valueOf(CType<U> type);

    /**
     * {@return the number of elements that a counted type must have, or empty if it is not counted}
     */
    OptionalLong count();
  }
}
