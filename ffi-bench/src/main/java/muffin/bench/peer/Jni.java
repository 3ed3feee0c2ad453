package muffin.bench.peer;

import java.util.function.IntUnaryOperator;

/** The main cases through hand-written JNI. The other half is glue.c. */
@SuppressWarnings("restricted")
public final class Jni {
  static {
    System.load(BenchLibrary.PATH.toString());
    lookUp(Point.class, IntUnaryOperator.class);
  }

  private Jni() {}

  private static native void lookUp(Class<Point> points, Class<IntUnaryOperator> operators);

  public static native int add(int a, int b);

  public static native long textLength(String text);

  public static native String versionText();

  public static native Point pointAdd(Point a, Point b);

  public static native int split(int number, int[] high);

  public static native long sumEnds(int[] values, int count);

  public static native long sumEndsInPlace(int[] values, int count);

  public static native int errnoOf(int code);

  public static native int sumOf(IntUnaryOperator term, int count);
}
