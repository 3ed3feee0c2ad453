package muffin.core.host;

/**
 * What a thread of Windows has besides the errno that the linker knows: the system's last error,
 * and an errno in each other C runtime.
 */
public interface OtherErrors {
  /** Returns what the JDK's linker calls the last error, among the state that it can capture. */
  String capturedName();

  void clearLastError();

  /** Returns the system's message for a last error, which is empty if it has none. */
  String text(int error);

  /** Returns where this thread has the errno that a function sets; 0 if the linker knows it. */
  long errnoOf(long function);

  /** Returns them all as they are, for {@link #restore}. */
  long save();

  void restore(long saved);
}
