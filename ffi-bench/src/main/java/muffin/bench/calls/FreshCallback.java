package muffin.bench.calls;

import java.lang.ref.Reference;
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

/** A new lambda for each call, which C calls four times. */
public class FreshCallback extends Contest {
  int calls = 10;

  @Benchmark
  public int muffin() {
    int offset = calls++;
    return Muffin.CALLS.sumOf(i -> i + offset, 4);
  }

  @Benchmark
  public int ffm() throws Throwable {
    int offset = calls++;
    return Ffm.sumOf(i -> i + offset, 4);
  }

  @Benchmark
  public int jni() {
    int offset = calls++;
    return Jni.sumOf(i -> i + offset, 4);
  }

  @Benchmark
  public int floor() throws Throwable {
    int offset = calls++;
    return Floor.sumOf(i -> i + offset, 4);
  }

  @Benchmark
  public int jnr() {
    int offset = calls++;
    Jnr.Term term = i -> i + offset;
    try {
      return Jnr.CALLS.sum_of(term, 4);
    } finally {
      Reference.reachabilityFence(term); // JNR holds it weakly, even during the call.
    }
  }

  @Benchmark
  public int jna() {
    int offset = calls++;
    Jna.Term term = i -> i + offset;
    try {
      return Jna.sum_of(term, 4);
    } finally {
      Reference.reachabilityFence(term); // So does JNA.
    }
  }

  @Benchmark
  public int lwjgl() {
    int offset = calls++;
    return Lwjgl.sumOf(i -> i + offset, 4);
  }

  @Benchmark
  public int javacpp() {
    int offset = calls++;
    try (JavaCpp.Term term =
        new JavaCpp.Term() {
          @Override
          public int call(int i) {
            return i + offset;
          }
        }) {
      return JavaCpp.sum_of(term, 4);
    }
  }
}
