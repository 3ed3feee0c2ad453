package muffin.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import muffin.core.binding.Manifest;
import muffin.core.error.BindingException;
import muffin.core.link.SavedClasses;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What was prepared is used for as long as it is right, and no longer. */
class StaleTest {
  private static final String SOURCE =
      """
      package app;
      import java.util.Optional;
      import muffin.api.*;
      import muffin.api.annotation.*;
      import muffin.api.spi.*;
      public class Main implements java.util.concurrent.Callable<String> {
        record Division(int quot, int rem) {}
        enum Size { SMALL, LARGE }
        static final class Count {
          final int value;
          Count(int value) { this.value = value; }
        }
        static final class Scale {
          static int factor(int n) { if (n > 0) { n += 1; } return n; }
        }
        public static class Counts implements TypeProvider {
          public Optional<CType<?>> provide(TypeRequest request) {
            if (request.rawType() != Count.class) return Optional.empty();
            int factor = Scale.factor(1);
            return Optional.of(CTypes.INT.map(Count.class, it -> it.value * factor, Count::new));
          }
        }
        public static class Idle implements TypeProvider {
          public Optional<CType<?>> provide(TypeRequest request) { return Optional.empty(); }
        }
        public static class Rival implements TypeProvider {
          public Optional<CType<?>> provide(TypeRequest request) {
            if (request.rawType() != Count.class) return Optional.empty();
            return Optional.of(CTypes.INT.map(Count.class, it -> 0, Count::new));
          }
        }
        public static void main(String[] plugin) throws Exception {
          LibC c = muffin.core.Library.system().bind(LibC.class);
          java.net.URL[] path = {java.nio.file.Path.of(plugin[0]).toUri().toURL()};
          Thread.currentThread().setContextClassLoader(new java.net.URLClassLoader(path));
          System.out.print(c.div(new Count(7), 4));
        }
        interface LibC {
          @Symbol("toupper") int change(int letter);
          Division div(Count top, int bottom);
          Size abs(int value);
        }
        public String call() {
          LibC c = muffin.core.Library.system().bind(LibC.class);
          return (char) c.change('a') + " " + c.div(new Count(7), 4) + " " + c.abs(-1);
        }
      }
      """;
  private static final String RIGHT = "A Division[quot=3, rem=2] LARGE";
  private static final String SERVICES = "META-INF/services/muffin.api.spi.TypeProvider";
  private static final String MANIFEST =
      "META-INF/muffin/" + Manifest.platform() + "/app.Main$LibC";

  @TempDir static Path prepared;
  @TempDir Path classes;
  @TempDir Path scratch;

  @BeforeAll
  static void prepare(@TempDir Path sources) throws IOException {
    Tools.write(sources.resolve("Main.java"), SOURCE);
    Tools.compile(sources, prepared, "-cp");
    Tools.write(prepared.resolve(SERVICES), "app.Main$Counts\n");
    Tools.prepare("--only", prepared, "app.Main$LibC").succeeded();
  }

  @BeforeEach
  void copy() throws IOException {
    Tools.copy(prepared, classes);
  }

  @AfterEach
  void forgetMode() {
    System.clearProperty("muffin.prepared");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          toupper           | tolower           | Main$LibC     | a Division[quot=3, rem=2] LARGE
          int quot, int rem | int rem, int quot | Main$Division | A Division[rem=3, quot=2] LARGE
          SMALL, LARGE      | LARGE, SMALL      | Main$Size     | A Division[quot=3, rem=2] SMALL
          factor(1)         | factor(2)         | Main$Counts   | A Division[quot=5, rem=1] LARGE
          n += 1            | n += 2            | Main$Scale    | A Division[quot=5, rem=1] LARGE
          """)
  void aChangedClassIsBoundAtRunTime(String old, String changed, String name, String output)
      throws Exception {
    Tools.write(scratch.resolve("Main.java"), SOURCE.replace(old, changed));
    Tools.compile(scratch, classes, "-cp");
    assertUnused("app." + name + " has changed", output);
  }

  @Test
  void anotherSetOfProvidersIsNoticed() throws Exception {
    Tools.write(classes.resolve(SERVICES), "app.Main$Counts\napp.Main$Idle\n");
    assertUnused("without the providers [app.Main$Idle]", RIGHT);
  }

  /** There they are compared by their names alone. */
  @Test
  void andOnTheJvmsOwnClassPath() throws Exception {
    assertThat(launch().succeeded()).isEqualTo("Division[quot=3, rem=2]");
    Tools.write(classes.resolve(SERVICES), "app.Main$Counts # A comment.\napp.Main$Idle\n");
    assertThat(launch().text()).contains("without the providers [app.Main$Idle]");
    Tools.write(classes.resolve(SERVICES), "app.Main$Idle\n");
    assertThat(launch().text()).contains("BindingException");
  }

  @Test
  void theProvidersOfAThreadThatOnlyCallsHaveNoPart() throws Exception {
    Tools.write(scratch.resolve(SERVICES), "app.Main$Rival\n");
    assertThat(launch().succeeded()).isEqualTo("Division[quot=3, rem=2]");
  }

  @Test
  void anotherFormatIsNoticed() throws Exception {
    editManifest(text -> text.replace("prepared 1 for", "prepared 0 for"));
    assertUnused("another version of Muffin", RIGHT);
  }

  @ParameterizedTest
  @CsvSource({"(?s).*", "(?m)^function.*abs.*\\n", "(?m)^end.*\\n", "upper"})
  void aManifestThatLostAnyPartIsDamaged(String lost) throws Exception {
    editManifest(text -> text.replaceAll(lost, ""));
    assertUnused("is damaged", RIGHT);
  }

  @Test
  void aMissingImplementationIsDamage() throws Exception {
    Files.delete(implementation(1));
    assertUnused("its prepared classes are damaged", RIGHT);
  }

  @Test
  void aMissingImplementationOfLaterBindingsIsDamageToThose() throws Exception {
    Files.delete(implementation(2));
    assertThat(run(classes, "require")).isEqualTo(RIGHT);
    assertThat(run(classes, "", 2)).isEqualTo(RIGHT);
    assertThatThrownBy(() -> run(classes, "require", 2))
        .isInstanceOf(BindingException.class)
        .hasMessageContaining("its prepared classes are damaged");
  }

  @Test
  void aMissingFunctionIsNamedByItsCall() throws Exception {
    Files.delete(saved("LibC_div$Muffin"));
    assertThatThrownBy(() -> run(classes, "require"))
        .isInstanceOf(NoClassDefFoundError.class)
        .hasMessageContaining("LibC_div$Muffin");
  }

  @Test
  void requireSaysWhenNothingWasPrepared() throws Exception {
    Files.delete(classes.resolve(MANIFEST));
    assertThatThrownBy(() -> run(classes, "require"))
        .isInstanceOf(BindingException.class)
        .hasMessageContaining("it was not prepared for " + Manifest.platform());
    assertThat(run(classes, "")).isEqualTo(RIGHT);
  }

  @Test
  void ignoreUsesNoBinding() throws Exception {
    Files.delete(saved("LibC_div$Muffin"));
    assertThat(run(classes, "ignore")).isEqualTo(RIGHT);
  }

  @Test
  void strippedClassesAreStillCurrentInAFolderAndAJar() throws Exception {
    ClassFile stripping =
        ClassFile.of(
            ClassFile.DebugElementsOption.DROP_DEBUG,
            ClassFile.LineNumbersOption.DROP_LINE_NUMBERS,
            ClassFile.ConstantPoolSharingOption.NEW_POOL);
    try (Stream<Path> files = Files.list(classes.resolve("app"))) {
      for (Path file : files.toList()) {
        Files.write(
            file,
            stripping.transformClass(
                stripping.parse(file),
                ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)));
      }
    }
    assertThat(Files.size(classes.resolve("app/Main$Counts.class")))
        .isLessThan(Files.size(prepared.resolve("app/Main$Counts.class")));
    assertThat(run(classes, "require")).isEqualTo(RIGHT);
    Path jar = scratch.resolve("app.jar");
    Tools.tool(ToolProvider.findFirst("jar").orElseThrow(), List.of("cf", jar, "-C", classes, "."))
        .succeeded();
    assertThat(run(jar, "require")).isEqualTo(RIGHT);
  }

  @Test
  void theFormatNamesTheProjectsVersion() throws IOException {
    String pom = Files.readString(Path.of(System.getProperty("muffin.root"), "pom.xml"));
    String version =
        Pattern.compile("<version>(.*)</version>")
            .matcher(pom)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    assertThat(SavedClasses.FORMAT).endsWith(" for " + version);
  }

  private void assertUnused(String reason, String output) throws Exception {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream usual = System.err;
    System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
    try {
      assertThat(run(classes, "")).isEqualTo(output);
    } finally {
      System.setErr(usual);
    }
    assertThat(log.toString(StandardCharsets.UTF_8))
        .contains("WARN", "app.Main$LibC is bound at run time", reason);
    assertThatThrownBy(() -> run(classes, "require"))
        .isInstanceOf(BindingException.class)
        .hasMessageContaining(reason);
  }

  /** Binds in a new JVM, and then calls with the scratch folder in the thread's context. */
  private Tools.Outcome launch() throws Exception {
    return Tools.run(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "--enable-native-access=ALL-UNNAMED",
            "-Dmuffin.prepared=require",
            "-cp",
            Tools.path(Tools.MUFFIN, classes),
            "app.Main",
            scratch));
  }

  private void editManifest(UnaryOperator<String> edit) throws IOException {
    Tools.write(classes.resolve(MANIFEST), edit.apply(Files.readString(classes.resolve(MANIFEST))));
  }

  private Path implementation(int number) throws IOException {
    String line =
        Files.readAllLines(classes.resolve(MANIFEST)).stream()
            .filter(it -> it.startsWith(Manifest.CLASSES))
            .findFirst()
            .orElseThrow();
    return classes.resolve(line.split("\t", -1)[number].replace('.', '/') + ".class");
  }

  private Path saved(String prefix) throws IOException {
    try (Stream<Path> files = Files.list(classes.resolve("app"))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith(prefix))
          .findFirst()
          .orElseThrow();
    }
  }

  private static Object run(Path entry, String mode) throws Exception {
    return run(entry, mode, 1);
  }

  private static Object run(Path entry, String mode, int bindings) throws Exception {
    System.setProperty("muffin.prepared", mode);
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {entry.toUri().toURL()}, StaleTest.class.getClassLoader())) {
      Callable<?> main = (Callable<?>) loader.loadClass("app.Main").getConstructor().newInstance();
      for (int i = 1; i < bindings; i++) {
        main.call();
      }
      return main.call();
    }
  }
}
