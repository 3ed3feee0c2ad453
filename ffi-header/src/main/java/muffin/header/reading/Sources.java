package muffin.header.reading;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import muffin.header.clang.Unit;
import muffin.header.model.BadInputException;

/**
 * What clang is to read.
 *
 * @param headers each a file, or else a name as it would follow {@code #include}
 * @param includeFolders as for {@code -I}
 * @param definitions as for {@code -D}
 */
public record Sources(List<String> headers, List<String> includeFolders, List<String> definitions) {
  private static final int MOST_ERRORS_SHOWN = 20;

  /** Returns a source that includes each header, on a line of its own. */
  String includes() {
    return headers.stream().map(Sources::include).collect(Collectors.joining());
  }

  List<String> arguments() {
    // The compiler's own declarations of built-in functions would replace size_t by its meaning.
    List<String> arguments =
        new ArrayList<>(List.of("-xc", "-fno-builtin", "-ferror-limit=0", "-w"));
    includeFolders.forEach(folder -> arguments.addAll(List.of("-I", folder)));
    definitions.forEach(definition -> arguments.addAll(List.of("-D", definition)));
    return arguments;
  }

  /** Stops with clang's diagnostics, if it has any. */
  void check(List<Unit.Problem> problems) {
    // Before version 21 clang refuses malloc(f), and then reads the function all the same.
    List<Unit.Problem> errors =
        problems.stream()
            .filter(error -> !error.text().matches(".*'_*malloc_*' attribute takes no arguments"))
            .toList();
    if (errors.isEmpty()) {
      return;
    }
    StringJoiner message =
        new StringJoiner("\n", "clang cannot read " + String.join(", ", headers) + ":\n", "");
    errors.stream()
        .limit(MOST_ERRORS_SHOWN)
        .forEach(error -> message.add(error.line() == 0 ? error.text() : "error: " + error.text()));
    if (errors.size() > MOST_ERRORS_SHOWN) {
      message.add("and " + (errors.size() - MOST_ERRORS_SHOWN) + " more errors");
    }
    if (errors.stream().anyMatch(error -> error.text().contains("file not found"))) {
      message.add(
          "Give the folder that holds it with -I, or install the package that has it (on Debian, apt-file search finds it).");
    }
    throw new BadInputException(message.toString());
  }

  /** Returns the line that includes a file or name. */
  public static String include(String header) {
    Path path = Path.of(header);
    if (Files.isDirectory(path)) {
      throw new BadInputException(header + " is a folder. Name a header in it.");
    }
    String name = Files.exists(path) ? path.toAbsolutePath().toString() : header;
    if (name.contains("\n") || name.contains("\r") || (name.contains(">") && name.contains("\""))) {
      throw new BadInputException("C cannot include a file named " + name + ". Rename it.");
    }
    return name.contains(">") ? "#include \"" + name + "\"\n" : "#include <" + name + ">\n";
  }
}
