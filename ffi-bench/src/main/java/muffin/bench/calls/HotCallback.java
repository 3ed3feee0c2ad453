package muffin.bench.calls;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import muffin.bench.peer.Ffm;
import muffin.bench.peer.Floor;
import muffin.bench.peer.JavaCpp;
import muffin.bench.peer.Jna;
import muffin.bench.peer.Jni;
import muffin.bench.peer.Jnr;
import muffin.bench.peer.Lwjgl;
import muffin.bench.peer.Muffin;
import muffin.bench.program.Contest;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** One lambda, which C calls in a loop. The time is for one callback. */
@OperationsPerInvocation(HotCallback.TERMS)
public class HotCallback extends Contest {
  static final int TERMS = 100;

  private static final class Stub {
    static final MemorySegment NEXT = Ffm.stub(i -> i + 1, Arena.global());
  }

  private static final class LwjglStub {
    static final MemorySegment NEXT = Lwjgl.Term.BINDER.allocate(Arena.global(), i -> i + 1);
  }

  private static final class JavaCppStub {
    static final JavaCpp.Term NEXT =
        new JavaCpp.Term() {
          @Override
          public int call(int i) {
            return i + 1;
          }
        };
  }

  @Benchmark
  public int muffin() {
    return Muffin.CALLS.sumOf(i -> i + 1, TERMS);
  }

  @Benchmark
  public int ffm() throws Throwable {
    return Ffm.sumOf(Stub.NEXT, TERMS);
  }

  @Benchmark
  public int jni() {
    return Jni.sumOf(i -> i + 1, TERMS);
  }

  @Benchmark
  public int floor() throws Throwable {
    return Floor.sumOf(i -> i + 1, TERMS);
  }

  @Benchmark
  public int jnr() {
    return Jnr.CALLS.sum_of(i -> i + 1, TERMS);
  }

  @Benchmark
  public int jna() {
    return Jna.sum_of(i -> i + 1, TERMS);
  }

  @Benchmark
  public int lwjgl() {
    return Lwjgl.CALLS.sum_of(LwjglStub.NEXT, TERMS);
  }

  @Benchmark
  public int javacpp() {
    return JavaCpp.sum_of(JavaCppStub.NEXT, TERMS);
  }
}
