package muffin.header.hints;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muffin.header.model.BadInputException;
import muffin.header.model.Glob;

/** Reads the text of a hints file: on each line a name and words about it. */
final class HintsFile {
  private static final Pattern SPACE = Pattern.compile("[\\h\\s]+");

  // A signature may have spaces in it, so it runs to the last parenthesis.
  private static final Pattern FIELD = Pattern.compile("macro=.*\\)|\\S+");

  private HintsFile() {}

  /** Returns the name and the hint of each line. Only a pattern may have several lines. */
  static List<Map.Entry<String, Hint>> read(Path file) {
    List<Map.Entry<String, Hint>> lines = new ArrayList<>();
    Map<String, Hint> hints = new HashMap<>();
    int number = 0;
    for (String line : text(file).lines().toList()) {
      number++;
      String content =
          SPACE.matcher(line.replaceFirst("(?s)#.*", "")).replaceAll(" ").replaceAll(" ?= ?", "=");
      List<String> fields = FIELD.matcher(content).results().map(MatchResult::group).toList();
      if (!fields.isEmpty()) {
        Hint hint = hint(file + ":" + number, fields);
        Hint earlier = hints.putIfAbsent(fields.getFirst(), hint);
        lines.add(Map.entry(fields.getFirst(), hint));
        if (earlier != null && !hint.isFromGlob()) {
          throw hint.error(
              "it already has a line (" + earlier.place() + "). Put all its hints on one.");
        }
      }
    }
    return lines;
  }

  private static String text(Path file) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      throw new BadInputException("cannot read the hints file " + file + ": " + e, e);
    }
    boolean hasWideMark = bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE);
    String text = new String(bytes, hasWideMark ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(
          file + " has NUL bytes. Save it as UTF-8, or as UTF-16 with a byte order mark.");
    }
    return text.replace("\uFEFF", "").replace("\u001A", "");
  }

  private static Hint hint(String line, List<String> fields) {
    String name = fields.getFirst();
    Hint hint = new Hint(line + ": " + name, new EnumMap<>(Word.class), Glob.hasWildcard(name));
    if (fields.size() == 1) {
      throw hint.error(
          "the line says nothing. Follow the name with any of " + List.of(Word.values()) + ".");
    }
    for (String field : fields.subList(1, fields.size())) {
      String[] parts = field.split("=", 2);
      String value = parts.length == 2 ? parts[1] : "";
      Word word =
          Stream.of(Word.values())
              .filter(known -> known.toString().equals(parts[0]))
              .findFirst()
              .orElseThrow(() ->
                  hint.error(
                      "\""
                          + parts[0]
                          + "\" is not a hint. The hints are "
                          + List.of(Word.values())
                          + "."));
      if (word.takesValue == value.isEmpty()) {
        throw hint.error("write " + word + (word.takesValue ? "=VALUE" : " with no value"));
      }
      if (hint.words().put(word, value) != null) {
        throw hint.error(word + " is given twice");
      }
    }
    return hint;
  }
}
