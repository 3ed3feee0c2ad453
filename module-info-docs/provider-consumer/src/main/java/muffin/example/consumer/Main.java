package muffin.example.consumer;

import java.lang.foreign.MemorySegment;
import java.net.Inet4Address;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import muffin.api.Ref;

/** Calls libc with the JDK's own types. */
public final class Main {
  private static final int CLOCK_REALTIME = 0;

  private Main() {}

  public static void main(String[] arguments) {
    LibC c = LibC.bind();
    Ref<Instant> now = Ref.empty();
    c.nanosleep(Duration.ofMillis(20), Ref.empty());
    c.clock_gettime(CLOCK_REALTIME, now);
    IO.println(now.get());
    IO.println(c.inet_ntoa(Inet4Address.ofLiteral("192.0.2.1")));
    IO.println(c.realpath(Path.of("."), MemorySegment.NULL));
  }
}
