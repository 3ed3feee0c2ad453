package muffin.tests.lifetimes;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import muffin.api.Ptr;
import muffin.api.annotation.C;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.In;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.support.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a program has dropped, Muffin lets go of. */
class LeaksTest {
  interface LibC {
    Ptr<Byte> memchr(@In byte[] data, int value, @C("size_t") long size);

    int abs(int number);
  }

  static final class Searches {
    public static void main(String[] arguments) {
      LibC c = Library.system().bind(LibC.class);
      byte[] data = new byte[1 << 20];
      for (int i = 0; i < 200; i++) {
        c.memchr(data, 0, data.length);
      }
    }
  }

  @Test
  @Tag("host")
  void droppedPointersIntoALargeArgumentDoNotUseUpDirectMemory() {
    ChildJvm.onModulePath()
        .options("-XX:MaxDirectMemorySize=32m", "-XX:+DisableExplicitGC")
        .run(Searches.class)
        .assertSuccess();
  }

  interface Texts {
    @FreeWith("free_text")
    String empty_text(@In byte[] copy, @C("size_t") long size);

    int unfreed_count();
  }

  /** Under {@code scripts/test-allocators}, a result may start just where the copy ends. */
  @Test
  void aResultThatLiesNextToAnArgumentsCopyIsFreed() {
    Texts c = Fixture.bind(Texts.class);
    for (int size = 4096; size <= 1 << 20; size *= 2) {
      for (int less = 0; less <= 64; less++) {
        c.empty_text(new byte[size - less], size);
      }
    }
    assertThat(c.unfreed_count()).isZero();
  }

  @Test
  void anAutomaticSessionClosesThoughItsCallbacksUseIt() {
    AtomicInteger closed = new AtomicInteger();
    for (int i = 0; i < 30; i++) {
      leaveASession(i % 3, closed);
    }
    assertThat(Fixture.collectUntil(() -> closed.get() == 30)).as("%s of 30", closed).isTrue();
  }

  private static void leaveASession(int way, AtomicInteger closed) {
    Session session = Session.auto();
    Ptr<Integer> cell = session.alloc(int.class);
    Runnable other = session.retain(Runnable.class, () -> {});
    session.retain(
        Runnable.class,
        List.<Runnable>of(() -> cell.set(1), () -> session.allocate(1), other).get(way));
    session.onClose(closed::incrementAndGet);
  }

  @Test
  void bindingAgainAndAgainLeavesNoClasses() {
    Runnable binds =
        () -> {
          for (int i = 0; i < 300; i++) {
            assertThat(Library.system().bind(LibC.class).abs(-i)).isEqualTo(i);
          }
        };
    binds.run();
    Fixture.collect();
    int before = ManagementFactory.getClassLoadingMXBean().getLoadedClassCount();
    binds.run();
    assertThat(
            Fixture.collectUntil(() ->
                ManagementFactory.getClassLoadingMXBean().getLoadedClassCount() < before + 100))
        .isTrue();
  }
}
