package muffin.bench.sessions;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import muffin.core.Session;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Opens a session, allocates an {@code int}, passes it to C, and closes. */
public class ShortSession extends Held {
  int number = 7;
  boolean shared;

  @Setup
  public void choose() {
    shared = kind.equals("shared");
  }

  @Benchmark
  public int muffin() {
    try (Session session = shared ? Session.shared() : Session.confined()) {
      return LIB.firstOfSegment(session.allocateFrom(JAVA_INT, number));
    }
  }

  @Benchmark
  public int ffm() throws Throwable {
    try (Arena arena = shared ? Arena.ofShared() : Arena.ofConfined()) {
      return (int) FIRST_OF.invokeExact(arena.allocateFrom(JAVA_INT, number));
    }
  }
}
