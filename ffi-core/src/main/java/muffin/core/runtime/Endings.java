package muffin.core.runtime;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import muffin.api.TailCall;
import muffin.core.host.Bridge;
import muffin.core.host.SharedCalls;
import org.jspecify.annotations.Nullable;

/**
 * Ends a callback other than by returning to C. Its Java frames always return as usual. What is
 * left here in the gate's ending tells the gate where to jump after that.
 */
public final class Endings {
  /** The exit status of a process that aborts. */
  private static final int ABORTED = 134;

  private static final StackWalker WALKER =
      StackWalker.getInstance(
          Set.of(StackWalker.Option.SHOW_HIDDEN_FRAMES, StackWalker.Option.RETAIN_CLASS_REFERENCE));

  private Endings() {}

  /** Loads what an ending needs, for which a callback may lack the stack. */
  static void prepare() {
    StackFrame _ = WALKER.walk(new CallerOfC());
  }

  /** Takes a {@link TailCall}, and returns any other exception. */
  public static @Nullable Throwable tailCall(CallbackSlot slot, Throwable thrown, long ending) {
    if (!(thrown instanceof TailCall call)) {
      return thrown;
    }
    if (!call.function().scope().isAlive()) {
      return new IllegalStateException(
          slot.name() + " cannot end in a function whose library has been unloaded");
    }
    long place = ending;
    for (long argument : call.arguments()) {
      place += Long.BYTES;
      Memory.longTo(Memory.ALL, place, argument);
    }
    Memory.longTo(Memory.ALL, ending, call.function().address());
    return null;
  }

  @SuppressWarnings("DoNotCallSuggester") // Plans call it.
  public static void returned(CallbackSlot slot) {
    throw new IllegalStateException(
        slot.name()
            + " is @NoReturn, but it returned. C was left as if it had thrown. Throw an exception"
            + " on every path.");
  }

  /** Has the waiting call throw. That is sound only if nothing but C lies between the two. */
  public static void unwind(CallbackSlot slot, Throwable thrown, long ending) {
    StackFrame caller = WALKER.walk(new CallerOfC());
    if (caller == null || caller.getDeclaringClass().getSuperclass() != Pending.MarkedCall.class) {
      die(slot.name() + " is @NoReturn, but " + obstacle(caller), thrown);
    }
    Pending.unwindWith(thrown);
    Memory.longTo(Memory.ALL, ending, Gate.landing());
  }

  private static String obstacle(@Nullable StackFrame caller) {
    if (caller == null) {
      return "no call is waiting on this thread. Use the library from Java's own threads, through"
          + " functions that are marked @Unwinds.";
    }
    String name = caller.getClassName();
    if (Pending.Call.class.isAssignableFrom(caller.getDeclaringClass())) {
      // Its class is named after it, with an underscore for the dot.
      return "the function that led to it, "
          + name.substring(name.lastIndexOf('.') + 1)
              .split("/|\\$Muffin", 2)[0]
              .replaceFirst("_", ".")
          + ", is not marked @Unwinds. Mark it, or its interface.";
    }
    return "C was called from "
        + name
        + "."
        + caller.getMethodName()
        + ", whose frame cannot be skipped. Make that call through a function that is marked"
        + " @Unwinds.";
  }

  /** A shutdown hook might use the library, which is in the middle of a call, so none is run. */
  private static void die(String reason, Throwable thrown) {
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    System.out.flush();
    System.err.print(
        "muffin: "
            + reason
            + " C does not expect the callback back, so the process ends. The callback threw:\n"
            + trace);
    System.err.flush();
    Runtime.getRuntime().halt(ABORTED);
  }

  /** Finds the code that called the C which runs this callback: what lies beyond the linker. */
  private static final class CallerOfC
      implements Function<Stream<StackFrame>, @Nullable StackFrame> {
    @Override
    public @Nullable StackFrame apply(Stream<StackFrame> frames) {
      boolean inLinker = false;
      for (Iterator<StackFrame> each = frames.iterator(); each.hasNext(); ) {
        StackFrame frame = each.next();
        if (isOfLinker(frame.getDeclaringClass())) {
          inLinker = true;
        } else if (inLinker) {
          return frame;
        }
      }
      return null;
    }

    private static boolean isOfLinker(Class<?> type) {
      return type.getPackageName().equals("java.lang.invoke")
          || type.getPackageName().startsWith("jdk.internal.foreign")
          || type == Bridge.class
          || type == SharedCalls.class;
    }
  }
}
