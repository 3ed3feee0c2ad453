package muffin.bench.report;

import java.util.Locale;

/** Who is measured, in the order of the columns. A benchmark method has its contender's name. */
public enum Contender {
  MUFFIN("Muffin"),
  PREPARED("Prepared"),
  OTHER("Other build"),
  FFM("FFM"),
  JNI("JNI"),
  FLOOR("Floor"),
  HALF("Half a result"),
  LWJGL("LWJGL"),
  JAVACPP("JavaCPP"),
  JNR("JNR-FFI"),
  JNA("JNA"),
  PROXY("JNA interface"),
  XERIAL("xerial"),
  STANDARD("Standard type"),
  FIXED("@Variadic"),
  WRAPPED("Wrapped by hand"),
  SEGMENT("Segment"),
  PTR("Shared Ptr"),
  IDLE("No call");

  final String label;

  Contender(String label) {
    this.label = label;
  }

  /** {@return the contender with this {@link #id}} */
  public static Contender of(String id) {
    return valueOf(id.toUpperCase(Locale.ROOT));
  }

  /** {@return its name in methods, targets and options} */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
