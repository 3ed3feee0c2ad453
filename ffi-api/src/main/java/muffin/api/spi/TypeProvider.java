package muffin.api.spi;

import java.util.Optional;
import muffin.api.CType;

/**
 * Teaches Muffin what a Java type is in C. Providers are found by {@link java.util.ServiceLoader},
 * or given to {@code TypeRegistry.with}. The standard types use this same interface. A provider is
 * stateless, and may be asked from many threads.
 */
@FunctionalInterface
public interface TypeProvider {

  /**
   * {@return the C type, or empty if the request is not for a type of this provider's}
   *
   * @param request a Java type, with its annotations
   * @throws IllegalArgumentException if the type is this provider's but is wrongly declared. The
   *     message gives the cause and the fix; Muffin adds the place.
   */
  Optional<CType<?>> provide(TypeRequest request);

  /** {@return what messages call this provider} */
  default String name() {
    return getClass().getName();
  }

  /** {@return when this provider is asked} */
  default Rank rank() {
    return Rank.ORDINARY;
  }

  /** When a provider is asked. A rank is reached only if all earlier ones decline. */
  enum Rank {
    /**
     * For an annotation that applies to any type, as {@code @ByRef} does. The first answer is
     * taken.
     */
    WRAPPER,
    /** For a type of the provider's own. Two answers are an error. */
    ORDINARY,
    /**
     * For a default that others may override, as the standard types are. The first answer is taken.
     */
    FALLBACK
  }
}
