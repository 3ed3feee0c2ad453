package muffin.tests.safety;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntSupplier;
import muffin.core.Library;
import muffin.core.Session;

/** Overflows the stack in each way that involves a callback, and prints how each ended. */
public final class Overflows {
  private final Stack c;
  private final Stack.Step recursing = Session.global().retain(Stack.Step.class, this::viaRetained);
  private final Stack.Step firing = Session.global().retain(Stack.Step.class, this::viaKept);
  private final Stack.Step one = Session.global().retain(Stack.Step.class, _ -> 1);
  private int limit;

  private Overflows(Stack c) {
    this.c = c;
  }

  public static void main(String[] arguments) throws InterruptedException {
    Overflows overflows = new Overflows(Library.load(Path.of(arguments[0])).bind(Stack.class));
    int warmUps = Integer.parseInt(arguments[1]);
    // The first round is cold: what reports an overflow has never run.
    for (int rounds : new int[] {0, warmUps}) {
      Runnable all = () -> overflows.runAll(rounds);
      Thread.ofPlatform().start(all).join();
      Thread.ofVirtual().start(all).join();
    }
  }

  private void runAll(int warmUps) {
    Map<String, IntSupplier> ways = new LinkedHashMap<>();
    ways.put("kept", () -> withKept(firing, () -> viaKept(0)));
    ways.put("inJava", () -> c.apply(this::inJava, 0));
    ways.put("lent", () -> viaLent(0));
    ways.put("retained", () -> viaRetained(0));
    ways.put("lentAtEveryLevel", () -> lendAtEveryLevel(0));
    ways.put("keptAtEveryLevel", () -> withKept(one, () -> fireAtEveryLevel(0)));
    ways.forEach((name, way) -> {
      limit = 4;
      for (int i = 0; i < warmUps; i++) {
        var _ = way.getAsInt();
      }
      limit = Integer.MAX_VALUE;
      IO.println(name + " " + ending(way));
    });
    IO.println("inC " + ending(() -> c.sink(_ -> 1)));
    IO.println("lentAtTheBrink " + climbBack(() -> c.apply(_ -> 1, 0)));
    c.keep(one);
    IO.println("keptAtTheBrink " + climbBack(() -> c.fire(0)));
    IO.println("afterwards " + c.apply(n -> c.apply(m -> m * 2, n), 20));
  }

  private static String ending(IntSupplier way) {
    try {
      return "returned " + way.getAsInt();
    } catch (StackOverflowError expected) {
      return "overflowed";
    }
  }

  private int withKept(Stack.Step step, IntSupplier body) {
    c.keep(step);
    return body.getAsInt();
  }

  private int inJava(int n) {
    return n == limit ? 0 : inJava(n + 1) + 1;
  }

  private int viaLent(int n) {
    return n == limit ? 0 : c.apply(this::viaLent, n + 1);
  }

  private int viaRetained(int n) {
    return n == limit ? 0 : c.apply(recursing, n + 1);
  }

  private int viaKept(int n) {
    return n == limit ? 0 : c.fire(n + 1);
  }

  private int lendAtEveryLevel(int n) {
    return n == limit ? 0 : c.apply(m -> m, n) + lendAtEveryLevel(n + 1);
  }

  private int fireAtEveryLevel(int n) {
    return n == limit ? 0 : c.fire(n) + fireAtEveryLevel(n + 1);
  }

  /** Fills the stack, then tries a call at each level on the way back until one gets through. */
  @SuppressWarnings("InfiniteRecursion")
  private static int climbBack(IntSupplier call) {
    int result;
    try {
      result = climbBack(call);
    } catch (StackOverflowError full) {
      result = 0;
    }
    return result == 2 ? result : call.getAsInt();
  }
}
