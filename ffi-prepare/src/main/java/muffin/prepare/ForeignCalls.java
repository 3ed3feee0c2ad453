package muffin.prepare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import muffin.core.abi.LinkerShape;

/** Writes a {@link LinkerShape} as an entry of a native image's {@code foreign} metadata. */
final class ForeignCalls {
  private static final String BRIEF = " brief";
  private static final String FEW = "long, long, long";
  private static final String MANY = FEW + ", " + FEW + ", double, double, double, double";

  /** What core links for itself: the shared shapes, errno, holds, and Windows. */
  static final List<String> OWN_DOWNCALLS =
      List.of(
          "long(" + FEW + ")",
          "double(" + FEW + ")",
          "long(" + MANY + ")",
          "double(" + MANY + ")",
          "long()" + BRIEF,
          "void(address, address)",
          "void(" + String.join(", ", Collections.nCopies(120, "address")) + ")",
          "long(int)" + BRIEF,
          "long(long, long, long, long, long, long, long)" + LinkerShape.ERRNO);

  static final List<String> OWN_UPCALLS = List.of("void()");

  private ForeignCalls() {}

  static String entry(String shape) {
    int open = shape.indexOf('(');
    int close = shape.indexOf(')');
    List<String> parameters = new ArrayList<>();
    int depth = 0;
    int start = open + 1;
    for (int i = start; i <= close; i++) {
      char next = shape.charAt(i);
      depth += next == '{' ? 1 : next == '}' ? -1 : 0;
      if (depth == 0 && i > start && (next == ',' || i == close)) {
        parameters.add(layout(shape.substring(start, i).strip()));
        start = i + 1;
      }
    }
    return "{\"returnType\": "
        + layout(shape.substring(0, open))
        + ", \"parameterTypes\": "
        + parameters
        + options(shape.substring(close + 1))
        + "}";
  }

  private static String options(String words) {
    List<String> options = new ArrayList<>();
    if (words.contains(LinkerShape.ERRNO)) {
      options.add("\"captureCallState\": true");
    }
    if (words.contains(LinkerShape.CRITICAL) || words.contains(BRIEF)) {
      options.add("\"critical\": {\"allowHeapAccess\": " + !words.contains(BRIEF) + "}");
    }
    if (words.contains(LinkerShape.VARIADIC)) {
      options.add("\"firstVariadicArg\": " + words.substring(words.lastIndexOf(' ') + 1));
    }
    return options.isEmpty() ? "" : ", \"options\": {" + String.join(", ", options) + "}";
  }

  /** JNI's names have Java's sizes on every platform, which C's do not. */
  private static String layout(String text) {
    return '"'
        + text.replaceAll("\\b(boolean|byte|char|short|int|long|float|double)\\b", "j$1")
            .replace("address", "void*")
            .replaceAll("\\[(\\d+) ", "sequence($1, ")
            .replace("{", "struct(")
            .replaceAll("[\\]}]", ")")
        + '"';
  }
}
