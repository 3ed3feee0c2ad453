package bakery;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.IntUnaryOperator;
import muffin.api.*;
import muffin.api.annotation.*;
import muffin.core.*;
import muffin.types.std.*;

/** Uses one of everything. Its arguments are two libraries, and whether to call with Object.... */
public class Main {
  enum Size { SMALL, MEDIUM, LARGE }
  sealed interface Word {}
  record Whole(int value) implements Word {}
  record Real(float value) implements Word {}
  record Point(int x, int y) {}
  record Pair(double first, double second) {}
  record Tray(@Length(8) String name, Size size, Union<Word> word, Point corner, long wide) {}
  interface Oven extends Handle {}
  interface Step { int apply(int value); }
  interface Visitor { double visit(Point point, String name); }
  interface Fatal { @NoReturn void fail(String message) throws IOException; }

  // No function mentions these.
  record Crumb(short weight, double size) {}
  interface PointView extends View<Point> {
    int y();
    void y(int value);
  }
  interface Tick { long tick(long now, float rate); }

  interface Bakery {
    int add(int a, int b);
    @Critical int quick(@In int[] values);
    Point flip(Point point);
    Pair halve(Pair pair);
    Tray grow(Tray tray);
    Ptr<Point> shift(Ptr<Point> point);
    @Symbol("shift") @ByRef Point shiftRaw(MemorySegment point);
    @Symbol("shift") void shiftRef(Ref<Point> point);
    int apply(Step step, int value);
    @Symbol("apply") int applyJdk(IntUnaryOperator step, int value);
    double visit(Visitor visitor);
    void keep(@Kept Step step);
    int fire(int value);
    Step doubler();
    @CheckedBy("ok") @OutResult @FreeWith("release") Oven oven_open(int heat);
    int oven_heat(Oven oven);
    int released();
    @FreeWith("release") String copy(String text);
    int total(@Sized("int") @In byte[] bytes);
    @Weak int present();
    @Weak int absent();
    @FailsWith(-1) int refuse();
    @Global int counter();
    @Global void counter(int value);
    @Global(address = true) @Symbol("counter") Ptr<Integer> counterAddress();
    int sum(int count, Object... values);
    @Symbol("sum") @Variadic(1) int sumTwo(int count, int a, int b);
    @Unwinds void burn(Fatal fatal) throws IOException;
    Duration longer(Duration span);

    private void ok(int status) {
      if (status != 0) throw new IllegalStateException("status " + status);
    }
  }

  public static void main(String[] arguments) {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    TypeRegistry types = TypeRegistry.standard().with(lookup);
    Bakery c = Library.load(Path.of(arguments[0])).bind(Bakery.class, lookup);
    show("union", () -> Union.<Word>of(new Real(1)).as(Whole.class));
    show("add", () -> c.add(2, 3) + " " + c.quick(new int[] {4, 5}));
    show("structs", () -> c.flip(new Point(1, 2)) + " " + c.halve(new Pair(1, 3)));
    Tray tray = c.grow(new Tray("muffin", Size.SMALL, Union.of(new Whole(8)), new Point(1, 2), 9));
    show("tray", () -> tray.name() + " " + tray.size() + " " + tray.word().as(Whole.class) + " " + tray.corner());
    Ref<Point> ref = Ref.of(new Point(1, 1));
    c.shiftRef(ref);
    show("ref", ref::get);
    show("lent", () -> c.apply(x -> x + 1, 1) + " " + c.applyJdk(x -> x + 2, 1) + " " + c.visit((p, name) -> p.x() + name.length()));
    show("thrown", () -> c.apply(x -> 1 / x, 0));
    show("pointer", () -> c.doubler().apply(21) + " " + c.apply(c.doubler(), 4));
    try (Session session = Session.confined()) {
      Ptr<Point> point = session.copyOf(types.of(Point.class), new Point(1, 2));
      point.view(PointView.class).y(7);
      show("view", () -> c.shift(point).get());
      show("alloc", () -> session.copyOf(types.of(Crumb.class), new Crumb((short) 3, 0.5)).get());
      show("scalar", () -> session.copyOf(Integer.class, 6).get());
      c.keep(session.retain(types.of(Step.class), x -> -x));
      show("retained", () -> c.fire(4) + " " + session.retain(types.of(Tick.class), (now, rate) -> now + 1).tick(1, 0));
    }
    try (Arena arena = Arena.ofShared()) {
      show("arena", () -> c.shift(types.of(Point.class).at(arena.allocate(8, 4))).get());
      show("segment", () -> c.shiftRaw(arena.allocate(8, 4)));
    }
    try (Oven oven = c.oven_open(180)) {
      show("handle", () -> c.oven_heat(oven));
    }
    show("check", () -> c.oven_open(-1));
    show("freed", () -> c.copy("scone") + " " + c.released());
    show("sized", () -> c.total(new byte[] {1, 2, 3}));
    show("present", c::present);
    show("absent", c::absent);
    show("errno", c::refuse);
    c.counter(c.counter() + 1);
    show("global", () -> c.counterAddress().get());
    show("variadic", () -> c.sumTwo(2, 3, 4));
    show("unwound", () -> {
      c.burn(message -> { throw new IOException(message); });
      return null;
    });
    show("provider", () -> c.longer(Duration.ofSeconds(1)));
    Bakery other;
    try (Session session = Session.confined()) {
      other = Library.load(Path.of(arguments[1]), session).bind(Bakery.class, lookup);
      show("second", () -> other.counter() + " " + other.released() + " " + other.flip(new Point(5, 6)));
      show("second check", () -> other.oven_open(-1));
    }
    show("unloaded", () -> other.add(1, 1));
    if (arguments.length > 2) {
      show("open-ended", () -> c.sum(3, 1, 2, 3, c.doubler()));
    }
  }

  private static void show(String what, Callable<?> action) {
    try {
      System.out.println(what + ": " + action.call());
    } catch (Exception e) {
      Class<?> kind = e instanceof IllegalStateException ? IllegalStateException.class : e.getClass();
      System.out.println(what + ": " + kind.getSimpleName());
    }
  }
}
