package muffin.bench.run;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;

/**
 * How a run measures.
 *
 * @param forks the forks of each contender
 * @param warmups the iterations of a fork that are thrown away
 * @param iterations the iterations of a fork that count
 * @param millis the length of an iteration
 * @param launches how often each start-up program runs
 * @param hasty whether a peer that is far behind after one fork gets no more
 * @param jvmOptions more options for every JVM that is measured
 * @param log where JMH and its forks print
 */
public record Effort(
    int forks,
    int warmups,
    int iterations,
    int millis,
    int launches,
    boolean hasty,
    List<String> jvmOptions,
    PrintStream log) {
  /** {@return the method, in words} */
  public String describe() {
    return String.format(
        Locale.ROOT,
        """
        JMH forks: %d for each contender, taking turns, and at most 3 for large values.%s
        A fork warms up for %d × %d ms and takes the median of %d × %d ms; heavy cases run longer.
        Its heap is of a fixed size, and touched beforehand. Start-up has %d runs.\
        """,
        forks,
        hasty ? " JavaCPP, JNR-FFI and JNA get one where it takes twice Muffin's time." : "",
        warmups,
        millis,
        iterations,
        millis,
        launches);
  }
}
