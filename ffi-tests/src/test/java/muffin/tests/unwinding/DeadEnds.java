package muffin.tests.unwinding;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.error.BindingException;

/** Runs a callback that cannot return where nothing can be unwound. */
public final class DeadEnds {
  private DeadEnds() {}

  interface Unmarked {
    int fail_if(int code);
  }

  public static void main(String[] arguments) {
    Library library = Library.load(Path.of(arguments[0]));
    Jumps c;
    try {
      c = library.bind(Jumps.class);
    } catch (BindingException refusal) {
      IO.println(refusal.getMessage());
      return;
    }
    Unmarked unmarked = library.bind(Unmarked.class);
    c.keep(
        Session.global()
            .retain(
                Jumps.Fatal.class,
                code -> {
                  throw new Jumps.Failure(code);
                }));
    switch (arguments[1]) {
      case "unmarked" -> unmarked.fail_if(1);
      case "unmarkedWithinMarked" -> c.through(unmarked::fail_if, 1);
      case "plainWithinMarked" -> c.through(code -> failPlainly(library, code), 1);
      case "otherThread" -> c.fail_on_new_thread();
      case "fullStack" -> c.fail_on_full_stack(n -> n);
      default -> throw new IllegalArgumentException(arguments[1]);
    }
    IO.println("survived");
  }

  @SuppressWarnings("restricted")
  private static int failPlainly(Library library, int code) {
    FunctionDescriptor type = FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.JAVA_INT);
    try {
      return (int)
          Linker.nativeLinker().downcallHandle(library.symbol("fail_if"), type).invokeExact(code);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }
}
