package muffin.bench.report;

import java.util.Locale;

/** Writes numbers for people. */
public final class Units {
  private Units() {}

  /** {@return a time, in the unit that suits it} */
  public static String time(double nanos) {
    if (nanos >= 1e6) {
      return number(nanos / 1e6) + " ms";
    }
    return nanos >= 1e5 ? number(nanos / 1e3) + " µs" : number(nanos) + " ns";
  }

  static String ratio(double ratio) {
    return String.format(Locale.ROOT, ratio < 0.095 ? "%.3f" : "%.2f", ratio);
  }

  static String bytes(double bytes) {
    return Double.isNaN(bytes) ? "" : String.format(Locale.ROOT, "%,.0f", bytes);
  }

  private static String number(double value) {
    return String.format(
        Locale.ROOT, value < 9.995 ? "%.2f" : value < 99.95 ? "%.1f" : "%,.0f", value);
  }
}
