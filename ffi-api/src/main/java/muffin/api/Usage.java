package muffin.api;

import java.util.Optional;

/**
 * What one parameter, result or member adds to its type.
 *
 * @param count where the number of its elements comes from
 * @param deallocator the C function that releases it once it is copied, as {@code @FreeWith} says
 * @param isKept whether C holds on to it after the call, as {@code @Kept} says
 */
public record Usage(Optional<Count> count, Optional<String> deallocator, boolean isKept) {
  /** Not counted, not freed and not kept. */
  public static final Usage PLAIN = new Usage(Optional.empty(), Optional.empty(), false);

  /** The sibling that holds a number of elements, as {@code @CountedBy} says. */
  public sealed interface Count {}

  /**
   * A member of the same struct.
   *
   * @param name the member's name
   */
  public record MemberCount(String name) implements Count {}

  /**
   * A parameter of the same function.
   *
   * @param index its position, from 0
   */
  public record ParameterCount(int index) implements Count {}

  /**
   * {@return a copy whose length is a sibling's value}
   *
   * @param count the sibling
   */
  public Usage countedBy(Count count) {
    return new Usage(Optional.of(count), deallocator, isKept);
  }

  /**
   * {@return a copy that is released after it is copied}
   *
   * @param function the name of a C function that takes the pointer
   */
  public Usage freedWith(String function) {
    return new Usage(count, Optional.of(function), isKept);
  }

  /** {@return a copy that C holds on to} */
  public Usage kept() {
    return new Usage(count, deallocator, true);
  }
}
