package muffin.core.host.windows;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;
import muffin.core.host.SystemError;
import muffin.core.host.WordCall;

/** {@code GetLastError}, which is also where {@code WSAGetLastError} looks. */
final class LastErrors implements SystemError {
  private static final MethodHandle GET = link("GetLastError", FunctionDescriptor.of(JAVA_INT));
  private static final MethodHandle SET = link("SetLastError", FunctionDescriptor.ofVoid(JAVA_INT));

  static final SystemError INSTANCE = new LastErrors();

  static {
    INSTANCE.set(INSTANCE.get()); // A first call loads classes, which changes the error.
  }

  private LastErrors() {}

  @Override
  public String capturedName() {
    return "GetLastError";
  }

  @Override
  public int get() {
    try {
      return (int) GET.invokeExact();
    } catch (Throwable e) {
      throw WordCall.unchecked(e);
    }
  }

  @Override
  public void set(int error) {
    try {
      SET.invokeExact(error);
    } catch (Throwable e) {
      throw WordCall.unchecked(e);
    }
  }

  @Override
  public String text(int error) {
    return Kernel32.message(error);
  }

  @SuppressWarnings("restricted")
  private static MethodHandle link(String name, FunctionDescriptor descriptor) {
    return Linker.nativeLinker()
        .downcallHandle(Kernel32.function(name), descriptor, Linker.Option.critical(false));
  }
}
