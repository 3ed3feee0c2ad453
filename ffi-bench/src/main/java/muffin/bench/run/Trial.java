package muffin.bench.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import muffin.bench.report.Contender;
import muffin.bench.report.Figure;
import muffin.bench.report.Row;

/** One case, between some of its contenders. */
public record Trial(Case subject, List<Contender> contenders) {
  /** Fails unless all contenders return the same result. */
  public void checkAgreement() throws Exception {
    Contender first = contenders.getFirst();
    Object expected = subject.result(first);
    for (Contender other : contenders.subList(1, contenders.size())) {
      Object actual = subject.result(other);
      if (!Objects.deepEquals(expected, actual)) {
        throw new IllegalStateException(
            subject.name()
                + ": "
                + first.id()
                + " returns "
                + show(expected)
                + ", but "
                + other.id()
                + " returns "
                + show(actual));
      }
    }
  }

  /**
   * {@return the figures} The contenders take turns, so that drift in the machine hits all alike.
   */
  public Row measure(Effort effort) throws Exception {
    Map<Contender, List<Figure>> forks = new EnumMap<>(Contender.class);
    List<Contender> running = new ArrayList<>(contenders);
    for (int round = 0; round < subject.forks(effort); round++) {
      for (Contender contender : List.copyOf(round % 2 == 0 ? running : running.reversed())) {
        try {
          Figure fork = subject.fork(contender, effort);
          forks.computeIfAbsent(contender, _ -> new ArrayList<>()).add(fork);
        } catch (Exception e) {
          if (contender != Contender.OTHER) {
            throw e;
          }
          // An older build may lack what the case uses. Its cell stays empty.
          e.printStackTrace(effort.log());
          running.remove(contender);
        }
      }
      if (effort.hasty()) {
        running.removeIf(contender -> isFarBehind(contender, forks));
      }
    }
    Map<Contender, Figure> figures = new EnumMap<>(Contender.class);
    forks.forEach((contender, each) -> figures.put(contender, Figure.of(each)));
    return new Row(subject.name(), subject.title(), subject.group(), figures);
  }

  private static boolean isFarBehind(Contender contender, Map<Contender, List<Figure>> forks) {
    List<Figure> ours = forks.get(Contender.MUFFIN);
    List<Figure> theirs = forks.get(contender);
    return Set.of(Contender.JAVACPP, Contender.JNR, Contender.JNA).contains(contender)
        && ours != null
        && theirs != null
        && Figure.of(theirs).nanos() > 2 * Figure.of(ours).nanos();
  }

  private static String show(Object result) {
    String text = result instanceof int[] numbers ? Arrays.toString(numbers) : result.toString();
    return text.length() > 200 ? text.substring(0, 200) + "..." : text;
  }
}
