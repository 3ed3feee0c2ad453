package muffin.bench.types;

import static java.lang.foreign.MemoryLayout.structLayout;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static muffin.bench.peer.Handles.downcall;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.lang.invoke.MethodHandle;
import java.time.Duration;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.Symbol;
import muffin.bench.peer.BenchLibrary;
import muffin.bench.program.Contest;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import org.openjdk.jmh.annotations.Benchmark;

/** A pointer to a {@code struct timespec}, from a provider's type and from a plain record. */
public class ThirdPartyType extends Contest {
  interface Functions {
    @Symbol("to_nanos")
    long ofDuration(@ByRef Duration span);

    @Symbol("to_nanos")
    long ofRecord(@ByRef DurationProvider.Timespec span);
  }

  private static final Functions LIB =
      Library.load(BenchLibrary.PATH)
          .bind(Functions.class, TypeRegistry.standard().with(new DurationProvider()));
  private static final StructLayout TIMESPEC = structLayout(JAVA_LONG, JAVA_LONG);
  private static final MethodHandle TO_NANOS =
      downcall("to_nanos", FunctionDescriptor.of(JAVA_LONG, ADDRESS));

  Duration duration = Duration.ofSeconds(12, 345);
  DurationProvider.Timespec timespec = new DurationProvider.Timespec(12, 345);

  @Benchmark
  public long muffin() {
    return LIB.ofDuration(duration);
  }

  @Benchmark
  public long standard() {
    return LIB.ofRecord(timespec);
  }

  @Benchmark
  public long ffm() throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment struct = arena.allocate(TIMESPEC);
      struct.set(JAVA_LONG, 0, duration.toSeconds());
      struct.set(JAVA_LONG, 8, duration.toNanosPart());
      return (long) TO_NANOS.invokeExact(struct);
    }
  }
}
