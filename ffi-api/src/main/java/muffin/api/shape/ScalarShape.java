package muffin.api.shape;

import java.nio.ByteOrder;
import java.util.Optional;

/**
 * An integer, truth value or floating-point number.
 *
 * @param name how C spells it
 * @param kind what its bits mean
 * @param size 1, 2, 4, 8 or 16 bytes
 * @param alignment a power of two
 * @param order the order of its bytes in memory
 */
public record ScalarShape(String name, Kind kind, long size, long alignment, ByteOrder order)
    implements Shape {

  /** What the bits of a scalar mean. */
  public enum Kind {
    /** A two's-complement integer. */
    SIGNED,
    /** An integer that is never negative. */
    UNSIGNED,
    /** C's {@code _Bool}. */
    BOOLEAN,
    /** A floating-point number; at 16 bytes, the platform's {@code long double}. */
    FLOATING
  }

  /** Refuses a size or alignment that C has not. */
  public ScalarShape {
    Shapes.checkAlignment(alignment);
    if (Long.bitCount(size) != 1
        || size < 1
        || size > 16
        || (kind == Kind.FLOATING && size < 4)
        || (kind == Kind.BOOLEAN && size != 1)) {
      throw new IllegalArgumentException("C has no " + kind + " scalar of " + size + " bytes");
    }
  }

  /**
   * {@return a scalar that is aligned to its size, in the platform's byte order}
   *
   * @param name how C spells it
   * @param kind what its bits mean
   * @param size its size in bytes
   */
  public static ScalarShape of(String name, Kind kind, long size) {
    return new ScalarShape(name, kind, size, size, ByteOrder.nativeOrder());
  }

  /**
   * {@return a copy whose bytes lie in another order}
   *
   * @param order the new order
   */
  public ScalarShape withOrder(ByteOrder order) {
    return new ScalarShape(name, kind, size, alignment, order);
  }

  /** {@return the Java primitive that holds exactly these bits, or empty at 16 bytes} */
  public Optional<Class<?>> carrier() {
    boolean floating = kind == Kind.FLOATING;
    return switch ((int) size) {
      case 1 -> Optional.of(kind == Kind.BOOLEAN ? boolean.class : byte.class);
      case 2 -> Optional.of(short.class);
      case 4 -> Optional.of(floating ? float.class : int.class);
      case 8 -> Optional.of(floating ? double.class : long.class);
      default -> Optional.empty();
    };
  }

  @Override
  public String toString() {
    return name;
  }
}
