package muffin.prepare;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;

/**
 * Runs {@link Main} in a JVM of its own, since that changes system properties and runs providers.
 */
public final class PrepareTool implements ToolProvider {
  @Override
  public String name() {
    return "muffin-prepare";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8", "--class-path"));
    command.add(
        String.join(
            File.pathSeparator, Loaders.ownPath(true).stream().map(Path::toString).toList()));
    command.add(Main.class.getName());
    command.addAll(List.of(arguments));
    try {
      Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
      child.getOutputStream().close();
      String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      int status = child.waitFor();
      (status == 0 ? out : err).append(output).flush();
      return status;
    } catch (IOException e) {
      err.append("muffin prepare: cannot start Java: ").append(e.getMessage()).append('\n').flush();
      return 2;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return 2;
    }
  }
}
