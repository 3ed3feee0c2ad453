package muffin.api;

import java.lang.foreign.MemorySegment;

/**
 * Thrown by a callback to end in a C function, such as {@code lua_error}, once its Java frames are
 * gone. It is as if C had called that function in place of the callback: the function may {@code
 * longjmp}, and what it returns is the callback's result.
 *
 * <p>The callback's method must declare {@code throws TailCall}. This is no {@link Exception}, so
 * {@code catch (Exception e)} lets it pass. It has no stack trace, and may be thrown many times.
 */
@SuppressWarnings("ExtendsThrowable") // It is no failure, and handlers of failures must not get it.
public final class TailCall extends Throwable {
  private static final long serialVersionUID = 1;
  private static final int MOST_ARGUMENTS = 4;

  /** The function, and so the scope of its library. */
  private final transient MemorySegment function;

  /** What the function is given. */
  private final long[] arguments;

  /**
   * Describes a call.
   *
   * @param function the C function, as from {@code library.symbol(name)}
   * @param arguments up to four integers or addresses. Memory among them must outlive the callback.
   */
  public TailCall(MemorySegment function, long... arguments) {
    super(
        "only a callback whose method declares \"throws TailCall\" can end in a C function",
        null,
        false,
        false);
    if (!function.isNative() || function.address() == 0) {
      throw new IllegalArgumentException(
          "a callback cannot end in " + function + ": no function lies there");
    }
    if (arguments.length > MOST_ARGUMENTS) {
      throw new IllegalArgumentException(
          "a tail call takes up to "
              + MOST_ARGUMENTS
              + " arguments, not "
              + arguments.length
              + ". End in a C function of your own that passes the rest.");
    }
    this.function = function;
    this.arguments = arguments.clone();
  }

  /** {@return the C function} */
  public MemorySegment function() {
    return function;
  }

  /** {@return a copy of its arguments} */
  public long[] arguments() {
    return arguments.clone();
  }
}
