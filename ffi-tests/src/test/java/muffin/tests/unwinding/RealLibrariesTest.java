package muffin.tests.unwinding;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import muffin.api.annotation.Kept;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.support.CCompiler;
import muffin.tests.support.ChildJvm;
import muffin.tests.support.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With {@code -Dmuffin.failures=100000}, it also requires that memory stays flat. */
@Tag("host")
@Tag("machine-code")
class RealLibrariesTest {
  private static final int COUNT = Integer.getInteger("muffin.failures", 400);

  @ParameterizedTest
  @CsvSource({
    "-Xint, -XX:+UseG1GC, platform",
    "-XX:TieredStopAtLevel=1, -XX:+UseZGC, platform",
    "-XX:-TieredCompilation, -XX:+UseG1GC, virtual"
  })
  void libjpegLibpngAndLuaFailAgainAndAgain(String compiler, String collector, String thread) {
    int count = compiler.equals("-Xint") ? Math.min(COUNT, 2000) : COUNT; // It is slow.
    String library = CCompiler.GCC.compile(Images.class, "images.c", "-ljpeg", "-lpng").toString();
    Outcome outcome =
        ChildJvm.onModulePath()
            .options(compiler, collector, "-Xms64m", "-Xmx64m", "-XX:+AlwaysPreTouch")
            .options("-XX:CompileThreshold=1000")
            .timeout(Duration.ofMinutes(8 + count / 5000))
            .run(Failing.class, library, "" + count, thread)
            .assertSuccess();
    assertThat(outcome.stdout())
        .contains("libjpeg failed " + count, "libpng failed " + count, "Lua failed " + 10 * count);
    assertThat(outcome.stderr()).isEmpty();
    IO.print(outcome.stdout());
  }

  interface Tick {
    void tick(MemorySegment timer);
  }

  interface Uv {
    int UV_TIMER = 13;

    long uv_loop_size();

    long uv_handle_size(int type);

    int uv_loop_init(MemorySegment loop);

    int uv_timer_init(MemorySegment loop, MemorySegment timer);

    int uv_timer_start(MemorySegment timer, @Kept Tick tick, long after, long every);

    void uv_close(MemorySegment handle, MemorySegment closed);

    int uv_run(MemorySegment loop, int mode);

    int uv_loop_close(MemorySegment loop);
  }

  @Test
  void aTimersExceptionIsSeenWhileTheLoopRuns() {
    Uv uv = Library.load("uv").bind(Uv.class);
    List<String> events = new ArrayList<>();
    try (Session session = Session.confined()) {
      MemorySegment loop = session.allocate(uv.uv_loop_size(), 16);
      MemorySegment timer = session.allocate(uv.uv_handle_size(Uv.UV_TIMER), 16);
      session.onCallbackError(thrown -> events.add(thrown.getMessage()));
      Tick tick =
          _ -> {
            events.add("tick");
            if (events.size() >= 3) {
              uv.uv_close(timer, null);
            }
            throw new IllegalStateException("late");
          };
      uv.uv_loop_init(loop);
      uv.uv_timer_init(loop, timer);
      uv.uv_timer_start(timer, session.retain(Tick.class, tick), 1, 1);
      assertThat(uv.uv_run(loop, 0)).isZero();
      assertThat(uv.uv_loop_close(loop)).isZero();
    }
    assertThat(events).containsExactly("tick", "late", "tick", "late");
  }
}
