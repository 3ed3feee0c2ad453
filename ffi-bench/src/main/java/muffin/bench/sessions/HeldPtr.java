package muffin.bench.sessions;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.MemorySegment;
import muffin.api.CTypes;
import muffin.api.Ptr;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A {@code Ptr} as an argument, whose memory the call holds open. */
public class HeldPtr extends Held {
  /** Whose memory Muffin is given: a {@code session}'s, or an {@code arena}'s. */
  @Param("session")
  public String owner;

  Ptr<Integer> passed;
  MemorySegment byHand;

  @Setup
  public void allocate() {
    passed =
        owner.equals("session")
            ? session().copyOf(Integer.class, 7)
            : CTypes.INT.at(arena().allocateFrom(JAVA_INT, 7));
    byHand = arena().allocateFrom(JAVA_INT, 7);
  }

  @Benchmark
  public int muffin() {
    return LIB.firstOfPtr(passed);
  }

  @Benchmark
  public int ffm() throws Throwable {
    return (int) FIRST_OF.invokeExact(byHand);
  }
}
