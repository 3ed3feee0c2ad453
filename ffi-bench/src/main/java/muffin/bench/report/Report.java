package muffin.bench.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Writes a run's figures, and how they stand against the targets, as Markdown. */
public final class Report {
  private static final String LEGEND =
      """
      A time is the median fork's, and ± is half the distance from the fastest fork to the slowest. A
      ratio is Muffin's time over another's. "Bytes" is what a Muffin call allocates on the heap in
      its worst fork, and "Bytes kept" is the heap and metaspace that a binding holds.
      """;

  private Report() {}

  /** {@return a table for each group that has rows} */
  public static String of(String method, List<Row> measured) {
    List<Row> rows = Row.withMean(measured);
    StringBuilder text = new StringBuilder(method).append('\n').append(LEGEND);
    for (Group group : Group.values()) {
      List<Row> members = rows.stream().filter(row -> row.group() == group).toList();
      if (!members.isEmpty()) {
        text.append("\n### ").append(group.heading).append("\n\n").append(figures(group, members));
      }
    }
    return text.toString();
  }

  private static MarkdownTable figures(Group group, List<Row> rows) {
    List<Contender> columns =
        rows.stream().flatMap(row -> row.figures().keySet().stream()).distinct().sorted().toList();
    List<Contender> rivals =
        Stream.of(
                Contender.OTHER,
                group == Group.STARTUP ? Contender.JNA : Contender.FFM,
                Contender.JNI)
            .filter(columns::contains)
            .toList();
    List<String> headings = new ArrayList<>(List.of("Case", "What"));
    columns.forEach(contender -> headings.add(contender.label));
    rivals.forEach(rival -> headings.add("× " + rival.label));
    boolean hasBytes = !group.bytesHeading.isEmpty();
    if (hasBytes) {
      headings.add(group.bytesHeading);
    }

    MarkdownTable table = new MarkdownTable(2, headings);
    for (Row row : rows) {
      Optional<Figure> muffin = row.figure(Contender.MUFFIN);
      List<String> cells = new ArrayList<>(List.of("`" + row.name() + "`", row.title()));
      for (Contender contender : columns) {
        cells.add(row.figure(contender).map(Figure::describe).orElse(""));
      }
      for (Contender rival : rivals) {
        cells.add(
            muffin
                .flatMap(ours ->
                    row.figure(rival).map(theirs -> Units.ratio(ours.nanos() / theirs.nanos())))
                .orElse(""));
      }
      if (hasBytes) {
        cells.add(muffin.map(ours -> Units.bytes(ours.bytes())).orElse(""));
      }
      table.add(cells);
    }
    return table;
  }

  /** {@return the sections of the targets} */
  public static List<String> sections() {
    return Target.all().stream().map(Target::section).distinct().toList();
  }

  /** {@return whether a target of one of these sections needs a contender's figure in a case} */
  public static BiPredicate<String, Contender> targeted(List<String> sections) {
    List<Operand> needed =
        Target.all().stream()
            .filter(target -> sections.contains(target.section()))
            .flatMap(Target::operands)
            .toList();
    return (name, who) ->
        needed.stream()
            .anyMatch(operand ->
                operand.contender() == who
                    && (operand.caseName().equals(name)
                        || (operand.caseName().equals("mean") && Row.NINE.contains(name))));
  }

  /** {@return a table of the targets that these rows bear on, and the count of each verdict} */
  public static String targets(List<Row> measured) {
    List<Row> rows = Row.withMean(measured);
    MarkdownTable table = new MarkdownTable(2, List.of("Case", "Target", "Measured", "Verdict"));
    List<Target> targets = Target.all();
    List<Target.Verdict> verdicts = new ArrayList<>();
    for (Row row : rows) {
      for (Target target : targets) {
        Target.Verdict verdict = target.judge(rows);
        if (target.figure().caseName().equals(row.name()) && verdict != Target.Verdict.UNMEASURED) {
          verdicts.add(verdict);
          table.add(
              List.of(
                  "`" + row.name() + "`", target.describe(), target.measured(rows), verdict.label));
        }
      }
    }
    int met = Collections.frequency(verdicts, Target.Verdict.MET);
    int missed = Collections.frequency(verdicts, Target.Verdict.MISSED);
    int open = targets.size() - met - missed;
    return "\n### Targets\n\n"
        + (verdicts.isEmpty() ? "" : table + "\n")
        + met
        + " met, "
        + missed
        + " missed"
        + (open == 0 ? "" : ", " + open + " not decided by this run")
        + ".\n";
  }
}
