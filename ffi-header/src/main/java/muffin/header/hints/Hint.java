package muffin.header.hints;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import muffin.header.model.BadInputException;

/**
 * One line of a hints file.
 *
 * @param place the file, the line and the name that the line is about
 * @param words each with its value, or with "" if it takes none
 */
public record Hint(String place, Map<Word, String> words) {
  public static final Hint NONE = new Hint("", Map.of());

  public boolean has(Word word) {
    return words.containsKey(word);
  }

  public String value(Word word) {
    return Objects.requireNonNull(words.get(word));
  }

  /** Refuses any word but these. */
  public void allowOnly(String subject, Word... allowed) {
    for (Word word : words.keySet()) {
      if (!List.of(allowed).contains(word)) {
        throw error(
            "\""
                + word
                + "\" does not apply to "
                + subject
                + ". What does: "
                + Stream.of(allowed).map(Word::toString).collect(Collectors.joining(", "))
                + ".");
      }
    }
  }

  public BadInputException error(String cause) {
    return new BadInputException(place + ": " + cause);
  }
}
