package muffin.core.host.windows;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import muffin.core.host.WordCall;

/** Calls the functions of Windows itself, whose arguments are all integers or pointers. */
@SuppressWarnings("restricted")
final class Kernel32 {
  private static final SymbolLookup LOOKUP =
      SymbolLookup.libraryLookup("kernel32.dll", Arena.global());

  private static final MemoryLayout STATE = Linker.Option.captureStateLayout();
  private static final long LAST_ERROR =
      STATE.byteOffset(MemoryLayout.PathElement.groupElement("GetLastError"));

  private static final MethodHandle HANDLE =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.of(
                  JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG,
                  JAVA_LONG),
              Linker.Option.captureCallState("GetLastError"));

  /** What a function returned, and the thread's last error right after. */
  record Outcome(long value, int error) {}

  private Kernel32() {}

  static MemorySegment function(String name) {
    return LOOKUP.findOrThrow(name);
  }

  static long call(String name, long... arguments) {
    return attempt(name, arguments).value();
  }

  static Outcome attempt(String name, long... arguments) {
    long[] a = Arrays.copyOf(arguments, 7);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment state = arena.allocate(STATE);
      long value =
          (long)
              HANDLE.invokeExact(function(name), state, a[0], a[1], a[2], a[3], a[4], a[5], a[6]);
      return new Outcome(value, state.get(JAVA_INT, LAST_ERROR));
    } catch (Throwable e) {
      throw WordCall.unchecked(e);
    }
  }

  static long wide(String text, Arena arena) {
    return arena.allocateFrom(text, UTF_16LE).address();
  }

  /** Returns the path of a loaded file; it is empty if the file has gone. */
  static String pathOf(long module) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment path = arena.allocate(1 << 16, 2);
      call("GetModuleFileNameW", module, path.address(), path.byteSize() / 2 - 1);
      return path.getString(0, UTF_16LE);
    }
  }

  /** Returns the system's message for an error, on one line; it is empty if there is none. */
  static String message(int error) {
    int fromSystemWithNoInsertsOrBreaks = 0x1000 | 0x200 | 0xff;
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment text = arena.allocate(4096, 2);
      call("FormatMessageW", fromSystemWithNoInsertsOrBreaks, 0, error, 0, text.address(), 2047);
      String message = text.getString(0, UTF_16LE).strip();
      return message.endsWith(".") ? message.substring(0, message.length() - 1) : message;
    }
  }
}
