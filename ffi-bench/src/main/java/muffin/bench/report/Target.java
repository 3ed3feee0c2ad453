package muffin.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import muffin.bench.peer.Workshop;

/** A figure that must be within at least one of its bounds. They are listed in targets.txt. */
record Target(String section, Operand figure, List<Bound> bounds) {
  enum Verdict {
    MET("met"),
    MISSED("**MISSED**"),
    /** It is beyond every bound that was measured, but another was not. */
    OPEN("undecided"),
    UNMEASURED("");

    final String label;

    Verdict(String label) {
      this.label = label;
    }
  }

  static List<Target> all() {
    return parse(Workshop.resource(Target.class, "targets.txt"));
  }

  static List<Target> parse(String text) {
    List<Target> targets = new ArrayList<>();
    String section = "";
    for (String line : text.lines().map(String::strip).toList()) {
      if (line.startsWith("[") && line.endsWith("]")) {
        section = line.substring(1, line.length() - 1);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        targets.addAll(parseLine(section, line));
      }
    }
    return targets;
  }

  private static List<Target> parseLine(String section, String line) {
    String[] words = line.split(" +", 4);
    try {
      if (words.length < 4 || !words[2].equals("<=")) {
        throw new IllegalArgumentException("expected CASE FIGURE <= BOUND");
      }
      List<Target> targets = new ArrayList<>();
      for (String name : words[0].split(",", -1)) {
        List<Bound> bounds =
            Stream.of(words[3].split(" +or +")).map(bound -> Bound.parse(bound, name)).toList();
        targets.add(new Target(section, Operand.parse(words[1], name), bounds));
      }
      return targets;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("targets.txt, \"" + line + "\": " + e.getMessage(), e);
    }
  }

  /** {@return every figure that it names} */
  Stream<Operand> operands() {
    return Stream.concat(
        Stream.of(figure),
        bounds.stream()
            .flatMap(bound -> Stream.concat(bound.times().stream(), bound.over().stream())));
  }

  Verdict judge(List<Row> rows) {
    int missed = 0;
    for (Bound bound : bounds) {
      double measured = bound.scale(figure.in(rows), rows);
      if (measured <= bound.limit().doubleValue()) {
        return Verdict.MET;
      }
      missed += Double.isNaN(measured) ? 0 : 1;
    }
    return missed == 0
        ? Verdict.UNMEASURED
        : missed == bounds.size() ? Verdict.MISSED : Verdict.OPEN;
  }

  /** {@return what was measured, on the scale of each bound} */
  String measured(List<Row> rows) {
    StringJoiner text = new StringJoiner(", ");
    for (Bound bound : bounds) {
      double measured = bound.scale(figure.in(rows), rows);
      text.add(Double.isNaN(measured) ? "?" : bound.format(measured));
    }
    return text.toString();
  }

  String describe() {
    String who = figure.contender() == Contender.MUFFIN ? "" : figure.contender().label + " ";
    return bounds.stream()
        .map(bound -> bound.describe(figure.caseName()))
        .collect(
            Collectors.joining(", or ", who + (figure.bytes() ? "bytes" : "time") + " ≤ ", ""));
  }
}
