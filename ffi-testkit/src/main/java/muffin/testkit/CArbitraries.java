package muffin.testkit;

import muffin.api.CType;
import muffin.core.TypeRegistry;
import muffin.testkit.values.DerivedArbitrary;
import net.jqwik.api.Arbitrary;

/** Derives jqwik arbitraries from C types. */
public final class CArbitraries {
  private CArbitraries() {}

  /**
   * {@return valid values of a type, rich in edges, which shrink towards zero}
   *
   * <p>A type's {@linkplain CType#withSampler sampler} makes them if it has one. Otherwise they
   * follow from its serde: a bitfield keeps to its width, a count agrees with what it counts,
   * nested pointers are sometimes null, a list ends, a callback returns a constant, and a mapped
   * type is converted from its base, leaving out what the conversion refuses. The value itself is
   * never null. Drawing one throws {@link IllegalArgumentException} for a hand-written serde with
   * no sampler.
   *
   * @param <T> the Java type
   * @param type the type
   */
  public static <T> Arbitrary<T> of(CType<T> type) {
    return new DerivedArbitrary<>(type);
  }

  /**
   * {@return the same as {@link #of(CType)} for a class in the standard registry}
   *
   * @param <T> the Java type
   * @param type its class
   */
  public static <T> Arbitrary<T> of(Class<T> type) {
    return of(TypeRegistry.standard().of(type));
  }
}
