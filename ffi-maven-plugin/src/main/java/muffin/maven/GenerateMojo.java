package muffin.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Writes the Java declarations of C headers, and adds them to the project's source. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class GenerateMojo extends ToolMojo {
  private static final String TOOL = "muffin-generate";

  /** The headers: files, or names as in an include directive. */
  @Parameter(required = true)
  List<String> headers;

  /** The library to call: a short name such as z, or a path. */
  @Parameter(required = true)
  String library;

  /** The package of the interface. */
  @Parameter(required = true)
  String packageName;

  /** The name of the interface. */
  @Parameter(required = true)
  String name;

  /** The file of hints. */
  @Parameter @Nullable File hints;

  /** Whether to bind inline functions and macros too, through C that is packed as a resource. */
  @Parameter(defaultValue = "false")
  boolean shim;

  /** Any other arguments of the tool, such as -Iinclude. Paths start in the project's folder. */
  @Parameter List<String> arguments = List.of();

  /** The source folder to write in. */
  @Parameter(defaultValue = "${project.build.directory}/generated-sources/muffin")
  File outputDirectory;

  @Override
  void run() throws IOException, MojoFailureException {
    Path source =
        outputDirectory.toPath().resolve(packageName.replace('.', '/')).resolve(name + ".java");
    Path shimFolder = note("shim");
    Path inputs = note("inputs");
    List<String> command =
        new ArrayList<>(
            List.of(
                "--library=" + library,
                "--package=" + packageName,
                "--name=" + name,
                "--out=" + outputDirectory,
                "--list-inputs=" + inputs));
    if (hints != null) {
      command.add("--hints=" + hints);
    }
    if (shim) {
      command.add("--shim=" + shimFolder);
    }
    command.addAll(arguments);
    command.add("--");
    command.addAll(headers);

    LastRun last = lastRun(TOOL, command);
    if (last.isCurrent()) {
      getLog().info(name + " is up to date");
    } else {
      for (Path stale : LastRun.filesOf(shimFolder)) {
        Files.delete(stale);
      }
      launch(TOOL, command);
      // An interface of another name, from an earlier configuration, would still be compiled.
      for (Path earlier : last.written()) {
        if (!earlier.equals(source)
            && Files.isRegularFile(earlier)
            && earlier.startsWith(outputDirectory.toPath())) {
          Files.delete(earlier);
        }
      }
      List<Path> read = new ArrayList<>(toolPath());
      Files.readAllLines(inputs).forEach(line -> read.add(Path.of(line)));
      last.save(read, List.of(source, shimFolder));
    }

    project.addCompileSourceRoot(outputDirectory.getPath());
    if (shim) {
      Resource compiled = new Resource();
      compiled.setDirectory(shimFolder.toString());
      compiled.addExclude("*.c");
      project.addResource(compiled);
    }
  }
}
