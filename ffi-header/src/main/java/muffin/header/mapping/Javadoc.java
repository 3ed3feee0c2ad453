package muffin.header.mapping;

import com.palantir.javapoet.CodeBlock;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import muffin.header.model.Attributes;
import muffin.header.model.Origin;

/** Turns a header's text into Javadoc that reads the same, whatever is in it. */
final class Javadoc {
  private static final Pattern UNSAFE_IN_CODE_TAG = Pattern.compile("\\*/|\\\\u|[{}@\\p{Cc}]");

  // Clang describes a type that has no name by its path, which differs between machines.
  private static final Pattern PLACE =
      Pattern.compile("(\\((?:unnamed|anonymous)[a-z ]*?) at .*?:\\d+:\\d+\\)");

  private Javadoc() {}

  /** Returns the header's comment, and then the C declaration. */
  static CodeBlock of(Origin origin) {
    return of(origin, List.of());
  }

  /** Does the same for a function, whose parameters have these names. */
  static CodeBlock of(Origin origin, List<String> parameters) {
    String comment = text(stating(origin.comment(), origin.attributes(), parameters));
    return CodeBlock.of(
        "$L\n",
        comment.isEmpty()
            ? code(origin.code())
            : comment + (origin.code().contains("\n") ? "\n\n" : "\n\n<p>") + code(origin.code()));
  }

  /** Adds what the attributes say. It is no tag, as one for deprecation would make javac warn. */
  static String stating(String comment, Attributes attributes, List<String> parameters) {
    StringJoiner facts = new StringJoiner("; ", "The header says: ", ".").setEmptyValue("");
    String deprecation = attributes.deprecation();
    if (deprecation != null) {
      facts.add("deprecated" + (deprecation.isEmpty() ? "" : " (" + deprecation + ")"));
    }
    StringJoiner nonNull = new StringJoiner(", ");
    attributes.nonNull().stream()
        .filter(index -> index < parameters.size())
        .forEach(index ->
            nonNull.add(index == Attributes.RESULT ? "the result" : parameters.get(index)));
    if (nonNull.length() > 0) {
      facts.add("nonnull (" + nonNull + ")");
    }
    if (attributes.isNoReturn()) {
      facts.add("noreturn");
    }
    if (!attributes.deallocator().isEmpty()) {
      facts.add("the result is freed with " + attributes.deallocator());
    }
    if (!attributes.countedBy().isEmpty()) {
      facts.add("counted_by " + attributes.countedBy());
    }
    return facts.length() == 0 ? comment : (comment + "\n\n" + facts).strip();
  }

  /** Returns the comment alone, or nothing if it is empty. */
  static CodeBlock of(String comment) {
    return comment.isEmpty() ? CodeBlock.of("") : CodeBlock.of("$L\n", text(comment));
  }

  static CodeBlock component(String name, String comment) {
    return CodeBlock.of("@param $L $L\n", name, escape(comment).replaceAll("\\s*\n\\s*", "\n    "));
  }

  private static String text(String comment) {
    StringBuilder text = new StringBuilder();
    String gap = "";
    for (String line : escape(comment).strip().split("\n", -1)) {
      if (line.isBlank()) {
        gap = "\n\n<p>";
      } else {
        text.append(gap).append(line);
        gap = "\n";
      }
    }
    return text.toString();
  }

  private static String code(String printed) {
    String code = printed.contains(" at ") ? PLACE.matcher(printed).replaceAll("$1)") : printed;
    if (code.contains("\n")) {
      return "<pre>\n" + escape(code) + "\n</pre>";
    }
    return UNSAFE_IN_CODE_TAG.matcher(code).find()
        ? "<code>" + escape(code) + "</code>"
        : "{@code " + code + "}";
  }

  static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    char previous = '\n';
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> escaped.append("&amp;");
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '@' -> escaped.append("&#64;");
        case '/' -> escaped.append(previous == '*' ? "&#47;" : "/");
        case '\\' -> escaped.append(text.startsWith("u", i + 1) ? "&#92;" : "\\");
        case '\n', '\t' -> escaped.append(c);
        default -> escaped.append(Character.isISOControl(c) ? ' ' : c);
      }
      previous = c;
    }
    return escaped.toString();
  }
}
