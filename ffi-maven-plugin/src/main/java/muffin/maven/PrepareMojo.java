package muffin.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Checks interfaces, and writes their bindings among the project's classes. */
@Mojo(
    name = "prepare",
    defaultPhase = LifecyclePhase.PROCESS_CLASSES,
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
public final class PrepareMojo extends ToolMojo {
  private static final String TOOL = "muffin-prepare";

  /**
   * The binary names of the interfaces, and of types that are only allocated, viewed or retained.
   */
  @Parameter(required = true)
  List<String> types;

  /** The platforms, beside the build's own, on which a wrong declaration fails the build. */
  @Parameter List<String> platforms = List.of();

  /** Whether to prepare for no platform but the build's own and those. */
  @Parameter(defaultValue = "false")
  boolean only;

  /** The folder of compiled classes. */
  @Parameter(defaultValue = "${project.build.outputDirectory}")
  File classesDirectory;

  @Override
  void run() throws IOException, MojoFailureException {
    Path classes = classesDirectory.toPath();
    List<Path> classPath = classPath();
    List<String> command = new ArrayList<>();
    if (!classPath.isEmpty()) {
      command.addAll(List.of("--class-path", join(classPath)));
    }
    platforms.forEach(platform -> command.addAll(List.of("--platform", platform)));
    if (only) {
      command.add("--only");
    }
    command.add(classes.toString());
    command.addAll(types);

    LastRun last = lastRun(TOOL, command);
    if (last.isCurrent()) {
      getLog().info("The prepared bindings are up to date");
      return;
    }
    // What an earlier configuration prepared must not reach the jar.
    for (Path earlier : last.written()) {
      if (earlier.startsWith(classes)) {
        Files.deleteIfExists(earlier);
      }
    }
    Set<Path> before = new HashSet<>(LastRun.filesOf(classes));
    launch(TOOL, command);
    List<Path> read = new ArrayList<>(toolPath());
    read.addAll(classPath);
    read.add(classes);
    last.save(
        read, LastRun.filesOf(classes).stream().filter(file -> !before.contains(file)).toList());
  }

  private List<Path> classPath() {
    return project.getArtifacts().stream()
        .filter(used -> used.getArtifactHandler().isAddedToClasspath())
        .map(used -> used.getFile().toPath())
        .toList();
  }
}
