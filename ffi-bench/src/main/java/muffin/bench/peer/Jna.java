package muffin.bench.peer;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.Structure;

/** The main cases through JNA's direct mapping. */
public final class Jna {
  static {
    Native.register(Jna.class, BenchLibrary.PATH.toString());
  }

  // A structure is dear to make, so the arguments are reused. They serve one thread at a time.
  private static final PointByValue LEFT = new PointByValue();
  private static final PointByValue RIGHT = new PointByValue();

  private Jna() {}

  /** {@code int (*)(int)}. */
  public interface Term extends Callback {
    int apply(int i);
  }

  /** C's {@code point}. */
  @Structure.FieldOrder({"x", "y"})
  public static final class PointByValue extends Structure implements Structure.ByValue {
    public double x;
    public double y;

    PointByValue holding(Point point) {
      x = point.x();
      y = point.y();
      return this;
    }
  }

  public static Point pointAdd(Point a, Point b) {
    PointByValue sum = point_add(LEFT.holding(a), RIGHT.holding(b));
    return new Point(sum.x, sum.y);
  }

  public static int errnoOf(int code) {
    return fail_with(code) == -1 ? Native.getLastError() : 0;
  }

  public static native int add(int a, int b);

  public static native long text_length(String text);

  public static native String version_text();

  public static native int split(int number, int[] high);

  public static native long sum_ends(int[] values, int count);

  public static native int sum_of(Term term, int count);

  private static native PointByValue point_add(PointByValue a, PointByValue b);

  private static native int fail_with(int code);
}
