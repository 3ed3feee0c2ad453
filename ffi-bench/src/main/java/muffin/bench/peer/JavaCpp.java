package muffin.bench.peer;

import org.bytedeco.javacpp.FunctionPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.annotation.ByVal;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.MemberGetter;
import org.bytedeco.javacpp.annotation.Name;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Platform;

/** The main cases through JavaCPP. {@link JavaCppGlue} builds and loads the other half. */
@Platform(cinclude = {"<errno.h>", "calls.h"})
@NoException
public final class JavaCpp {
  static {
    JavaCppGlue.load();
  }

  private JavaCpp() {}

  /** {@code int (*)(int)}. */
  public static class Term extends FunctionPointer {
    static {
      JavaCppGlue.load();
    }

    @SuppressWarnings("this-escape") // Every JavaCPP class allocates itself so.
    protected Term() {
      allocate();
    }

    private native void allocate();

    public native int call(int i);
  }

  /** C's {@code point}. */
  @Name("point")
  public static final class Pair extends Pointer {
    Pair() {
      allocate();
    }

    public Pair(Pointer address) {
      super(address);
    }

    private native void allocate();

    native double x();

    native Pair x(double x);

    native double y();

    native Pair y(double y);
  }

  /** A struct is dear to make, so the arguments are reused. They serve one thread at a time. */
  private static final class Arguments {
    static final Pair LEFT = new Pair();
    static final Pair RIGHT = new Pair();
  }

  public static Point pointAdd(Point a, Point b) {
    try (Pair sum =
        point_add(Arguments.LEFT.x(a.x()).y(a.y()), Arguments.RIGHT.x(b.x()).y(b.y()))) {
      return new Point(sum.x(), sum.y());
    }
  }

  public static int errnoOf(int code) {
    return fail_with(code) == -1 ? errno() : 0;
  }

  public static native int add(int a, int b);

  public static native long text_length(String text);

  public static native String version_text();

  public static native int split(int number, int[] high);

  public static native long sum_ends(@Const int[] values, int count);

  @CriticalRegion
  @Name("sum_ends")
  public static native long sumEndsInPlace(@Const int[] values, int count);

  public static native int sum_of(Term term, int count);

  private static native @ByVal Pair point_add(@ByVal Pair a, @ByVal Pair b);

  private static native int fail_with(int code);

  @MemberGetter
  private static native int errno();
}
