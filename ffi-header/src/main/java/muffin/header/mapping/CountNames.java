package muffin.header.mapping;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muffin.header.model.DataType;
import muffin.header.model.DataType.Parameter;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Typedef;

/** Tells from their names whether an integer counts what a pointer points to. */
final class CountNames {
  private static final Pattern WORD_BREAK = Pattern.compile("_+|(?<=[a-z\\d])(?=[A-Z])");
  private static final Set<String> LENGTHS = Set.of("len", "length");
  private static final Set<String> SIZES =
      Set.of("size", "sz", "bytes", "nbytes", "nbyte", "cb", "cch");
  private static final Set<String> COUNTS =
      Set.of("n", "count", "cnt", "num", "nb", "nr", "number", "nmemb", "max", "cap", "capacity");
  private static final Set<String> JUST_TEXT =
      Set.of(
          "data", "ptr", "p", "s", "str", "string", "text", "buf", "buffer", "base", "bytes",
          "start", "begin", "chars", "val", "value");

  private CountNames() {}

  /** Tells whether the name is that of some count, length or size. */
  static boolean mayCount(String name) {
    return countsThings(name) || measures(name);
  }

  /** Tells whether the name is that of a number of elements. */
  static boolean countsThings(String name) {
    return words(name).stream().anyMatch(COUNTS::contains) || name.matches("n[a-z]+s");
  }

  static boolean measures(String name) {
    String last = words(name).getLast();
    return Stream.concat(LENGTHS.stream(), SIZES.stream()).anyMatch(last::endsWith);
  }

  /**
   * Tells whether the count is named after the pointer, as {@code key_len} is after {@code key}.
   */
  static boolean isNamedAfter(String count, String pointer) {
    String counted = String.join("", words(count));
    String stem = String.join("", words(pointer.replaceFirst("^pp?(?=[A-Z])|_(ptr|data)$", "")));
    return Stream.of(LENGTHS, SIZES, COUNTS)
        .flatMap(Set::stream)
        .anyMatch(word ->
            Stream.of(stem, stem.replaceFirst("s$", ""))
                .anyMatch(each -> counted.equals(each + word) || counted.equals(word + each)));
  }

  /**
   * Tells whether the names leave no doubt that a neighbour is the length of a text. A {@code size}
   * beside a {@code name} may be that of a file, and an {@code int length} that of a song.
   */
  private static boolean isLengthOfText(String count, boolean isSizeT, String text) {
    String bare = String.join("", words(count));
    return JUST_TEXT.contains(words(text).getLast())
        ? LENGTHS.contains(bare)
            || SIZES.contains(bare)
            || bare.equals("n")
            || (isSizeT && bare.equals("count"))
        : bare.equals("len") || (isSizeT && bare.equals("length"));
  }

  /**
   * Returns the position of the integer that surely is the length of the text at {@code index}, or
   * -1.
   */
  static int lengthOfText(List<Parameter> siblings, int index) {
    Parameter text = siblings.get(index);
    if (!(text.type().resolved() instanceof Pointer pointer
        && pointer.isToConst()
        && TypeMapper.text(pointer.target()).isPresent())) {
      return -1;
    }
    IntStream named =
        IntStream.range(0, siblings.size())
            .filter(i ->
                measures(siblings.get(i).name())
                    && isNamedAfter(siblings.get(i).name(), text.name()))
            .filter(i -> !siblings.get(i).name().matches("(?i)file_?size"));
    IntStream beside =
        IntStream.of(index + 1, index - 1)
            .filter(i -> i >= 0 && i < siblings.size())
            .filter(i ->
                i > index || i == 0 || !(siblings.get(i - 1).type().resolved() instanceof Pointer))
            .filter(i ->
                isLengthOfText(
                    siblings.get(i).name(), isSizeT(siblings.get(i).type()), text.name()));
    return IntStream.concat(named, beside)
        .filter(i -> siblings.get(i).type().isInteger())
        .findFirst()
        .orElse(-1);
  }

  private static boolean isSizeT(DataType type) {
    return type instanceof Typedef typedef
        && (typedef.origin().name().endsWith("size_t") || isSizeT(typedef.target()));
  }

  private static List<String> words(String name) {
    List<String> words =
        WORD_BREAK
            .splitAsStream(name)
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .toList();
    return words.isEmpty() ? List.of("") : words;
  }
}
