package muffin.bench.startup;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import muffin.bench.peer.Workshop;
import muffin.bench.report.Contender;
import muffin.bench.report.Figure;
import muffin.bench.report.Group;
import muffin.bench.run.Case;
import muffin.bench.run.Effort;

/**
 * The time from starting a JVM to its exit, for a program that binds a library and calls some of
 * its functions once each.
 */
public record WholeProcess(Programs programs) implements Case {
  @Override
  public String name() {
    return "startup." + programs.count() + "." + programs.called();
  }

  @Override
  public String title() {
    return String.format(
        Locale.ROOT, "Process: declare %,d, call %d", programs.count(), programs.called());
  }

  @Override
  public Group group() {
    return Group.STARTUP;
  }

  @Override
  public List<Contender> contenders() {
    List<Contender> contenders =
        new ArrayList<>(
            List.of(
                Contender.MUFFIN, Contender.PREPARED, Contender.FFM, Contender.JNR, Contender.JNA));
    // A java.lang.reflect.Proxy cannot hold thousands of methods.
    if (programs.count() <= 1000) {
      contenders.add(Contender.PROXY);
    }
    return contenders;
  }

  @Override
  public Object result(Contender contender) throws IOException {
    return Workshop.run(programs.command(program(contender), contender, List.of()));
  }

  @Override
  public int forks(Effort effort) {
    return effort.launches();
  }

  @Override
  public Figure fork(Contender contender, Effort effort) throws IOException {
    List<String> command = programs.command(program(contender), contender, effort.jvmOptions());
    long start = System.nanoTime();
    String printed = Workshop.run(command);
    long nanos = System.nanoTime() - start;
    effort.log().println(printed);
    return Figure.of((double) nanos, Double.NaN);
  }

  private static String program(Contender contender) {
    return contender == Contender.PREPARED
        ? "MuffinStart"
        : contender.name().charAt(0) + contender.id().substring(1) + "Start";
  }
}
