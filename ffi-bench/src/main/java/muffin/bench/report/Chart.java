package muffin.bench.report;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Draws the main cases as SVG: a panel of bars for each, on a scale of its own. */
public final class Chart {
  private static final List<Contender> BARS =
      List.of(
          Contender.MUFFIN,
          Contender.JNI,
          Contender.FFM,
          Contender.LWJGL,
          Contender.JAVACPP,
          Contender.JNR,
          Contender.JNA);
  private static final int COLUMNS = 3;
  private static final int MARGIN = 20;
  private static final int HEADER = 74;
  private static final int PANEL_WIDTH = 286;
  private static final int PANEL_HEIGHT = 168;
  private static final int LABEL_WIDTH = 58;
  private static final int BAR_WIDTH = 150;
  private static final int BAR_PITCH = 18;

  /** A bar is cut at this multiple of Muffin's, or the short ones could not be told apart. */
  private static final int LONGEST = 6;

  private Chart() {}

  /** {@return the chart, if Muffin ran all of its cases} */
  public static Optional<String> of(List<Row> rows) {
    List<Row> panels =
        rows.stream()
            .filter(
                row -> Row.NINE.contains(row.name()) && row.figure(Contender.MUFFIN).isPresent())
            .toList();
    if (panels.size() < Row.NINE.size()) {
      return Optional.empty();
    }
    int width = 2 * MARGIN + COLUMNS * PANEL_WIDTH - 10;
    int height = HEADER + Math.ceilDiv(panels.size(), COLUMNS) * PANEL_HEIGHT;
    StringBuilder svg =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" role="img" \
                font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#424a53">
                <title>The time of one call from Java to C, through Muffin, JNI, FFM, LWJGL, JavaCPP, JNR-FFI and JNA</title>
                <rect width="%1$d" height="%2$d" rx="8" fill="#fff"/>
                <text x="%3$d" y="32" font-size="18" font-weight="bold" fill="#1f2328">Time of one call from Java to C</text>
                <text x="%3$d" y="52">Shorter is faster. JNI and FFM are written by hand. Each panel has its own scale, and a broken bar runs off it.</text>
                """,
                width,
                height,
                MARGIN));
    for (int i = 0; i < panels.size(); i++) {
      panel(
          svg,
          panels.get(i),
          MARGIN + i % COLUMNS * PANEL_WIDTH,
          HEADER + i / COLUMNS * PANEL_HEIGHT);
    }
    return Optional.of(svg.append("</svg>\n").toString());
  }

  private static void panel(StringBuilder svg, Row row, int left, int top) {
    double slowest =
        BARS.stream()
            .flatMap(bar -> row.figure(bar).stream())
            .mapToDouble(Figure::nanos)
            .max()
            .orElseThrow();
    double full = Math.min(slowest, LONGEST * row.figure(Contender.MUFFIN).orElseThrow().nanos());
    text(
        svg,
        left,
        top + 13,
        " font-size=\"13\" font-weight=\"bold\" fill=\"#1f2328\"",
        row.title().replace("`", ""));
    int x = left + LABEL_WIDTH;
    int y = top + 22;
    for (Contender contender : BARS) {
      boolean ours = contender == Contender.MUFFIN;
      String style = ours ? " font-weight=\"bold\" fill=\"#b4480b\"" : "";
      text(svg, left, y + 11, style, contender.label);
      Figure figure = row.figures().get(contender);
      if (figure == null) {
        text(svg, x, y + 11, " fill=\"#8c959f\"", "n/a");
      } else {
        int length = Math.clamp(Math.round(BAR_WIDTH * figure.nanos() / full), 1, BAR_WIDTH);
        svg.append(
            String.format(
                Locale.ROOT,
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"13\" rx=\"2\" fill=\"%s\"/>\n",
                x,
                y,
                length,
                ours ? "#e8701a" : "#b6c0cb"));
        if (figure.nanos() > full) {
          svg.append(
              String.format(
                  Locale.ROOT,
                  "<path d=\"M%d %dl5 -15h4l-5 15z\" fill=\"#fff\"/>\n",
                  x + length - 20,
                  y + 14));
        }
        text(svg, x + length + 5, y + 11, style, Units.time(figure.nanos()));
      }
      y += BAR_PITCH;
    }
  }

  private static void text(StringBuilder svg, int x, int y, String style, String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;");
    svg.append(
        String.format(Locale.ROOT, "<text x=\"%d\" y=\"%d\"%s>%s</text>\n", x, y, style, escaped));
  }
}
