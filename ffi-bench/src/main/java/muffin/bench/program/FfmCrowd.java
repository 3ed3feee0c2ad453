package muffin.bench.program;

import static java.lang.foreign.MemoryLayout.paddingLayout;
import static java.lang.foreign.MemoryLayout.sequenceLayout;
import static java.lang.foreign.MemoryLayout.structLayout;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static muffin.bench.peer.Handles.downcall;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.StructLayout;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The functions of crowd.c through FFM, with a confined arena for each pair of calls. */
@SuppressWarnings("restricted")
final class FfmCrowd {
  private static final StructLayout SPOT = structLayout(JAVA_FLOAT, JAVA_FLOAT);
  private static final StructLayout COLOR = structLayout(sequenceLayout(4, JAVA_BYTE));
  private static final StructLayout RANGE = structLayout(JAVA_LONG, JAVA_LONG);
  private static final StructLayout SAMPLE = structLayout(JAVA_INT, paddingLayout(4), JAVA_DOUBLE);
  private static final StructLayout BOX = structLayout(SPOT, SPOT);

  private static final List<Pair> PAIRS =
      List.of(
          scalar("byte", JAVA_BYTE),
          scalar("short", JAVA_SHORT),
          scalar("long", JAVA_LONG),
          scalar("float", JAVA_FLOAT),
          scalar("double", JAVA_DOUBLE),
          scalar("bool", JAVA_BOOLEAN),
          scalar("unsigned", JAVA_CHAR),
          scalar("level", JAVA_INT),
          scalar("access", JAVA_INT),
          scalar("handle", ADDRESS),
          text("ascii", UTF_8),
          text("accented", UTF_8),
          text("wide", StandardCharsets.UTF_16LE),
          struct("division", structLayout(JAVA_INT, JAVA_INT)),
          struct("spot", SPOT),
          struct("color", COLOR),
          struct("range", RANGE),
          struct("sample", SAMPLE),
          struct("box", BOX),
          struct("area", structLayout(RANGE, RANGE)),
          struct("triple", structLayout(sequenceLayout(3, JAVA_INT))),
          struct("label", structLayout(sequenceLayout(8, JAVA_BYTE))),
          struct("layer", structLayout(BOX, COLOR, JAVA_INT)),
          pointer("range_pointer", RANGE),
          pointer("sample_pointer", SAMPLE));

  private static final MethodHandle FILL =
      downcall("fill", FunctionDescriptor.of(JAVA_LONG, ADDRESS, ADDRESS, ADDRESS));
  private static final MethodHandle CALL_BACK =
      downcall("call_back", FunctionDescriptor.of(JAVA_LONG, ADDRESS, JAVA_LONG));
  private static final MemorySegment NEXT = next();

  private FfmCrowd() {}

  /** Calls {@code give_x}, and then {@code take_x} with a copy of its result. */
  private interface Pair {
    long call(int i, Arena arena) throws Throwable;
  }

  /** {@return the sum of the results of calling every function once} */
  static long round(int i) throws Throwable {
    long sum = 0;
    for (Pair pair : PAIRS) {
      try (Arena arena = Arena.ofConfined()) {
        sum += pair.call(i, arena);
      }
    }
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment bytes = arena.allocate(16 + i % 64);
      MemorySegment numbers = arena.allocateFrom(JAVA_DOUBLE, new double[4]);
      MemorySegment count = arena.allocate(JAVA_LONG);
      sum += (long) FILL.invokeExact(bytes, numbers, count) + count.get(JAVA_LONG, 0);
      sum += bytes.toArray(JAVA_BYTE)[0] + (long) numbers.toArray(JAVA_DOUBLE)[0];
    }
    return sum + (long) CALL_BACK.invokeExact(NEXT, (long) i);
  }

  private static Pair scalar(String name, ValueLayout layout) {
    MethodHandle both = MethodHandles.filterReturnValue(give(name, layout), take(name, layout));
    return (i, _) -> (long) both.invokeExact(i);
  }

  private static Pair text(String name, Charset charset) {
    MethodHandle give = give(name, ADDRESS);
    MethodHandle take = take(name, ADDRESS);
    return (i, arena) -> {
      MemorySegment text = ((MemorySegment) give.invokeExact(i)).reinterpret(Long.MAX_VALUE);
      return (long) take.invokeExact(arena.allocateFrom(text.getString(0, charset), charset));
    };
  }

  private static Pair struct(String name, StructLayout layout) {
    MethodHandle give = give(name, layout);
    MethodHandle take = take(name, layout);
    return (i, arena) -> {
      MemorySegment struct = (MemorySegment) give.invokeExact((SegmentAllocator) arena, i);
      return (long) take.invokeExact(arena.allocate(layout).copyFrom(struct));
    };
  }

  private static Pair pointer(String name, StructLayout layout) {
    MethodHandle give = give(name, ADDRESS.withTargetLayout(layout));
    MethodHandle take = take(name, ADDRESS);
    return (i, arena) ->
        (long)
            take.invokeExact(arena.allocate(layout).copyFrom((MemorySegment) give.invokeExact(i)));
  }

  private static MethodHandle give(String name, MemoryLayout layout) {
    return downcall("give_" + name, FunctionDescriptor.of(layout, JAVA_INT));
  }

  private static MethodHandle take(String name, MemoryLayout layout) {
    return downcall("take_" + name, FunctionDescriptor.of(JAVA_LONG, layout));
  }

  private static MemorySegment next() {
    try {
      MethodHandle increment =
          MethodHandles.lookup()
              .findStatic(
                  Math.class, "incrementExact", MethodType.methodType(long.class, long.class));
      return Linker.nativeLinker()
          .upcallStub(increment, FunctionDescriptor.of(JAVA_LONG, JAVA_LONG), Arena.global());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Math.incrementExact", e);
    }
  }
}
