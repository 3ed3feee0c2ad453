package muffin.core.kotlin;

import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import muffin.api.annotation.TypeQualifier;
import org.jspecify.annotations.Nullable;

/** An annotation on a type, made from the metadata. It equals the JDK's own of the same values. */
final class WrittenAnnotation implements InvocationHandler {
  private static final int TYPE = 1;
  private static final int ARGUMENT = 2;
  private static final int NAME = 1;
  private static final int VALUE = 2;

  // The fields of a value.
  private static final int INTEGER = 2;
  private static final int FLOAT = 3;
  private static final int DOUBLE = 4;
  private static final int STRING = 5;
  private static final int CLASS = 6;
  private static final int CONSTANT = 7;
  private static final int NESTED = 8;
  private static final int ELEMENT = 9;
  private static final int DIMENSIONS = 11;

  private final Class<?> type;
  private final Map<String, Object> values = new TreeMap<>();

  private WrittenAnnotation(Class<?> type) {
    this.type = type;
  }

  /** Returns the annotation, or null if it says nothing of a C type. */
  static @Nullable Annotation qualifier(
      Message written, Names names, @Nullable ClassLoader loader) {
    Class<?> type = names.type(written, TYPE, loader);
    return type != null && type.isAnnotationPresent(TypeQualifier.class)
        ? make(type, written, names, loader)
        : null;
  }

  private static Annotation make(
      Class<?> type, Message written, Names names, @Nullable ClassLoader loader) {
    WrittenAnnotation handler = new WrittenAnnotation(type);
    for (Method member : type.getDeclaredMethods()) {
      if (Modifier.isAbstract(member.getModifiers())) {
        Class<?> kind = member.getReturnType();
        Object value = member.getDefaultValue();
        for (Message argument : written.all(ARGUMENT)) {
          if (member.getName().equals(names.string(argument, NAME))) {
            value = valueOf(kind, argument.one(VALUE), names, loader);
          }
        }
        // Kotlin lets a vararg member be left out.
        value =
            value == null && kind.isArray() ? Array.newInstance(kind.componentType(), 0) : value;
        handler.values.put(
            member.getName(), Objects.requireNonNull(value, member + " has no value"));
      }
    }
    return (Annotation)
        Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }

  private static @Nullable Object valueOf(
      Class<?> kind, Message value, Names names, @Nullable ClassLoader loader) {
    if (kind.isArray()) {
      List<Message> elements = value.all(ELEMENT);
      Object array = Array.newInstance(kind.componentType(), elements.size());
      for (int i = 0; i < elements.size(); i++) {
        Array.set(array, i, valueOf(kind.componentType(), elements.get(i), names, loader));
      }
      return array;
    }
    if (kind.isAnnotation()) {
      return make(kind, value.one(NESTED), names, loader);
    }
    if (kind.isEnum()) {
      return Arrays.stream(kind.getEnumConstants())
          .filter(constant -> ((Enum<?>) constant).name().equals(names.string(value, CONSTANT)))
          .findFirst()
          .orElse(null);
    }
    if (kind == Class.class) {
      Class<?> named = names.type(value, CLASS, loader);
      for (long left = value.number(DIMENSIONS, 0); left > 0 && named != null; left--) {
        named = named.arrayType();
      }
      return named;
    }
    long zigzag = value.number(INTEGER, 0);
    long number = (zigzag >>> 1) ^ -(zigzag & 1);
    return switch (kind.getName()) {
      case "boolean" -> Boolean.valueOf(number != 0);
      case "byte" -> Byte.valueOf((byte) number);
      case "char" -> Character.valueOf((char) number);
      case "short" -> Short.valueOf((short) number);
      case "int" -> Integer.valueOf((int) number);
      case "long" -> Long.valueOf(number);
      case "float" -> Float.valueOf(Float.intBitsToFloat((int) value.number(FLOAT, 0)));
      case "double" -> Double.valueOf(Double.longBitsToDouble(value.number(DOUBLE, 0)));
      default -> names.string(value, STRING);
    };
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) {
    if (arguments != null && arguments.length == 1) {
      return isEqual(proxy, arguments[0]);
    }
    return switch (method.getName()) {
      case "annotationType" -> type;
      case "hashCode" -> hash();
      case "toString" -> text();
      default -> copy(Objects.requireNonNull(values.get(method.getName())));
    };
  }

  private boolean isEqual(Object proxy, @Nullable Object other) {
    if (other == null || !type.isInstance(other)) {
      return false;
    }
    if (Proxy.isProxyClass(other.getClass())
        && Proxy.getInvocationHandler(other) instanceof WrittenAnnotation that) {
      return Arrays.deepEquals(values.values().toArray(), that.values.values().toArray());
    }
    // The JDK's own may read members that are closed to this module.
    return other.equals(proxy);
  }

  private int hash() {
    int hash = 0;
    for (Map.Entry<String, Object> member : values.entrySet()) {
      // An array of one element hashes to 31 more than the element.
      hash +=
          (127 * member.getKey().hashCode())
              ^ (Arrays.deepHashCode(new Object[] {member.getValue()}) - 31);
    }
    return hash;
  }

  private String text() {
    StringJoiner text = new StringJoiner(", ", "@" + type.getName() + "(", ")");
    values.forEach(
        (name, value) -> text.add(name + "=" + Arrays.deepToString(new Object[] {value})));
    return text.toString();
  }

  private static Object copy(Object value) {
    if (!value.getClass().isArray()) {
      return value;
    }
    Object copy = Array.newInstance(value.getClass().componentType(), Array.getLength(value));
    System.arraycopy(value, 0, copy, 0, Array.getLength(value));
    return copy;
  }
}
