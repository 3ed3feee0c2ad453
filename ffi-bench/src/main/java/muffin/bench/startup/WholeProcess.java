package muffin.bench.startup;

import java.io.IOException;
import java.util.List;
import muffin.bench.peer.Workshop;
import muffin.bench.report.Contender;
import muffin.bench.report.Figure;
import muffin.bench.report.Group;
import muffin.bench.run.Case;
import muffin.bench.run.Effort;

/**
 * The time from starting a JVM to its exit, for a program that binds a library and calls it once.
 */
public record WholeProcess(Programs programs) implements Case {
  @Override
  public String name() {
    return "startup";
  }

  @Override
  public String title() {
    return "Process: bind " + programs.count() + " functions (FFM: 1), call one";
  }

  @Override
  public Group group() {
    return Group.STARTUP;
  }

  @Override
  public List<Contender> contenders() {
    return List.of(Contender.MUFFIN, Contender.FFM, Contender.FLOOR, Contender.JNR, Contender.JNA);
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
    return contender.name().charAt(0) + contender.id().substring(1) + "Start";
  }
}
