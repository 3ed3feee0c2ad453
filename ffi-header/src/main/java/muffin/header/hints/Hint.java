package muffin.header.hints;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import muffin.header.model.BadInputException;

/**
 * What the lines of a hints file say about one name.
 *
 * @param place the file, the line and the name that the line is about
 * @param words each with its value, or with "" if it takes none
 * @param isFromGlob whether only patterns match the name
 */
public record Hint(String place, Map<Word, String> words, boolean isFromGlob) {
  public static final Hint NONE = new Hint("", Map.of(), false);

  public boolean has(Word word) {
    return words.containsKey(word);
  }

  public String value(Word word) {
    return Objects.requireNonNull(words.get(word));
  }

  public boolean isEmpty() {
    return words.isEmpty();
  }

  /** Returns the hint without some words, which the caller has dealt with. */
  public Hint without(Word... done) {
    Map<Word, String> rest = new EnumMap<>(Word.class);
    rest.putAll(words);
    List.of(done).forEach(rest::remove);
    return new Hint(place, rest, isFromGlob);
  }

  /** Returns the hint with the words of another, unless it has them itself. */
  public Hint over(Hint weaker) {
    Map<Word, String> all = new EnumMap<>(Word.class);
    all.putAll(weaker.words);
    all.putAll(words);
    return isEmpty() ? weaker : new Hint(place, all, isFromGlob);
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
