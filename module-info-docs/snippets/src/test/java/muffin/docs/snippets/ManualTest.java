package muffin.docs.snippets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  @TestFactory
  List<DynamicTest> everySnippetAndLinkHolds(@TempDir Path scratch) throws IOException {
    List<DynamicTest> checks =
        new Manual(Path.of(System.getProperty("muffin.root")), scratch).checks();
    assertThat(checks).anyMatch(check -> check.getDisplayName().startsWith("README.md:"));
    return checks;
  }
}
