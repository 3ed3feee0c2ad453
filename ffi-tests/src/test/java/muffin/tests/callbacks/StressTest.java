package muffin.tests.callbacks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import muffin.api.Ptr;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.callbacks.Stress.Name;
import muffin.tests.callbacks.Stress.Step;
import muffin.tests.support.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What must not add up, and what must not be lost when memory runs out. */
@Tag("portable")
class StressTest {
  private final Stress c = Library.load(Stress.library()).bind(Stress.class);
  private final Name name = n -> "name " + n;

  record Table(int version, Step step) {}

  @Test
  void aLambdaHasOneStubInEachSessionHoweverOftenItIsWritten() {
    Step twice = n -> 2 * n;
    Set<Long> stubs = new HashSet<>();
    try (Session lasting = Session.confined()) {
      Ptr<Step> kept = lasting.alloc(Step.class);
      try (Session brief = Session.confined()) {
        Ptr<Table> table = brief.alloc(Table.class);
        for (int i = 0; i < 100; i++) {
          table.set(new Table(i, twice));
          kept.set(twice);
          stubs.add(FunctionPointers.addressOf(table.get().step()).address());
          stubs.add(FunctionPointers.addressOf(kept.get()).address());
        }
      }
      assertThat(stubs).hasSize(2);
      assertThat(c.apply_stored(kept, 4)).isEqualTo(8);
      kept.set(n -> n + 1);
      assertThat(c.apply_stored(kept, 4)).isEqualTo(5);
    }
  }

  @Test
  void equalTextsShareOneCopy() {
    try (Session session = Session.shared()) {
      Name retained = session.retain(Name.class, name);
      for (int round = 0; round < 2; round++) {
        assertThat(List.of(c.moves(name), c.moves(retained))).containsOnly(0);
        assertThat(List.of(c.moves_on_thread(name), c.moves_on_thread(retained))).containsOnly(0);
      }
    }
    assertThat(c.member_moves(n -> new Stress.Named(n, "same"))).isZero();
  }

  @Test
  void aCopyThatCHasWrittenOnIsNotGivenAgain() {
    assertThat(c.scribble(name, 'N')).isOne();
    assertThat(c.scribble(name, 0xff)).isOne();
  }

  @Test
  void manyCallbacksAreCopiedBackAsThemselves() {
    Step[] all = new Step[300];
    Arrays.setAll(all, i -> (Step) n -> n + i);
    List<Step> before = List.of(all);
    c.reverse(all, all.length);
    assertThat(all).containsExactlyElementsOf(before.reversed());
    c.reverse(all, all.length);
    assertThat(all).containsExactlyElementsOf(before);
  }

  @Tag("host")
  @Test
  void aFullHeapIsReportedAndIdleStubsHoldNoFrames() {
    String output =
        ChildJvm.onModulePath()
            .options(
                "-Xmx24m",
                "-XX:MaxDirectMemorySize=200m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1")
            .run(Exhaustion.class, Stress.library().toString())
            .assertSuccess()
            .stdout();
    assertThat(output.lines())
        .containsExactly("0", "out of memory", "out of memory", "returned 0", "frames are freed");
  }
}
