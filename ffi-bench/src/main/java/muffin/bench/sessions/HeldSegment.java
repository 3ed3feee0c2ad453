package muffin.bench.sessions;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.MemorySegment;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A segment as an argument, whose memory the call holds open. */
public class HeldSegment extends Held {
  /** Whose memory Muffin is given: a {@code session}'s, or an {@code arena}'s. */
  @Param("session")
  public String owner;

  MemorySegment passed;
  MemorySegment byHand;

  @Setup
  public void allocate() {
    passed = (owner.equals("session") ? session() : arena()).allocateFrom(JAVA_INT, 7);
    byHand = arena().allocateFrom(JAVA_INT, 7);
  }

  @Benchmark
  public int muffin() {
    return LIB.firstOfSegment(passed);
  }

  @Benchmark
  public int ffm() throws Throwable {
    return (int) FIRST_OF.invokeExact(byHand);
  }
}
