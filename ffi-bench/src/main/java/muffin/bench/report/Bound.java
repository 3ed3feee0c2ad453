package muffin.bench.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The most that a figure may be: a number, multiplied and divided by other figures. */
record Bound(BigDecimal limit, List<Operand> times, List<Operand> over) {
  /** Reads a number, then any of {@code * FIGURE} and {@code / FIGURE}. */
  static Bound parse(String text, String ownCase) {
    String[] words = text.split(" +", -1);
    List<Operand> times = new ArrayList<>();
    List<Operand> over = new ArrayList<>();
    for (int i = 1; i < words.length; i += 2) {
      if (i + 1 == words.length || !words[i].matches("[*/]")) {
        throw new IllegalArgumentException("expected \"* FIGURE\" or \"/ FIGURE\" at " + words[i]);
      }
      (words[i].equals("*") ? times : over).add(Operand.parse(words[i + 1], ownCase));
    }
    return new Bound(new BigDecimal(words[0]), times, over);
  }

  /** {@return a value on the scale of {@link #limit}, or NaN if a figure was not measured} */
  double scale(double value, List<Row> rows) {
    return value / product(times, rows) * product(over, rows);
  }

  String format(double scaled) {
    return times.isEmpty() ? Units.bytes(scaled) : Units.ratio(scaled);
  }

  String describe(String ownCase) {
    StringBuilder text = new StringBuilder(limit.toPlainString());
    times.forEach(operand -> text.append(" × ").append(operand.describe(ownCase)));
    over.forEach(operand -> text.append(" ÷ ").append(operand.describe(ownCase)));
    return text.toString();
  }

  private static double product(List<Operand> operands, List<Row> rows) {
    return operands.stream().mapToDouble(operand -> operand.in(rows)).reduce(1, (a, b) -> a * b);
  }
}
