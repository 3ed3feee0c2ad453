package muffin.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The goals, with the real tools. The manual's generated-binding has them in a real build. */
class GoalsTest {
  private final List<String> logged = new ArrayList<>();
  private Path base;

  @BeforeEach
  void makeProject(@TempDir Path folder) throws Exception {
    base = Files.createDirectory(folder.resolve("a #project's folder"));
  }

  private static Artifact artifact(String name, String version, String file) {
    DefaultArtifactHandler jar = new DefaultArtifactHandler("jar");
    jar.setAddedToClasspath(true);
    Artifact artifact = new DefaultArtifact("dev.muffin", name, version, "compile", "jar", "", jar);
    artifact.setFile(new File(file));
    return artifact;
  }

  private <M extends ToolMojo> M configured(M goal) {
    goal.javaHome = new File(System.getProperty("java.home"));
    goal.executionId = "default";
    goal.project = new MavenProject();
    goal.project.setFile(base.resolve("pom.xml").toFile());
    goal.project.getBuild().setDirectory(base.resolve("target").toString());
    goal.pluginArtifacts =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(Pattern.compile("(ffi|muffin)-|picocli|javapoet|slf4j-api").asPredicate())
            .map(file -> artifact("muffin-core", "1", file))
            .toList();
    goal.setLog(
        new SystemStreamLog() {
          @Override
          public void info(CharSequence line) {
            logged.add(line.toString());
          }
        });
    return goal;
  }

  /** Runs a goal, and tells whether it had work to do. */
  private boolean runs(ToolMojo goal) throws Exception {
    logged.clear();
    goal.execute();
    return logged.stream().noneMatch(line -> line.endsWith("up to date"));
  }

  @Test
  void generateRunsWhenAnythingThatItReadOrWroteHasChanged() throws Exception {
    Files.writeString(
        base.resolve("outer.h"),
        "#include \"inner.h\"\nint abs(NUMBER n);\nstatic inline int one(void) { return 1; }\n");
    Files.writeString(base.resolve("inner.h"), "#define NUMBER int\n");
    GenerateMojo goal = configured(new GenerateMojo());
    goal.headers = List.of("outer.h");
    goal.library = "c";
    goal.packageName = "made";
    goal.name = "First";
    goal.outputDirectory = base.resolve("target/sources").toFile();
    Path first = base.resolve("target/sources/made/First.java");

    assertThat(runs(goal)).isTrue();
    assertThat(first).content().contains("abs(int n)");
    assertThat(goal.project.getCompileSourceRoots()).contains(goal.outputDirectory.getPath());
    assertThat(runs(goal)).isFalse();

    Files.writeString(base.resolve("inner.h"), "#define NUMBER short\n");
    assertThat(runs(goal)).isTrue();
    String made = Files.readString(first);
    assertThat(made).contains("abs(short n)");

    Files.writeString(first, "damaged");
    assertThat(runs(goal)).isTrue();
    assertThat(first).hasContent(made);

    goal.name = "Second";
    goal.shim = true;
    assertThat(runs(goal)).isTrue();
    assertThat(first).doesNotExist();
    assertThat(Path.of(goal.project.getResources().get(0).getDirectory()))
        .isDirectoryRecursivelyContaining("glob:**.so");

    Files.writeString(base.resolve("inner.h"), "#error \"broken\"\n");
    assertThatThrownBy(goal::execute)
        .isInstanceOf(MojoFailureException.class)
        .hasMessageContainingAll("inner.h", "broken");
  }

  private void compile(Path classes, String secondMethod) throws Exception {
    Path source =
        Files.writeString(
            base.resolve("App.java"),
            "class App { interface One { int abs(int n); } interface Two { "
                + secondMethod
                + "; } }");
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-proc:none",
                    "-d",
                    classes.toString(),
                    source.toString()))
        .isZero();
  }

  @Test
  void prepareRunsWhenAClassHasChangedAndLeavesNothingOfEarlierRuns() throws Exception {
    Path classes = base.resolve("target/classes");
    compile(classes, "long labs(long n)");
    PrepareMojo goal = configured(new PrepareMojo());
    goal.classesDirectory = classes.toFile();
    goal.only = true;
    goal.types = List.of("App$One");

    assertThat(runs(goal)).isTrue();
    assertThat(classes).isDirectoryRecursivelyContaining("glob:**/META-INF/muffin/*/App$One");
    assertThat(runs(goal)).isFalse();

    goal.types = List.of("App$Two");
    assertThat(runs(goal)).isTrue();
    assertThat(LastRun.filesOf(classes))
        .noneMatch(file -> file.getFileName().toString().matches(".*One(\\$.*Muffin.*)?"));

    compile(classes, "long labs(Thread n)");
    assertThatThrownBy(goal::execute)
        .isInstanceOf(MojoFailureException.class)
        .hasMessageContaining("Two.labs, parameter 1");
  }
}
