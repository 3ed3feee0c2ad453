package muffin.bench.report;

import java.util.Locale;

/** Who is measured, in the order of the columns. A benchmark method has its contender's name. */
public enum Contender {
  MUFFIN("Muffin", true),
  FFM("FFM", true),
  JNI("JNI", true),
  FLOOR("Floor", false),
  JNR("JNR-FFI", false),
  JNA("JNA", false),
  XERIAL("xerial", false),
  STANDARD("Standard type", true),
  FIXED("@Variadic", true),
  IDLE("No call", false);

  final String label;
  private final boolean yardstick;

  Contender(String label, boolean yardstick) {
    this.label = label;
    this.yardstick = yardstick;
  }

  /** {@return the contender with this {@link #id}} */
  public static Contender of(String id) {
    return valueOf(id.toUpperCase(Locale.ROOT));
  }

  /** {@return its name in methods, targets and options} */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** {@return whether a close target rests on it, so that it needs several forks} */
  public boolean isYardstick() {
    return yardstick;
  }
}
