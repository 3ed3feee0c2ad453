package muffin.types.std.constant;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import muffin.api.CType;
import muffin.api.Sampler;
import muffin.api.shape.ScalarShape;
import muffin.types.std.number.Integers;

/** A set of flags that are any objects, each with a mask. */
public record NamedBits<T>(Map<T, Long> masks, long allBits) {

  @SuppressWarnings("unchecked") // A class literal has no type arguments.
  public static <T> CType<Set<T>> type(Map<T, Long> masks, ScalarShape shape) {
    NamedBits<T> named = new NamedBits<>(new LinkedHashMap<>(masks), Integers.allBits(shape));
    masks.forEach((flag, mask) -> {
      if (mask == 0 || (mask & ~named.allBits) != 0) {
        throw new IllegalArgumentException(
            "the mask 0x"
                + Long.toHexString(mask)
                + " of "
                + flag
                + " must have some bits, all within "
                + shape);
      }
    });
    return Integers.asLong(shape)
        .mapLong((Class<Set<T>>) (Class<?>) Set.class, named::toC, named::fromC)
        .withSampler(named::sample);
  }

  private long toC(Set<T> flags) {
    long bits = 0;
    for (T flag : flags) {
      Long mask = masks.get(flag);
      if (mask == null) {
        throw new IllegalArgumentException(flag + " is none of the flags " + masks.keySet());
      }
      bits |= mask;
    }
    return bits;
  }

  private Set<T> fromC(long bits) {
    Set<T> flags = new LinkedHashSet<>();
    masks.forEach((flag, mask) -> {
      if ((bits & mask) == mask) {
        flags.add(flag);
      }
    });
    long unknown = bits & allBits & ~toC(flags);
    if (unknown != 0) {
      throw new IllegalArgumentException(
          "the bits 0x" + Long.toHexString(unknown) + " are none of the flags " + masks.keySet());
    }
    return Collections.unmodifiableSet(flags);
  }

  private Set<T> sample(Sampler.Choices choices) {
    long bits = 0;
    for (long mask : masks.values()) {
      bits |= mask * choices.between(0, 1);
    }
    return fromC(bits);
  }
}
