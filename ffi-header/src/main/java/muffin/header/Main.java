package muffin.header;

/** Runs {@link HeaderTool} as a program. */
public final class Main {
  private Main() {}

  /**
   * Runs the tool, and exits with its status.
   *
   * @param arguments the command line
   */
  public static void main(String[] arguments) {
    System.exit(new HeaderTool().run(System.out, System.err, arguments));
  }
}
