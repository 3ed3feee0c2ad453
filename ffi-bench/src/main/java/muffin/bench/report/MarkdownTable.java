package muffin.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A Markdown table whose columns also line up in a terminal. */
final class MarkdownTable {
  private final int textColumns;
  private final List<List<String>> lines = new ArrayList<>();

  /** The first {@code textColumns} are aligned left, and the others right. */
  MarkdownTable(int textColumns, List<String> headings) {
    this.textColumns = textColumns;
    lines.add(headings);
  }

  void add(List<String> cells) {
    lines.add(cells);
  }

  @Override
  public String toString() {
    int[] widths = new int[lines.getFirst().size()];
    Arrays.setAll(
        widths, i -> lines.stream().mapToInt(line -> line.get(i).length()).reduce(3, Math::max));
    List<String> rule =
        IntStream.range(0, widths.length)
            .mapToObj(i -> "-".repeat(widths[i] - 1) + (i < textColumns ? "-" : ":"))
            .toList();
    List<List<String>> ruled = new ArrayList<>(lines);
    ruled.add(1, rule);
    StringBuilder text = new StringBuilder();
    for (List<String> line : ruled) {
      for (int i = 0; i < widths.length; i++) {
        String gap = " ".repeat(widths[i] - line.get(i).length());
        text.append("| ")
            .append(i < textColumns ? line.get(i) + gap : gap + line.get(i))
            .append(' ');
      }
      text.append("|\n");
    }
    return text.toString();
  }
}
