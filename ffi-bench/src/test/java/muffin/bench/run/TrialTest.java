package muffin.bench.run;

import static muffin.bench.report.Contender.FFM;
import static muffin.bench.report.Contender.JNA;
import static muffin.bench.report.Contender.MUFFIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import muffin.bench.report.Contender;
import muffin.bench.report.Figure;
import muffin.bench.report.Group;
import muffin.bench.report.Row;
import org.junit.jupiter.api.Test;

class TrialTest {
  private final List<Contender> turns = new ArrayList<>();
  private String classPath = "";

  /** JNA gets the wrong answer, and the n-th fork takes n ns and allocates 10 - n bytes. */
  private final Case subject =
      new Case() {
        @Override
        public String name() {
          return "sum";
        }

        @Override
        public String title() {
          return "A sum";
        }

        @Override
        public Group group() {
          return Group.CALLS;
        }

        @Override
        public List<Contender> contenders() {
          return List.of(MUFFIN, FFM, JNA);
        }

        @Override
        public Object result(Contender contender) {
          return new int[] {1, contender == JNA ? 3 : 2};
        }

        @Override
        public int forks(Effort effort) {
          return effort.forks();
        }

        @Override
        public Figure fork(Contender contender, Effort effort) {
          turns.add(contender);
          classPath = System.getProperty("java.class.path");
          return Figure.of(turns.size(), 10 - turns.size());
        }
      };

  @Test
  void aContenderThatDisagreesIsNamed() {
    assertThatThrownBy(new Trial(subject, subject.contenders())::checkAgreement)
        .hasMessage("sum: muffin returns [1, 2], but jna returns [1, 3]");
  }

  @Test
  void forksTakeTurnsAndGiveTheMedianTimeAndTheWorstBytes() throws Exception {
    Row row =
        new Trial(subject, subject.contenders())
            .measure(new Effort(3, 1, 1, 1, 1, false, List.of(), System.err));

    assertThat(turns).containsExactly(MUFFIN, FFM, JNA, JNA, FFM, MUFFIN, MUFFIN, FFM, JNA);
    assertThat(row.figures()).containsEntry(MUFFIN, new Figure(6, 1, 7, 9));
  }

  @Test
  void inHasteAPeerThatIsFarBehindGetsOneFork() throws Exception {
    new Trial(subject, subject.contenders())
        .measure(new Effort(2, 1, 1, 1, 1, true, List.of(), System.err));

    assertThat(turns).containsExactly(MUFFIN, FFM, JNA, FFM, MUFFIN);
  }

  @Test
  void anotherBuildRunsMuffinsBenchmarkOnItsOwnJars() throws Exception {
    String ours = System.getProperty("java.class.path");

    new OtherBuild(subject, "/old/muffin-core.jar")
        .fork(Contender.OTHER, new Effort(1, 1, 1, 1, 1, false, List.of(), System.err));

    assertThat(turns).containsExactly(MUFFIN);
    assertThat(classPath)
        .startsWith("/old/muffin-core.jar")
        .doesNotContain("ffi-core")
        .contains("jmh-core");
    assertThat(System.getProperty("java.class.path")).isEqualTo(ours);
  }
}
