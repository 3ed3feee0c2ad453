package muffin.docs.snippets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The check itself is checked, with pages that it must refuse. */
class BrokenPagesTest {
  private static final String FROM = "<!-- from: m/src/main/java/A.java -->\n";
  private static final String PRINTS_ONE = "```java\nvoid main() { IO.println(1); }\n```\n";

  @TempDir Path root;

  @Test
  void aProgramMustPrintTheBlockAfterIt() throws IOException {
    assertThat(failures(PRINTS_ONE + "It prints:\n```text\n1\n```")).isEmpty();
    assertFails(PRINTS_ONE + "```text\n2\n```", "what it prints");
    assertFails(PRINTS_ONE + "# Another section\n```text\n1\n```", "what it prints");
  }

  @Test
  void anUnmarkedSnippetMustRun() throws IOException {
    assertFails("```java\nint x = y;\n```", "page.md:1: it does not compile");
    assertFails("```java\nrecord A() {}\n```", "it has no main method");
    assertFails(
        "```java\nvoid main() { List.of().getFirst(); }\n```",
        "it throws java.util.NoSuchElementException");
  }

  @Test
  void aBindingOfLibcMustBeTrueToItsHeaders() throws IOException {
    assertFails("```java\ninterface LibC { double abs(int x); }\nvoid main() {}\n```", "LibC.abs");
  }

  @Test
  void anExcerptMustQuoteACompiledFileInOrder() throws IOException {
    Path sources = Files.createDirectories(root.resolve("m/src/main/java"));
    Files.writeString(sources.resolve("A.java"), "one\n  two\n  three\nfour\n");
    String quote = FROM + "```java\ntwo\n// ...\nfour\n```";
    assertFails(quote, "no Maven module compiles");
    Files.writeString(root.resolve("m/pom.xml"), "");
    assertThat(failures(quote)).isEmpty();
    assertFails(FROM + "```java\ntwo\nfour\n```", "does not have these lines");
    assertFails(FROM + "```java\nfour\n// ...\ntwo\n```", "does not have these lines");
    assertFails(FROM + "```java\n// ...\n```", "the lines that it quotes");
  }

  @Test
  void aLinkMustLeadToAFileAndAHeading() throws IOException {
    assertThat(failures("# The `@C` names\n[a](page.md#the-c-names) `f[0](x)`")).isEmpty();
    assertFails("![chart](gone.svg)", "there is no gone.svg");
    assertFails("[a](#gone)", "page.md has no heading #gone");
  }

  private void assertFails(String page, String reason) throws IOException {
    assertThat(failures(page)).singleElement().asString().contains(reason);
  }

  private List<String> failures(String page) throws IOException {
    Files.writeString(root.resolve("page.md"), page);
    List<String> failures = new ArrayList<>();
    for (DynamicTest check : new Manual(root, root).checks()) {
      try {
        check.getExecutable().execute();
      } catch (Throwable failure) {
        failures.add(failure.getMessage());
      }
    }
    return failures;
  }
}
