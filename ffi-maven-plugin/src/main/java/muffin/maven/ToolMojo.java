package muffin.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/**
 * A goal that runs one of Muffin's tools. It starts a JVM for it, so that Maven's own needs no
 * native access and loads no C library.
 */
abstract class ToolMojo extends AbstractMojo {
  /** The home of the JDK, 25 or later, that runs the tool. */
  @Parameter(property = "muffin.javaHome", defaultValue = "${java.home}")
  File javaHome;

  /** Whether to do nothing. */
  @Parameter(property = "muffin.skip", defaultValue = "false")
  boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true)
  MavenProject project;

  @Parameter(defaultValue = "${plugin.artifacts}", readonly = true)
  List<Artifact> pluginArtifacts;

  @Parameter(defaultValue = "${mojoExecution.executionId}", readonly = true)
  String executionId;

  abstract void run() throws IOException, MojoFailureException;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    try {
      if (!skip) {
        run();
      }
    } catch (IOException e) {
      throw new MojoExecutionException(e.toString(), e);
    }
  }

  /** Returns a file in which this execution keeps notes. */
  final Path note(String name) throws IOException {
    Path folder = Path.of(project.getBuild().getDirectory(), "muffin");
    return Files.createDirectories(folder)
        .resolve(executionId.replaceAll("[^\\w.-]", "_") + "." + name);
  }

  final List<Path> toolPath() {
    return pluginArtifacts.stream().map(artifact -> artifact.getFile().toPath()).toList();
  }

  final LastRun lastRun(String tool, List<String> arguments) throws IOException {
    List<String> settings = new ArrayList<>(arguments);
    settings.addAll(List.of(javaHome.toString(), join(toolPath())));
    for (String variable : List.of("CC", "CPATH", "C_INCLUDE_PATH", "LD_LIBRARY_PATH")) {
      settings.add(String.valueOf(System.getenv(variable)));
    }
    return new LastRun(note(tool), settings);
  }

  /** Runs a tool in the project's folder. What it says of a failure is the exception's message. */
  final void launch(String tool, List<String> arguments) throws IOException, MojoFailureException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-Dstdout.encoding=UTF-8",
                "-Dstderr.encoding=UTF-8",
                "-cp",
                join(toolPath()),
                Launch.class.getName(),
                tool));
    words.addAll(arguments);
    // A class path can be longer than a command line.
    Path argumentFile = note("arguments");
    Files.write(
        argumentFile,
        words.stream().map(ToolMojo::quote).toList(),
        Charset.forName(System.getProperty("native.encoding")));
    Path errors = note("errors");
    Process process =
        new ProcessBuilder(javaHome.toPath().resolve("bin/java").toString(), "@" + argumentFile)
            .directory(project.getBasedir())
            .redirectError(errors.toFile())
            .start();
    process.getOutputStream().close();
    for (String line :
        new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList()) {
      if (line.startsWith("warning: ")) {
        getLog().warn(line.substring("warning: ".length()));
      } else {
        getLog().info(line);
      }
    }
    int status = process.onExit().join().exitValue();
    String complaint = new String(Files.readAllBytes(errors), UTF_8).strip();
    if (status != 0) {
      throw new MojoFailureException(
          complaint.contains("UnsupportedClassVersionError")
              ? "Muffin needs JDK 25, which "
                  + javaHome
                  + " is not. Run Maven on one, or set muffin.javaHome."
              : tool + " failed:\n" + complaint);
    }
    complaint.lines().forEach(getLog()::warn);
  }

  static String join(List<Path> path) {
    return path.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  private static String quote(String word) {
    return '"'
        + word.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r")
        + '"';
  }
}
