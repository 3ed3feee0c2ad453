package muffin.api.shape;

import java.nio.ByteOrder;

/**
 * A member of a struct or union as it is written, before it has a place.
 *
 * @param name its name; an unnamed member keeps one for messages
 * @param shape its type
 * @param bits its width as a bitfield, or {@link #WHOLE}
 * @param alignment the value of its {@code aligned} attribute, or 0
 * @param isUnnamed whether C gives it no name: an unnamed bitfield, or an anonymous struct or union
 */
public record MemberDeclaration(
    String name, Shape shape, int bits, long alignment, boolean isUnnamed) {
  /** The {@code bits} of a member that is not a bitfield. */
  public static final int WHOLE = -1;

  /** Refuses a member that C would refuse. */
  public MemberDeclaration {
    Shapes.checkComplete(shape, "a member");
    if (alignment != 0) {
      Shapes.checkAlignment(alignment);
    }
    if (bits != WHOLE) {
      checkBitfield(shape, bits);
      isUnnamed |= bits == 0;
    }
  }

  /**
   * {@return a named member that is not a bitfield}
   *
   * @param name its name
   * @param shape its type
   */
  public static MemberDeclaration of(String name, Shape shape) {
    return new MemberDeclaration(name, shape, WHOLE, 0, false);
  }

  /** {@return whether this is a bitfield, of any width} */
  public boolean isBitfield() {
    return bits != WHOLE;
  }

  private static void checkBitfield(Shape shape, int bits) {
    if (!(shape instanceof ScalarShape scalar) || scalar.kind() == ScalarShape.Kind.FLOATING) {
      throw new IllegalArgumentException(
          "a bitfield must be an integer, a boolean or an enum, not " + shape.declare(""));
    }
    long widest = scalar.kind() == ScalarShape.Kind.BOOLEAN ? 1 : scalar.size() * Byte.SIZE;
    if (bits < 0 || bits > widest) {
      throw new IllegalArgumentException(
          "a bitfield of " + scalar + " has 0 to " + widest + " bits, not " + bits);
    }
    if (!scalar.order().equals(ByteOrder.nativeOrder())) {
      throw new IllegalArgumentException(
          "a bitfield has no byte order. Declare the whole word, and mask it in Java.");
    }
  }
}
