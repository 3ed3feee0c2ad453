package muffin.core.loading;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import muffin.core.host.Host;

/** Reads the text that stands in for a library, such as {@code GROUP(libm.so.6 ...)} in libm.so. */
final class LinkerScript {
  private static final int LARGEST = 16 << 10;

  /** A path, a file name or {@code -lname}; optional if it is within {@code AS_NEEDED}. */
  record Input(String name, boolean optional) {}

  private LinkerScript() {}

  /** Returns the shared libraries that a file names: none if it is no script. */
  static List<Input> read(File file) throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      return parse(new String(in.readNBytes(LARGEST), Host.charset()));
    }
  }

  static List<Input> parse(String text) {
    List<Input> inputs = new ArrayList<>();
    List<String> commands = new ArrayList<>();
    List<String> tokens = text.indexOf('\0') < 0 ? tokens(text) : List.of();
    for (int i = 0; i < tokens.size(); i++) {
      String token = tokens.get(i);
      if (i + 1 < tokens.size() && tokens.get(i + 1).equals("(") && isCommand(token)) {
        commands.add(token);
        i++;
      } else if (token.equals(")")) {
        if (!commands.isEmpty()) {
          commands.removeLast();
        }
      } else if ((commands.contains("GROUP") || commands.contains("INPUT"))
          && !token.endsWith(".a")
          && !token.endsWith(".o")) {
        inputs.add(new Input(token, commands.contains("AS_NEEDED")));
      }
    }
    return inputs;
  }

  private static boolean isCommand(String token) {
    return !token.isEmpty() && Character.isUpperCase(token.charAt(0));
  }

  private static List<String> tokens(String text) {
    List<String> tokens = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      char first = text.charAt(at);
      int end = at + 1;
      if (text.startsWith("/*", at)) {
        end = indexOrEnd(text, "*/", at + 2) + 2;
      } else if (first == '"') {
        end = indexOrEnd(text, "\"", end) + 1;
        tokens.add(text.substring(at + 1, end - 1));
      } else if (first == '(' || first == ')') {
        tokens.add(String.valueOf(first));
      } else if (!endsWord(first)) {
        while (end < text.length() && !endsWord(text.charAt(end))) {
          end++;
        }
        tokens.add(text.substring(at, end));
      }
      at = end;
    }
    return tokens;
  }

  private static boolean endsWord(char c) {
    return c <= ' ' || c == '(' || c == ')' || c == ',' || c == ';';
  }

  private static int indexOrEnd(String text, String wanted, int from) {
    int index = text.indexOf(wanted, from);
    return index < 0 ? text.length() : index;
  }
}
