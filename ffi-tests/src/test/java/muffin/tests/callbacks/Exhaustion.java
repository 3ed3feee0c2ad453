package muffin.tests.callbacks;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import muffin.core.Library;
import muffin.core.Session;
import org.jspecify.annotations.Nullable;

/** Fills the heap in a callback, and nests callbacks deeply. It prints how each ended. */
public final class Exhaustion {
  private final Stress c;
  private Object @Nullable [] ballast;

  private Exhaustion(Stress c) {
    this.c = c;
  }

  public static void main(String[] arguments) throws InterruptedException {
    Stress c = Library.load(Path.of(arguments[0])).bind(Stress.class);
    Exhaustion run = new Exhaustion(c);
    c.keep(Session.global().retain(Stress.Step.class, n -> n == 0 ? 0 : run.fillHeap()));
    IO.println(c.fire(0) + c.fire_with("", 0));
    IO.println(run.ending(() -> c.fire(1)));
    IO.println(run.ending(() -> c.fire_with("", 1)));
    IO.println(run.ending(() -> c.fire(0)));

    Thread.ofPlatform().stackSize(64 << 20).start(() -> run.nest(2500)).join();
    for (int i = 0; i < 100 && directMiB() > 13; i++) {
      System.gc();
      Thread.sleep(50);
    }
    IO.println(directMiB() > 13 ? "frames take " + directMiB() + " MiB" : "frames are freed");
  }

  private String ending(IntSupplier call) {
    int result;
    try {
      result = call.getAsInt();
    } catch (OutOfMemoryError expected) {
      ballast = null;
      return "out of memory";
    }
    ballast = null;
    return "returned " + result;
  }

  private int fillHeap() {
    for (int length = 1 << 20; ; length /= 4) {
      try {
        while (true) {
          Object[] more = new Object[length];
          more[0] = ballast;
          ballast = more;
        }
      } catch (OutOfMemoryError full) {
        if (length == 1) {
          throw full;
        }
      }
    }
  }

  private int nest(int depth) {
    return depth == 0 ? 0 : c.apply(this::nest, depth - 1);
  }

  private static long directMiB() {
    return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .mapToLong(BufferPoolMXBean::getMemoryUsed)
            .sum()
        >> 20;
  }
}
