package muffin.core.host;

/** A thread's error number that a system keeps beside errno, as Windows does. */
public interface SystemError {
  /** Returns what the JDK's linker calls it among the state that it can capture. */
  String capturedName();

  int get();

  void set(int error);

  /** Returns the system's message, which is empty if it has none. */
  String text(int error);
}
