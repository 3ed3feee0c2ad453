package muffin.tests.safety;

import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import muffin.api.Ptr;
import muffin.api.annotation.Critical;
import muffin.api.annotation.Global;
import muffin.api.annotation.Kept;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;

/** Makes the mistakes that kill a JVM under the JDK's linker alone, and prints how each ended. */
public final class Mistakes {
  record Triple(long a, long b, long c) {}

  interface Fragile {
    void run(Runnable f);

    void keep(@Kept Runnable f);

    void fire();

    long sumOf(Supplier<Triple> f);

    IntSupplier function();

    @Global(address = true)
    Ptr<Integer> constant();
  }

  interface CriticalCallback {
    @Critical
    void run(Runnable f);
  }

  interface ConstantSetter {
    @Global
    void constant(int value);
  }

  private Mistakes() {}

  public static void main(String[] arguments) {
    Session loaded = Session.confined();
    Library library = Library.load(Path.of(arguments[0]), loaded);
    Fragile c = library.bind(Fragile.class);
    attempt(
        "exception",
        () ->
            c.run(() -> {
              throw new ArithmeticException();
            }));
    attempt("null result", () -> c.sumOf(() -> null));
    attempt("critical callback", () -> library.bind(CriticalCallback.class));

    Session session = Session.confined();
    c.keep(
        session.retain(
            Runnable.class,
            () -> {
              session.close();
              System.gc();
            }));
    attempt("frees itself", c::fire);
    attempt("freed stub", c::fire);

    attempt("unresolved symbol", () -> Library.load(Path.of(arguments[1])));
    attempt("const setter", () -> library.bind(ConstantSetter.class));
    attempt("const pointer", () -> c.constant().set(2));

    IntSupplier fromC = c.function();
    IntSupplier bySymbol = FunctionPointers.at(IntSupplier.class, library.symbol("function"));
    IntSupplier byNumber =
        FunctionPointers.at(
            IntSupplier.class, MemorySegment.ofAddress(library.symbol("function").address()));
    loaded.close();
    attempt("unloaded binding", c::fire);
    attempt("unloaded pointer", () -> IO.println(fromC.getAsInt()));
    attempt("unloaded symbol", () -> IO.println(bySymbol.getAsInt()));
    attempt("unloaded number", () -> IO.println(byNumber.getAsInt()));
  }

  private static void attempt(String mistake, Runnable action) {
    try {
      action.run();
      IO.println(mistake + ": returned");
    } catch (RuntimeException thrown) {
      Class<?> type = thrown.getClass();
      IO.println(
          mistake + ": " + (type.isMemberClass() ? type.getSuperclass() : type).getSimpleName());
    }
  }
}
