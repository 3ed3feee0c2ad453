package muffin.bench.report;

import java.util.List;

/** A figure that a target names: a contender's time or bytes in one case. */
record Operand(String caseName, Contender contender, boolean bytes) {
  private static final String BYTES = ".bytes";

  /** Reads {@code [CASE:]CONTENDER[.bytes]}. */
  static Operand parse(String text, String ownCase) {
    int colon = text.indexOf(':');
    boolean bytes = text.endsWith(BYTES);
    String contender = text.substring(colon + 1, text.length() - (bytes ? BYTES.length() : 0));
    return new Operand(
        colon < 0 ? ownCase : text.substring(0, colon), Contender.of(contender), bytes);
  }

  /** {@return the figure, or NaN if it was not measured} */
  double in(List<Row> rows) {
    // JMH's own garbage adds a fraction of a byte to each call.
    return rows.stream()
        .filter(row -> row.name().equals(caseName))
        .flatMap(row -> row.figure(contender).stream())
        .mapToDouble(figure -> bytes ? Math.rint(figure.bytes()) : figure.nanos())
        .findFirst()
        .orElse(Double.NaN);
  }

  String describe(String ownCase) {
    return contender.label + (caseName.equals(ownCase) ? "" : " in `" + caseName + "`");
  }
}
