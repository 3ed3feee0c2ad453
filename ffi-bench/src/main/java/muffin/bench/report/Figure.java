package muffin.bench.report;

import java.util.Collections;
import java.util.List;

/**
 * What one contender cost in one case.
 *
 * @param nanos the time of the median fork: the fastest would hide a compilation that often goes
 *     wrong
 * @param fastestNanos the time of the fastest fork
 * @param slowestNanos the time of the slowest fork
 * @param bytes the bytes of the worst fork; NaN where they are not measured
 */
public record Figure(double nanos, double fastestNanos, double slowestNanos, double bytes) {
  /** {@return the figure of one fork} */
  public static Figure of(double nanos, double bytes) {
    return new Figure(nanos, nanos, nanos, bytes);
  }

  /** {@return the figure of several forks} */
  public static Figure of(List<Figure> forks) {
    return new Figure(
        median(forks.stream().map(Figure::nanos).toList()),
        Collections.min(forks.stream().map(Figure::fastestNanos).toList()),
        Collections.max(forks.stream().map(Figure::slowestNanos).toList()),
        Collections.max(forks.stream().map(Figure::bytes).toList()));
  }

  /** {@return the time, and if there were several forks, how far apart the extremes are} */
  public String describe() {
    return Units.time(nanos)
        + (fastestNanos == slowestNanos
            ? ""
            : " ±" + Math.round(50 * (slowestNanos - fastestNanos) / nanos) + "%");
  }

  /** {@return the middle value, or the mean of the middle two} */
  public static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }
}
