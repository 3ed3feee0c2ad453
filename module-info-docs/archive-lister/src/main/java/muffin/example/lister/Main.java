package muffin.example.lister;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;

/** Lists an archive as {@code tar -tf} does, or with {@code -v} as {@code tar -tvf} does. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(List.of(arguments), ZoneId.systemDefault(), System.out, System.err));
  }

  static int run(List<String> arguments, ZoneId zone, PrintStream out, PrintStream err) {
    boolean verbose = !arguments.isEmpty() && arguments.getFirst().equals("-v");
    if (arguments.size() != (verbose ? 2 : 1)) {
      err.println("Usage: archive-lister [-v] ARCHIVE");
      return 2;
    }
    String file = arguments.getLast();
    try {
      Lister.list(
          Path.of(file),
          entry -> out.println(verbose ? entry.verbose(zone) : entry.name()),
          warning -> err.println(file + ": " + warning));
      return 0;
    } catch (IOException e) {
      err.println(file + ": " + e.getMessage());
      return 1;
    }
  }
}
