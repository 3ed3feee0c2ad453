package muffin.types.std.text;

/** What can be wrong with text. The messages are made here, off the hot paths. */
final class TextErrors {
  private static final int MAX_BYTES = Integer.MAX_VALUE - 8;

  private TextErrors() {}

  static void checkNoNul(String text) {
    if (text.indexOf(0) >= 0) {
      throw nul(text);
    }
  }

  static int checkSize(long bytes) {
    if (bytes > MAX_BYTES) {
      throw new IllegalArgumentException(
          "text of " + bytes + " bytes is more than a String holds. Use a MemorySegment.");
    }
    return (int) bytes;
  }

  /** Returns the character that starts at an index, which must not be half a surrogate pair. */
  static int codePointAt(String text, int index) {
    int codePoint = text.codePointAt(index);
    if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
      throw unencodable(text, index, "Unicode");
    }
    return codePoint;
  }

  static IllegalArgumentException unencodable(String text, int index, String charset) {
    int codePoint = text.codePointAt(index);
    String found = String.format("U+%04X at index %s", codePoint, index);
    return new IllegalArgumentException(
        Character.getType(codePoint) == Character.SURROGATE
            ? "the text has the unpaired surrogate " + found + ", which no charset encodes"
            : "the text has " + found + ", which " + charset + " cannot encode");
  }

  static IllegalArgumentException invalid(String charset, long position) {
    return new IllegalArgumentException(
        "the text is not valid "
            + charset
            + " at byte "
            + position
            + ". Name its charset with @Encoding, or read it as bytes.");
  }

  static IllegalArgumentException tooLong(long units, long room, int unitSize) {
    return new IllegalArgumentException(
        "the text has " + amount(units, unitSize) + ", but only " + room + " fit");
  }

  static IllegalArgumentException miscounted(long units, long count, int unitSize) {
    return new IllegalArgumentException(
        "the text has "
            + amount(units, unitSize)
            + ", but its count is "
            + count
            + ". Count its encoded units, not its Java chars.");
  }

  private static IllegalArgumentException nul(String text) {
    return new IllegalArgumentException(
        "the text has a NUL at index "
            + text.indexOf(0)
            + ", where C would take it to end. Pass its length with @Sized or @CountedBy, or pass bytes.");
  }

  private static String amount(long units, int unitSize) {
    return units + (unitSize == 1 ? " bytes" : " units of " + unitSize + " bytes");
  }
}
