package muffin.docs.snippets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks that a block quotes a file: line for line, but for indentation and elisions. */
final class Excerpt {
  private static final Set<String> ELISIONS =
      Set.of("// ...", "# ...", "<!-- ... -->", "/* ... */");
  private static final Pattern COMPILED = Pattern.compile("(.+)/src/(?:main|test)/java/.+");

  private Excerpt() {}

  static void check(Path root, String origin, String text) throws IOException {
    assertThat(root.resolve(origin)).isRegularFile();
    if (origin.endsWith(".java") && !isCompiled(root, origin)) {
      throw new AssertionError("no Maven module compiles " + origin);
    }
    List<String> rest = significant(Files.readString(root.resolve(origin)));
    List<List<String>> runs = runs(text);
    assertThat(runs).as("the lines that it quotes").isNotEmpty();
    for (List<String> run : runs) {
      int start = Collections.indexOfSubList(rest, run);
      if (start < 0) {
        throw new AssertionError(
            origin + " does not have these lines here:\n" + String.join("\n", run));
      }
      rest = rest.subList(start + run.size(), rest.size());
    }
  }

  private static boolean isCompiled(Path root, String origin) {
    Matcher source = COMPILED.matcher(origin);
    return source.matches() && Files.exists(root.resolve(source.group(1)).resolve("pom.xml"));
  }

  /** The stretches between elisions. */
  private static List<List<String>> runs(String text) {
    List<List<String>> runs = new ArrayList<>();
    runs.add(new ArrayList<>());
    for (String line : significant(text)) {
      if (ELISIONS.contains(line)) {
        runs.add(new ArrayList<>());
      } else {
        runs.getLast().add(line);
      }
    }
    runs.removeIf(List::isEmpty);
    return runs;
  }

  private static List<String> significant(String text) {
    return text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
  }
}
