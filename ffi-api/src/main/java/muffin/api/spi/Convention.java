package muffin.api.spi;

/**
 * Teaches Muffin a way in which C functions take their arguments, give their results or fail.
 * Conventions are found by {@link java.util.ServiceLoader}, or given to {@code
 * TypeRegistry.withConvention}. The standard ones use this same interface. A convention is
 * stateless, and may be asked from many threads.
 */
@FunctionalInterface
public interface Convention {
  /**
   * Takes this convention's annotations, if the method has any, and says what they mean to {@link
   * FunctionRequest#call}.
   *
   * @param request a method that has some {@link muffin.api.annotation.FunctionQualifier}
   * @throws IllegalArgumentException if the convention cannot apply. The message gives the cause
   *     and the fix; Muffin adds the place.
   */
  void apply(FunctionRequest request);

  /**
   * {@return when this convention is asked: a lower number first} {@code @CheckedBy} has 100, so
   * that it sees what others did.
   */
  default int order() {
    return 0;
  }
}
