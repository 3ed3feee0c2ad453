package muffin.bench.sessions;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static muffin.bench.peer.Handles.downcall;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import muffin.api.Ptr;
import muffin.api.annotation.Symbol;
import muffin.bench.peer.BenchLibrary;
import muffin.bench.program.Contest;
import muffin.core.Session;
import org.openjdk.jmh.annotations.Param;

/** A contest over memory of one kind of lifetime. FFM always has the JDK's arena of that kind. */
public abstract class Held extends Contest {
  static final Functions LIB = BenchLibrary.bind(Functions.class);
  static final MethodHandle FIRST_OF =
      downcall("first_of", FunctionDescriptor.of(JAVA_INT, ADDRESS));

  /** {@code global}, {@code confined}, {@code shared} or {@code auto}. */
  @Param("confined")
  public String kind;

  interface Functions {
    @Symbol("first_of")
    int firstOfSegment(MemorySegment values);

    @Symbol("first_of")
    int firstOfPtr(Ptr<Integer> values);
  }

  Session session() {
    return switch (kind) {
      case "global" -> Session.global();
      case "confined" -> Session.confined();
      case "shared" -> Session.shared();
      default -> Session.auto();
    };
  }

  @SuppressWarnings("MustBeClosedChecker") // Most stay open as long as the fork.
  Arena arena() {
    return switch (kind) {
      case "global" -> Arena.global();
      case "confined" -> Arena.ofConfined();
      case "shared" -> Arena.ofShared();
      default -> Arena.ofAuto();
    };
  }
}
