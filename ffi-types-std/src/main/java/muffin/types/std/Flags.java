package muffin.types.std;

import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of flags, which C holds as the bits of an integer.
 *
 * <p>A constant's mask is its {@link Value}, its {@link Bit}, or else the bit at its ordinal. The
 * set contains each constant whose mask is not 0 and is wholly among the bits. Bits that no
 * constant names survive a round trip. As for any {@link Set}, only the constants count for
 * equality: compare {@link #bits} to tell the rest.
 *
 * <p>In C it is an {@code unsigned int}, or 64 bits if a mask needs them. {@code @C} on the use or
 * on the enum sets another width.
 *
 * @param <E> the enum that names the flags
 */
@SuppressWarnings("EnumOrdinal") // It is only an index.
public final class Flags<E extends Enum<E>> extends AbstractSet<E> {
  private final Class<E> type;
  private final long[] masks;
  private final long bits;

  Flags(Class<E> type, long[] masks, long bits) {
    this.type = type;
    this.masks = masks;
    this.bits = bits;
  }

  /**
   * {@return the set of these flags}
   *
   * @param <E> the enum that names the flags
   * @param flags the flags; none for the empty set
   */
  @SafeVarargs
  @SuppressWarnings({"unchecked", "varargs"}) // The compiler makes the array of the enum's class.
  public static <E extends Enum<E>> Flags<E> of(E... flags) {
    Class<E> type =
        flags.length > 0
            ? flags[0].getDeclaringClass()
            : (Class<E>) flags.getClass().getComponentType();
    long[] masks = EnumValues.masks(type);
    long bits = 0;
    for (E flag : flags) {
      bits |= masks[flag.ordinal()];
    }
    return new Flags<>(type, masks, bits);
  }

  /**
   * {@return the set with exactly these bits, named or not}
   *
   * @param <E> the enum that names the flags
   * @param type its class
   * @param bits the bits
   */
  public static <E extends Enum<E>> Flags<E> ofBits(Class<E> type, long bits) {
    return new Flags<>(type, EnumValues.masks(type), bits);
  }

  /**
   * {@return the set of the flags in a collection, with its unknown bits if it is a {@code Flags}}
   *
   * @param <E> the enum that names the flags
   * @param type its class
   * @param flags the flags
   */
  public static <E extends Enum<E>> Flags<E> copyOf(Class<E> type, Collection<E> flags) {
    Flags<E> copy = ofBits(type, flags instanceof Flags<E> known ? known.bits : 0);
    for (E flag : flags) {
      copy = copy.with(flag);
    }
    return copy;
  }

  /** {@return all the bits, with zeros above the width of the C type} */
  public long bits() {
    return bits;
  }

  /** {@return the bits that no constant in this set accounts for} */
  public long unknownBits() {
    long unknown = bits;
    for (long mask : masks) {
      unknown &= has(mask) ? ~mask : -1;
    }
    return unknown;
  }

  /**
   * {@return a copy with a flag's bits set}
   *
   * @param flag the flag
   */
  public Flags<E> with(E flag) {
    return new Flags<>(type, masks, bits | masks[flag.ordinal()]);
  }

  /**
   * {@return a copy with a flag's bits cleared}
   *
   * @param flag the flag
   */
  public Flags<E> without(E flag) {
    return new Flags<>(type, masks, bits & ~masks[flag.ordinal()]);
  }

  @Override
  public boolean contains(@Nullable Object flag) {
    return flag instanceof Enum<?> constant
        && type.isInstance(constant)
        && has(masks[constant.ordinal()]);
  }

  @Override
  public int size() {
    int size = 0;
    for (long mask : masks) {
      size += has(mask) ? 1 : 0;
    }
    return size;
  }

  @Override
  public Iterator<E> iterator() {
    return Arrays.stream(type.getEnumConstants()).filter(this::contains).toList().iterator();
  }

  /** {@return the constants, and then any unknown bits in hexadecimal} */
  @Override
  public String toString() {
    long unknown = unknownBits();
    return unknown == 0 ? super.toString() : super.toString() + " | 0x" + Long.toHexString(unknown);
  }

  private boolean has(long mask) {
    return mask != 0 && (bits & mask) == mask;
  }
}
