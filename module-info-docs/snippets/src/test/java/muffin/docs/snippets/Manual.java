package muffin.docs.snippets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.Executable;

/** Every Markdown file under a folder, as one test for each snippet and relative link. */
record Manual(Path root, Path scratch) {
  List<DynamicTest> checks() throws IOException {
    List<DynamicTest> checks = new ArrayList<>();
    for (Page page : pages()) {
      for (Page.Block block : page.blocks()) {
        if (block.origin().isPresent()) {
          checks.add(
              check(
                  page,
                  block.line(),
                  () -> Excerpt.check(root, block.origin().get(), block.text())));
        } else if (block.language().equals("java")) {
          checks.add(check(page, block.line(), () -> run(page, block)));
        }
      }
      for (Page.Link link : page.links()) {
        if (!link.target().matches("[a-z]+:.*")) {
          checks.add(check(page, link.line(), () -> follow(page, link.target())));
        }
      }
    }
    return checks;
  }

  private void run(Page page, Page.Block program) throws Throwable {
    assertThat(Program.run(program.text(), scratch).stripTrailing())
        .as("what it prints")
        .isEqualToNormalizingNewlines(page.outputOf(program).stripTrailing());
  }

  private static void follow(Page page, String target) {
    String[] parts = target.split("#", 2);
    Path file = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
    if (!Files.exists(file)) {
      throw new AssertionError("there is no " + parts[0]);
    }
    if (parts.length == 2 && isPage(file) && !Page.read(file).anchors().contains(parts[1])) {
      throw new AssertionError(file.getFileName() + " has no heading #" + parts[1]);
    }
  }

  private DynamicTest check(Page page, int line, Executable check) {
    String place = root.relativize(page.file()) + ":" + line;
    return dynamicTest(
        place,
        () -> {
          try {
            check.execute();
          } catch (Throwable failure) {
            String reason =
                failure instanceof AssertionError ? failure.getMessage() : "it throws " + failure;
            throw new AssertionError(place + ": " + reason, failure);
          }
        });
  }

  private List<Page> pages() throws IOException {
    Set<Path> files = new TreeSet<>();
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            boolean skipped =
                !folder.equals(root) && (folder.endsWith("target") || folder.endsWith(".git"));
            return skipped ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (isPage(file)) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return files.stream().map(Page::read).toList();
  }

  private static boolean isPage(Path file) {
    return file.toString().endsWith(".md");
  }
}
