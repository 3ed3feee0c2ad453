package muffin.bench.run;

import java.util.Map;
import java.util.Set;
import muffin.bench.report.Contender;

/**
 * The conditions in which a contest runs.
 *
 * @param crowded whether other functions run hot first
 * @param virtual whether it runs on a virtual thread
 * @param threads how many threads run it at once
 * @param weight how many times the usual warm-up it needs
 * @param bytes the size of its value, or 0 if it has none to choose
 */
public record Setting(boolean crowded, boolean virtual, int threads, int weight, int bytes) {
  public static final Setting CLEAN = new Setting(false, false, 1, 1, 0);
  public static final Setting HEAVY = new Setting(false, false, 1, 6, 0);
  public static final Setting CROWDED_HEAVY = new Setting(true, false, 1, 6, 0);
  public static final Setting CROWDED = new Setting(true, false, 1, 2, 0);
  public static final Setting VIRTUAL = new Setting(false, true, 1, 2, 0);
  public static final Setting TWO_THREADS = new Setting(false, false, 2, 2, 0);

  public static Setting ofSize(int bytes) {
    return new Setting(false, false, 1, 3, bytes);
  }

  /** {@return whether a contender takes part} An unusual setting is between Muffin and FFM. */
  boolean admits(Contender contender) {
    boolean usual = !crowded && !virtual && threads == 1;
    return usual || Set.of(Contender.MUFFIN, Contender.FFM, Contender.IDLE).contains(contender);
  }

  /** {@return the values of the contest's JMH parameters} */
  Map<String, String> parameters(Contender contender) {
    String crowd = crowded ? contender.id() : "none";
    return bytes == 0
        ? Map.of("crowd", crowd)
        : Map.of("crowd", crowd, "bytes", Integer.toString(bytes));
  }
}
