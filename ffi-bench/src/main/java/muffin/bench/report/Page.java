package muffin.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A page of the manual, with a report between two marker comments. */
public record Page(Path file) {
  static final String BEGIN = "<!-- bench:begin -->";
  static final String END = "<!-- bench:end -->";

  /** Fails if {@link #write} would, so that no run is wasted. */
  public void check() throws IOException {
    with("");
  }

  /** Replaces what lies between the markers. A page that does not exist is created. */
  public void write(String report) throws IOException {
    Files.writeString(file, with(report));
  }

  private String with(String report) throws IOException {
    String page =
        Files.exists(file) ? Files.readString(file) : "# Performance\n\n" + BEGIN + END + "\n";
    int begin = page.indexOf(BEGIN);
    int end = page.indexOf(END);
    if (begin < 0 || end < begin) {
      throw new IOException(
          file + " has no place for the tables. Add the lines " + BEGIN + " and " + END + ".");
    }
    return page.substring(0, begin) + BEGIN + "\n\n" + report + "\n" + page.substring(end);
  }
}
