package muffin.example.provider.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.util.UUID;
import muffin.api.Ref;
import muffin.core.TypeRegistry;
import muffin.testkit.HeaderCheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Plain Jupiter tests run beside the contracts. */
class JupiterTest {
  record Times(Duration it_interval, Duration it_value) {}

  interface Timers {
    int timerfd_gettime(int timer, Ref<Times> times);
  }

  @Test
  @Tag("host")
  void theBindingIsTrueToItsHeader() {
    HeaderCheck check = HeaderCheck.including("sys/timerfd.h");
    check.verify(Times.class, "struct itimerspec");
    check.verify(Timers.class);
  }

  // The laws cannot tell one byte order from another: a round trip holds in both.
  @Test
  void aUuidLiesMostSignificantByteFirst() {
    byte[] bytes = new byte[16];
    UUID id = UUID.fromString("00112233-4455-6677-8899-aabbccddeeff");
    TypeRegistry.standard()
        .of(UUID.class)
        .write(MemorySegment.ofArray(bytes), 0, id, Arena.global());
    assertThat(bytes).asHexString().isEqualTo("00112233445566778899AABBCCDDEEFF");
  }
}
