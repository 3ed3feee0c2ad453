package muffin.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import muffin.core.Library;
import muffin.core.binding.Manifest;
import muffin.core.error.BindingException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandTest {
  @TempDir static Path compiled;
  @TempDir Path classes;

  @BeforeAll
  static void compile(@TempDir Path sources) throws IOException {
    Tools.write(
        sources.resolve("Main.java"),
        """
        package app;
        import muffin.api.annotation.*;
        import muffin.types.std.*;
        class Main {
          record Division(int quot, int rem) {}
          interface Compare { int compare(@ByRef Division a, @ByRef Division b); }
          interface Right {
            Division div(int top, int bottom);
            void qsort(Division[] all, long count, long size, Compare compare);
          }
          interface Wrong { int abs(Thread value); }
          interface Unix { int getpid(@C("pthread_t") long unused); }
        }
        """);
    Tools.compile(sources, compiled, "-cp");
  }

  @BeforeEach
  void copy() throws IOException {
    Tools.copy(compiled, classes);
  }

  @Test
  void aWrongDeclarationFailsWithTheProblemsOfBind() throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      Class<?> wrong = loader.loadClass("app.Main$Wrong");
      BindingException refused =
          catchThrowableOfType(BindingException.class, () -> Library.system().bind(wrong));
      assertThat(failure(1, classes, "app.Main$Right", "app.Main$Wrong"))
          .contains(refused.problems())
          .contains("Wrong.abs, parameter 1");
    }
  }

  @Test
  void anotherPlatformsRefusalWarnsUnlessItIsNamed() throws IOException {
    assertThat(failure(1, "--platform", "windows-x86_64", classes, "app.Main$Unix"))
        .contains("For windows-x86_64", "Unix.getpid");
    assertThat(Tools.prepare(classes, "app.Main$Unix").succeeded())
        .contains("warning: app.Main$Unix is left unprepared for windows-x86_64");
    assertThat(classes.resolve("META-INF/muffin/windows-x86_64")).doesNotExist();
    assertThat(classes.resolve("META-INF/muffin/" + Manifest.platform() + "/app.Main$Unix"))
        .exists();
  }

  @Test
  void aMissingClassIsNamed() throws IOException {
    assertThat(failure(2, classes, "app.Main.Right"))
        .contains("there is no class app.Main.Right", "Did you mean 'app.Main$Right'?");
    Files.delete(classes.resolve("app/Main$Division.class"));
    assertThat(failure(2, classes, "app.Main$Right")).contains("Main$Division", "--class-path");
  }

  @Test
  void aDamagedClassIsNamed() throws IOException {
    Files.write(classes.resolve("app/Main$Division.class"), new byte[] {(byte) 0xca, (byte) 0xfe});
    assertThat(failure(2, classes, "app.Main$Right")).contains("Main$Division", "cannot be loaded");
  }

  @Test
  void aFileThatCannotBeWrittenUndoesTheOthers() throws IOException {
    Files.createDirectories(classes.resolve("META-INF/muffin/prepared"));
    assertThat(failure(2, "--only", classes, "app.Main$Right")).contains("The folder is as it was");
  }

  @Test
  void anotherRunGivesTheSameBytesAndRepairsDamage(@TempDir Path other) throws IOException {
    Tools.prepare("--only", classes, "app.Main$Right").succeeded();
    Tools.copy(classes, other);
    for (String file : Tools.contents(other).keySet()) {
      if ((file.contains("$Muffin") || file.startsWith("META-INF"))
          && Files.isRegularFile(other.resolve(file))) {
        Tools.write(other.resolve(file), "\0damaged");
      }
    }
    Tools.prepare("--only", other, "app.Main$Right").succeeded();
    assertThat(Tools.contents(other)).isEqualTo(Tools.contents(classes)).hasSizeGreaterThan(20);
  }

  /** What a run says that fails, and leaves the folder as it was. */
  private String failure(int status, Object... arguments) throws IOException {
    Map<String, String> before = Tools.contents(classes);
    Tools.Outcome outcome = Tools.prepare(arguments);
    assertThat(outcome.status()).as(outcome.text()).isEqualTo(status);
    assertThat(outcome.text()).doesNotContain("\tat ");
    assertThat(Tools.contents(classes)).isEqualTo(before);
    return outcome.text();
  }
}
