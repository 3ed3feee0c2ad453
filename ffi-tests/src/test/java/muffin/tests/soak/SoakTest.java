package muffin.tests.soak;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Length;
import muffin.core.Library;
import muffin.tests.support.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("host")
class SoakTest {
  /** With a fixed heap, and no C2 whose work areas come and go, any growth is a leak. */
  private static ChildJvm steadyJvm() {
    return ChildJvm.onModulePath()
        .options(
            "-Xms128m",
            "-Xmx128m",
            "-XX:+AlwaysPreTouch",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1")
        .timeout(Duration.ofMinutes(5));
  }

  @Test
  void aShortSoakIsRightAndFlat() {
    assertThat(steadyJvm().run(Soak.class, "600000").assertSuccess().stdout())
        .contains("Every result was right");
  }

  /** Prints how many bytes C's heap grows by over a million owned strings. */
  public static final class OwnedText {
    @SuppressWarnings("ArrayRecordComponent")
    record HeapUse(@Length(7) long[] other, long allocated, @Length(2) long[] rest) {}

    interface LibC {
      @FreeWith("free")
      String strdup(String text);

      HeapUse mallinfo2();
    }

    private OwnedText() {}

    public static void main(String[] arguments) {
      LibC libc = Library.system().bind(LibC.class);
      String text = "owned".repeat(20);
      long before = libc.mallinfo2().allocated();
      for (int i = 0; i < 1_000_000; i++) {
        if (!libc.strdup(text).equals(text)) {
          throw new AssertionError("wrong copy " + i);
        }
      }
      IO.print(libc.mallinfo2().allocated() - before);
    }
  }

  @Test
  void aMillionOwnedStringsAreAllFreed() {
    assertThat(Long.parseLong(steadyJvm().run(OwnedText.class).assertSuccess().stdout()))
        .isLessThan(8 << 20);
  }
}
