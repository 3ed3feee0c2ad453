package muffin.bench.program;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static muffin.bench.peer.Handles.downcall;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import muffin.bench.peer.BenchLibrary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A string of any size, to C and back. */
@SuppressWarnings("restricted")
public class LongString extends Contest {
  @Param("1024")
  public int bytes;

  String text;

  interface Functions {
    String echo(String text);
  }

  private static final Functions LIB = BenchLibrary.bind(Functions.class);
  private static final MethodHandle ECHO =
      downcall("echo", FunctionDescriptor.of(ADDRESS, ADDRESS));

  @Setup
  public void fill() {
    text = "0123456789abcdef".repeat(bytes / 16);
  }

  @Benchmark
  public String muffin() {
    return LIB.echo(text);
  }

  @Benchmark
  public String ffm() throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      return ((MemorySegment) ECHO.invokeExact(arena.allocateFrom(text)))
          .reinterpret(Long.MAX_VALUE)
          .getString(0);
    }
  }
}
