package muffin.types.std.text;

import muffin.api.Sampler;

/**
 * Makes text that a codec can encode.
 *
 * @param room the most units that it may have, unless a count says otherwise
 * @param isExact whether it must have as many as the count, and so may hold NUL
 */
record TextSampler(Codec codec, int room, boolean isExact) implements Sampler<String> {
  @Override
  public String sample(Choices choices) {
    long limit = Math.max(0, choices.count().orElse(room));
    long left = isExact ? limit : choices.between(0, limit);
    StringBuilder text = new StringBuilder();
    while (left > 0) {
      int codePoint = codePoint(choices);
      String next = Character.toString(codePoint);
      if (!codec.preserves(codePoint) || codec.units(next) > left) {
        next = "a";
      }
      text.append(next);
      left -= codec.units(next);
    }
    // A charset with shift states needs fewer units for the whole than for its parts.
    return isExact && codec.units(text.toString()) != limit
        ? "a".repeat((int) limit)
        : text.toString();
  }

  private int codePoint(Choices choices) {
    int greatest =
        switch ((int) choices.between(0, 4)) {
          case 0, 1 -> 0x7F;
          case 2 -> 0x7FF;
          case 3 -> 0xFFFF;
          default -> Character.MAX_CODE_POINT;
        };
    return (int) choices.between(isExact ? 0 : 1, greatest);
  }
}
