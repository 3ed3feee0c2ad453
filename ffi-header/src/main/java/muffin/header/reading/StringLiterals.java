package muffin.header.reading;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a string as clang prints it, already joined and in a normal form. Its evaluator would cut
 * the text at a NUL, and knows no wide strings.
 */
final class StringLiterals {
  private static final Pattern UNIT =
      Pattern.compile(
          "\\\\([0-7]{3})|\\\\(?:x(\\p{XDigit}+)|u(\\p{XDigit}{4})|U(\\p{XDigit}{8}))|\\\\(.)|([^\"])");
  private static final String ESCAPES = "abfnrtv\\\"";
  private static final String ESCAPED = "\007\b\f\n\r\t\013\\\"";

  private StringLiterals() {}

  /** Returns the text, or nothing if its units are not UTF-8, UTF-16 or UTF-32. */
  static Optional<String> decode(String printed, long unitSize) {
    StringBuilder units = new StringBuilder();
    Matcher matcher = UNIT.matcher(printed.substring(printed.indexOf('"')));
    while (matcher.find()) {
      int unit = unit(matcher);
      if (!Character.isValidCodePoint(unit)) {
        return Optional.empty();
      }
      units.appendCodePoint(unit);
    }
    String text = units.toString();
    if (unitSize > 1) {
      return Optional.of(text).filter(StandardCharsets.UTF_8.newEncoder()::canEncode);
    }
    try {
      ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1));
      return Optional.of(StandardCharsets.UTF_8.newDecoder().decode(bytes).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  private static int unit(Matcher matcher) {
    if (matcher.group(1) != null) {
      return Integer.parseInt(matcher.group(1), 8);
    }
    if (matcher.group(5) != null) {
      return ESCAPED.charAt(ESCAPES.indexOf(matcher.group(5)));
    }
    return matcher.group(6) != null
        ? matcher.group(6).charAt(0)
        : Integer.parseUnsignedInt(matcher.group().substring(2), 16);
  }
}
