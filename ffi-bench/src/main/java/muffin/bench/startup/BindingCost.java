package muffin.bench.startup;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import muffin.bench.peer.Workshop;
import muffin.bench.report.Contender;
import muffin.bench.report.Figure;
import muffin.bench.report.Group;
import muffin.bench.run.Case;
import muffin.bench.run.Effort;

/**
 * The time of one {@code bind}, and the heap and metaspace that it keeps. A small interface is
 * bound first, so that loading Muffin's own classes does not hide how the cost grows.
 */
public record BindingCost(Programs programs) implements Case {
  private static final Pattern OUTPUT =
      Pattern.compile("result (\\d+), nanos (\\d+), bytes (-?\\d+)");

  @Override
  public String name() {
    return "bind." + programs.count();
  }

  @Override
  public String title() {
    return String.format(Locale.ROOT, "`bind` alone, of %,d functions", programs.count());
  }

  @Override
  public Group group() {
    return Group.STARTUP;
  }

  @Override
  public List<Contender> contenders() {
    return List.of(Contender.MUFFIN);
  }

  @Override
  public Object result(Contender contender) throws IOException {
    return parse(run(List.of())).group(1);
  }

  @Override
  public int forks(Effort effort) {
    return effort.forks();
  }

  @Override
  public Figure fork(Contender contender, Effort effort) throws IOException {
    String printed = run(effort.jvmOptions());
    effort.log().println(printed);
    var output = parse(printed);
    return Figure.of(Double.parseDouble(output.group(2)), Double.parseDouble(output.group(3)));
  }

  private String run(List<String> jvmOptions) throws IOException {
    return Workshop.run(programs.command("MuffinBinding", Contender.MUFFIN, jvmOptions));
  }

  private static MatchResult parse(String printed) throws IOException {
    return OUTPUT
        .matcher(printed)
        .results()
        .findFirst()
        .orElseThrow(() -> new IOException("MuffinBinding printed no figures:\n" + printed));
  }
}
