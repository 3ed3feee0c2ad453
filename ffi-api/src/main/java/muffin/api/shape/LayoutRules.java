package muffin.api.shape;

/**
 * What decides the layout of a struct or union, apart from its members.
 *
 * @param platform whose rules apply
 * @param isPacked whether it has {@code __attribute__((packed))}
 * @param pack the {@code n} of {@code #pragma pack(n)}, or 0
 * @param alignment the {@code n} of {@code __attribute__((aligned(n)))}, or 0
 */
public record LayoutRules(Platform platform, boolean isPacked, long pack, long alignment) {

  /** Refuses what is not a power of two. */
  public LayoutRules {
    if (pack != 0 && (Long.bitCount(pack) != 1 || pack < 0 || pack > 16)) {
      throw new IllegalArgumentException("packing must be 1, 2, 4, 8 or 16, but is " + pack);
    }
    if (alignment != 0) {
      Shapes.checkAlignment(alignment);
    }
  }

  /**
   * {@return the rules for a struct with no attributes}
   *
   * @param platform whose rules apply
   */
  public static LayoutRules of(Platform platform) {
    return new LayoutRules(platform, false, 0, 0);
  }
}
