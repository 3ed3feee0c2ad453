package muffin.bench.report;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The figures of one case. */
public record Row(String name, String title, Group group, Map<Contender, Figure> figures) {
  /** The main cases, with the array counted once. The mean and the chart are of these. */
  static final List<String> NINE =
      List.of(
          "add", "string", "result", "struct", "out", "critical", "errno", "lambda", "callback");

  /** {@return the rows, with the geometric mean of each contender that ran all of {@link #NINE}} */
  public static List<Row> withMean(List<Row> rows) {
    Map<Contender, Figure> means = new EnumMap<>(Contender.class);
    for (Contender contender : Contender.values()) {
      List<Figure> figures =
          rows.stream()
              .filter(row -> NINE.contains(row.name))
              .flatMap(row -> row.figure(contender).stream())
              .toList();
      if (figures.size() == NINE.size()) {
        means.put(
            contender,
            new Figure(
                mean(figures, Figure::nanos),
                mean(figures, Figure::fastestNanos),
                mean(figures, Figure::slowestNanos),
                Double.NaN));
      }
    }
    Row mean = new Row("mean", "Geometric mean, without the copied array", Group.CALLS, means);
    return means.isEmpty() ? rows : Stream.concat(rows.stream(), Stream.of(mean)).toList();
  }

  Optional<Figure> figure(Contender contender) {
    return Optional.ofNullable(figures.get(contender));
  }

  private static double mean(List<Figure> figures, Function<Figure, Double> part) {
    return Math.exp(figures.stream().map(part).mapToDouble(Math::log).sum() / figures.size());
  }
}
