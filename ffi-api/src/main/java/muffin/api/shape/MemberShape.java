package muffin.api.shape;

/**
 * A member of a struct or union, in its place.
 *
 * @param declaration the member as it was written
 * @param bitOffset the distance in bits from the start of the struct
 */
public record MemberShape(MemberDeclaration declaration, long bitOffset) {

  /** {@return the member's name} */
  public String name() {
    return declaration.name();
  }

  /** {@return the member's type} */
  public Shape shape() {
    return declaration.shape();
  }

  /** {@return the offset of the byte that holds the member's first bit} */
  public long offset() {
    return bitOffset / Byte.SIZE;
  }

  /** {@return how many bits the member covers} */
  public long bitSize() {
    return declaration.isBitfield() ? declaration.bits() : shape().size() * Byte.SIZE;
  }
}
