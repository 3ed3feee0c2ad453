package muffin.header;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.spi.ToolProvider;
import muffin.header.command.Generate;

/**
 * The header tool, as {@code ToolProvider.findFirst("muffin-generate")} finds it. It takes the
 * arguments of {@code muffin generate}; {@code --help} lists them.
 */
public final class HeaderTool implements ToolProvider {
  /** Makes the tool, which has no state. */
  public HeaderTool() {}

  @Override
  public String name() {
    return "muffin-generate";
  }

  @Override
  public Optional<String> description() {
    return Optional.of("Writes the Java declarations of C headers");
  }

  /**
   * Writes the interface. Unless that succeeds, an earlier one is left as it was.
   *
   * @param out gets the summary
   * @param err gets errors and warnings
   * @param arguments the command line
   * @return 0 on success, 1 for bad input, 2 for a wrong command line
   */
  @Override
  public int run(PrintWriter out, PrintWriter err, String... arguments) {
    return Generate.run(out, err, arguments);
  }
}
