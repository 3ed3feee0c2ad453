package muffin.bench.sessions;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import muffin.bench.peer.BenchLibrary;
import muffin.bench.peer.Muffin;
import muffin.core.Library;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** {@code int add(int, int)} in a library that can be unloaded, which the call holds open. */
@SuppressWarnings("restricted")
public class HeldLibrary extends Held {
  private static final MethodHandle ADD =
      Linker.nativeLinker().downcallHandle(FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_INT));

  Muffin.Calls calls;
  MemorySegment add;
  int left = 1200;
  int right = 34;

  @Setup
  public void load() {
    calls = Library.load(BenchLibrary.PATH, session()).bind(Muffin.Calls.class);
    add = SymbolLookup.libraryLookup(BenchLibrary.PATH, arena()).findOrThrow("add");
  }

  @Benchmark
  public int muffin() {
    return calls.add(left, right);
  }

  @Benchmark
  public int ffm() throws Throwable {
    return (int) ADD.invokeExact(add, left, right);
  }
}
