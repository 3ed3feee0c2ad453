package muffin.example.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.net.Inet4Address;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import muffin.api.Ref;
import muffin.core.TypeRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibCTest {
  private final LibC c = LibC.bind();

  @Test
  void theProvidersComeFromAModuleThatThisOneDoesNotRead() {
    Module provider = ModuleLayer.boot().findModule("muffin.example.provider").orElseThrow();
    assertThat(LibC.class.getModule().getDescriptor().requires())
        .noneMatch(required -> required.name().equals(provider.getName()));
    assertThat(TypeRegistry.standard().providers())
        .anyMatch(found -> found.getClass().getModule().equals(provider));
  }

  @Test
  void nanosleepTakesADuration() {
    long start = System.nanoTime();
    assertThat(c.nanosleep(Duration.ofMillis(20), Ref.empty())).isZero();
    assertThat(Duration.ofNanos(System.nanoTime() - start))
        .isGreaterThanOrEqualTo(Duration.ofMillis(20));
    assertThat(c.nanosleep(Duration.ofMillis(-20), Ref.empty())).isEqualTo(-1);
  }

  @Test
  void clockGettimeGivesAnInstant() {
    Ref<Instant> now = Ref.empty();
    Instant before = Instant.now();
    assertThat(c.clock_gettime(0, now)).isZero();
    assertThat(now.get()).isBetween(before, Instant.now());
  }

  @Test
  void anAddressIsInNetworkOrderBothWays() {
    Ref<Inet4Address> parsed = Ref.empty();
    assertThat(c.inet_ntoa(Inet4Address.ofLiteral("192.0.2.1"))).isEqualTo("192.0.2.1");
    assertThat(c.inet_aton("192.0.2.7", parsed)).isEqualTo(1);
    assertThat(parsed.get()).isEqualTo(Inet4Address.ofLiteral("192.0.2.7"));
  }

  @Test
  void realpathTakesAndGivesAPath(@TempDir Path folder) throws IOException {
    assertThat(c.realpath(folder.resolve("."), MemorySegment.NULL)).isEqualTo(folder.toRealPath());
    assertThat(c.realpath(folder.resolve("missing"), MemorySegment.NULL)).isNull();
  }

  @Test
  void uuidsSortByTheirMostSignificantBytes() {
    assertThat(c.memcmp(new UUID(0x0100, 0), new UUID(0x00ff, 1), 16)).isPositive();
  }
}
