package muffin.core.kotlin;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The strings and class names that the messages of one class refer to by number. */
final class Names {
  private static final int RECORD = 1;
  private static final int RANGE = 1;
  private static final int PREDEFINED = 2;

  /** Kotlin's own types, in the order that the format numbers them. Collections come after. */
  private static final List<Class<?>> BUILT_IN =
      List.of(
          Object.class,
          Void.class,
          void.class,
          Throwable.class,
          Number.class,
          byte.class,
          double.class,
          float.class,
          int.class,
          long.class,
          short.class,
          boolean.class,
          char.class,
          CharSequence.class,
          String.class,
          Comparable.class,
          Enum.class,
          Object[].class,
          byte[].class,
          double[].class,
          float[].class,
          int[].class,
          long[].class,
          short[].class,
          boolean[].class,
          char[].class);

  private final String[] strings;
  private final List<Long> predefined = new ArrayList<>();

  Names(Message table, String[] strings) {
    this.strings = strings;
    for (Message record : table.all(RECORD)) {
      for (long left = record.number(RANGE, 1);
          left > 0 && predefined.size() < strings.length;
          left--) {
        predefined.add(record.number(PREDEFINED, -1));
      }
    }
  }

  /** Returns the string that a field of a message refers to, or null if it has no such field. */
  @Nullable String string(Message message, int field) {
    int index = (int) message.number(field, -1);
    return index < 0 ? null : strings[index];
  }

  /** The same for a class. It is also null if the JVM has no class of that name. */
  @Nullable Class<?> type(Message message, int field, @Nullable ClassLoader loader) {
    int index = (int) message.number(field, -1);
    if (index < 0) {
      return null;
    }
    long builtIn = index < predefined.size() ? predefined.get(index) : -1;
    if (builtIn >= 0) {
      return builtIn < BUILT_IN.size() ? BUILT_IN.get((int) builtIn) : null;
    }
    // A local class has its internal name, and any other its descriptor.
    String name =
        strings[index].endsWith(";")
            ? strings[index]
            : "L" + strings[index].replace('.', '$') + ";";
    try {
      return MethodType.fromMethodDescriptorString(
              "()" + name.replaceFirst("^Lkotlin/(Function\\d+;)", "Lkotlin/jvm/functions/$1"),
              loader)
          .returnType();
    } catch (TypeNotPresentException absent) {
      return null;
    }
  }
}
