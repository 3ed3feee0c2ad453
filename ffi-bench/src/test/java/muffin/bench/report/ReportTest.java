package muffin.bench.report;

import static muffin.bench.report.Contender.FFM;
import static muffin.bench.report.Contender.JNI;
import static muffin.bench.report.Contender.MUFFIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import muffin.bench.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

class ReportTest {
  private static Row row(String name, double muffin, double others, double bytes) {
    return new Row(
        name,
        "`Ptr<T>` & " + name,
        Group.CALLS,
        Map.of(
            MUFFIN,
            Figure.of(muffin, bytes),
            FFM,
            Figure.of(others, 0),
            JNI,
            Figure.of(others, 0)));
  }

  private static Target.Verdict judge(String target, Row... rows) {
    return Target.parse(target).getFirst().judge(List.of(rows));
  }

  @Test
  void aRatioIsMetUpToItsLimit() {
    assertThat(judge("a muffin <= 0.5 * ffm", row("a", 50, 100, 0))).isEqualTo(Target.Verdict.MET);
    assertThat(judge("a muffin <= 0.5 * ffm", row("a", 51, 100, 0)))
        .isEqualTo(Target.Verdict.MISSED);
    assertThat(judge("a muffin <= 0.5 * jna", row("a", 51, 100, 0)))
        .isEqualTo(Target.Verdict.UNMEASURED);
  }

  @Test
  void eitherOfTwoBoundsWillDo() {
    String target = "b muffin <= 1.3 * a:muffin or 1 * ffm";
    assertThat(judge(target, row("a", 10, 1, 0), row("b", 20, 25, 0)))
        .isEqualTo(Target.Verdict.MET);
    assertThat(judge(target, row("a", 10, 1, 0), row("b", 20, 15, 0)))
        .isEqualTo(Target.Verdict.MISSED);
    assertThat(judge(target, row("b", 20, 15, 0))).isEqualTo(Target.Verdict.OPEN);
  }

  @Test
  void aBoundCanBeARatioOfRatios() {
    Target scales = Target.parse("b muffin <= 1.1 * a:muffin * ffm / a:ffm").getFirst();
    assertThat(scales.measured(List.of(row("a", 10, 40, 0), row("b", 30, 80, 0))))
        .isEqualTo("1.50");
  }

  @Test
  void bytesAreJudgedWhole() {
    assertThat(judge("a muffin.bytes <= 0", row("a", 1, 1, 0.01))).isEqualTo(Target.Verdict.MET);
    assertThat(judge("a muffin.bytes <= 0", row("a", 1, 1, 0.9))).isEqualTo(Target.Verdict.MISSED);
  }

  @Test
  void aMalformedTargetIsQuoted() {
    assertThatThrownBy(() -> Target.parse("a muffin <= 2 ffm"))
        .hasMessageStartingWith("targets.txt, \"a muffin <= 2 ffm\": expected");
  }

  @Test
  void aFullRunDecidesEveryTarget() {
    List<Row> rows =
        Catalog.all().stream()
            .map(each ->
                new Row(
                    each.name(),
                    each.title(),
                    each.group(),
                    each.contenders().stream()
                        .collect(Collectors.toMap(who -> who, _ -> Figure.of(1, 1)))))
            .toList();
    List<Row> all = Row.withMean(rows);

    assertThat(Target.all())
        .isNotEmpty()
        .allSatisfy(target -> assertThat(target.measured(all)).doesNotContain("?"));
  }

  @Test
  void theMeanIsGeometricAndLeavesOutTheCopiedArray() {
    List<Row> rows = new ArrayList<>(List.of(row("array", 9999, 1, 0)));
    Row.NINE.forEach(name -> rows.add(row(name, name.equals("add") ? 512 : 1, 8, 0)));

    assertThat(Report.targets(rows))
        .containsPattern("`mean` +\\| time ≤ 0.30 × JNI +\\| +0.25 \\| +met")
        .containsPattern("`add` +\\| time ≤ 1.05 × FFM +\\| +64.00 \\| \\*\\*MISSED");
  }

  @Test
  void theChartIsWellFormedAndNeedsAllItsCases() throws Exception {
    List<Row> rows = Row.NINE.stream().map(name -> row(name, 12.5, 500, 0)).toList();
    InputSource svg = new InputSource(new StringReader(Chart.of(rows).orElseThrow()));

    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg)
                .getDocumentElement()
                .getTextContent())
        .contains("Ptr<T> & errno", "12.5 ns", "500 ns");
    assertThat(Chart.of(rows.subList(1, rows.size()))).isEmpty();
  }

  @Test
  void onlyTheTextBetweenTheMarkersIsRewritten(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("page.md"),
            "before\n" + Page.BEGIN + "\nold\n" + Page.END + "\nafter\n");

    new Page(file).write("new\n");

    assertThat(file).hasContent("before\n" + Page.BEGIN + "\n\nnew\n\n" + Page.END + "\nafter\n");
  }

  @Test
  void aPageWithNoMarkersIsLeftAlone(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("page.md"), "prose\n");

    assertThatThrownBy(() -> new Page(file).write("new\n")).hasMessageContaining(Page.BEGIN);
    assertThat(file).hasContent("prose\n");
  }

  @Test
  void aFigureIsTheMedianForkWithItsSpread() {
    Figure forks = Figure.of(List.of(Figure.of(10, 0), Figure.of(30, 0), Figure.of(20, 0)));

    assertThat(forks.describe()).isEqualTo("20.0 ns ±50%");
  }

  @Test
  void aSectionOfTargetsSelectsTheFiguresThatItNeeds() {
    var goals = Report.targeted(List.of("goals"));

    assertThat(goals.test("add", JNI)).as("for the mean").isTrue();
    assertThat(goals.test("fields120", MUFFIN)).as("as a bound").isTrue();
    assertThat(goals.test("add", FFM)).isFalse();
  }
}
