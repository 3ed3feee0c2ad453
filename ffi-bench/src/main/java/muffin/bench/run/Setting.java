package muffin.bench.run;

import java.util.HashMap;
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
 * @param phase when in the life of its JVM it is timed
 * @param choices the values of the contest's own JMH parameters
 */
public record Setting(
    boolean crowded,
    boolean virtual,
    int threads,
    int weight,
    Phase phase,
    Map<String, String> choices) {
  public static final Setting CLEAN = steady(false, false, 1, 1);
  public static final Setting HEAVY = steady(false, false, 1, 6);
  public static final Setting CROWDED_HEAVY = steady(true, false, 1, 6);
  public static final Setting CROWDED = steady(true, false, 1, 2);
  public static final Setting VIRTUAL = steady(false, true, 1, 2);
  public static final Setting TWO_THREADS = steady(false, false, 2, 2);
  public static final Setting FIRST = new Setting(false, false, 1, 1, Phase.FIRST, Map.of());
  public static final Setting EARLY = new Setting(false, false, 1, 1, Phase.EARLY, Map.of());

  /** When a contest is timed. */
  public enum Phase {
    /** Its first run, and no other. */
    FIRST,
    /** After half a second, whatever the effort. */
    EARLY,
    /** When it is warm. */
    STEADY
  }

  private static Setting steady(boolean crowded, boolean virtual, int threads, int weight) {
    return new Setting(crowded, virtual, threads, weight, Phase.STEADY, Map.of());
  }

  public static Setting ofSize(int bytes) {
    return steady(false, false, 1, 3).with("bytes", Integer.toString(bytes));
  }

  /** {@return a copy that gives one of the contest's JMH parameters a value} */
  public Setting with(String parameter, String value) {
    Map<String, String> more = new HashMap<>(choices);
    more.put(parameter, value);
    return new Setting(crowded, virtual, threads, weight, phase, Map.copyOf(more));
  }

  /** {@return whether a contender takes part} An unusual setting is between Muffin and FFM. */
  boolean admits(Contender contender) {
    boolean usual = !crowded && !virtual && threads == 1;
    return usual || Set.of(Contender.MUFFIN, Contender.FFM, Contender.IDLE).contains(contender);
  }

  /** {@return the values of the contest's JMH parameters} */
  Map<String, String> parameters(Contender contender) {
    Setting all = with("crowd", crowded ? contender.id() : "none");
    return (phase == Phase.FIRST ? all.with("contender", contender.id()) : all).choices;
  }
}
