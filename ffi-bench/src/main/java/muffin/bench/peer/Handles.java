package muffin.bench.peer;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.IntUnaryOperator;

/** Makes the method handles of the hand-written contenders. */
@SuppressWarnings("restricted")
public final class Handles {
  private static final SymbolLookup LIBRARY =
      SymbolLookup.libraryLookup(BenchLibrary.PATH, Arena.global());

  private Handles() {}

  /** {@return a handle to a function of the benchmarks' library} */
  public static MethodHandle downcall(
      String name, FunctionDescriptor descriptor, Linker.Option... options) {
    return Linker.nativeLinker().downcallHandle(LIBRARY.findOrThrow(name), descriptor, options);
  }

  /** {@return an {@code int (*)(int)} that calls a handle} */
  static MemorySegment upcall(MethodHandle target, Arena arena) {
    return Linker.nativeLinker()
        .upcallStub(target, FunctionDescriptor.of(JAVA_INT, JAVA_INT), arena);
  }

  /** {@return a handle to {@link IntUnaryOperator#applyAsInt}} */
  static MethodHandle applyAsInt() {
    try {
      return MethodHandles.lookup()
          .findVirtual(
              IntUnaryOperator.class, "applyAsInt", MethodType.methodType(int.class, int.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("IntUnaryOperator.applyAsInt", e);
    }
  }
}
