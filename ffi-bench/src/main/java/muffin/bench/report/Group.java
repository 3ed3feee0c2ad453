package muffin.bench.report;

/** The tables of the report, in order. */
public enum Group {
  CALLS("Ten calls", "Bytes"),
  TYPES("Types", "Bytes"),
  PROGRAM("In a real program", "Bytes"),
  SESSIONS("Holding a session", "Bytes"),
  WARM_UP("Warm-up", ""),
  SQLITE("End to end", "Bytes"),
  SIZES("Large values", "Bytes"),
  STARTUP("Start-up", "Bytes kept");

  final String heading;
  final String bytesHeading;

  Group(String heading, String bytesHeading) {
    this.heading = heading;
    this.bytesHeading = bytesHeading;
  }
}
