package muffin.maven;

import java.util.Arrays;
import java.util.spi.ToolProvider;

/** The main class of the JVM in which a goal runs its tool. */
public final class Launch {
  private Launch() {}

  /** Runs the tool that the first argument names, and exits with its status. */
  public static void main(String[] arguments) {
    ToolProvider tool = ToolProvider.findFirst(arguments[0]).orElseThrow();
    System.exit(
        tool.run(System.out, System.err, Arrays.copyOfRange(arguments, 1, arguments.length)));
  }
}
