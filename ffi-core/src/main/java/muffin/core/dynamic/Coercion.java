package muffin.core.dynamic;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import muffin.api.CType;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.core.runtime.Failures;
import org.jspecify.annotations.Nullable;

/** Converts the values of one call, and afterwards hands back what C wrote into them. */
public final class Coercion {
  private static final int MAX_DEPTH = 200;
  private static final Set<Class<?>> NUMBERS =
      Set.of(
          Byte.class,
          Short.class,
          Character.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigInteger.class,
          BigDecimal.class);

  private final @Nullable List<Runnable> afterCall;

  /** A list that is passed twice is one array, so that no write of C's is lost. */
  private final IdentityHashMap<List<?>, Object> arrays = new IdentityHashMap<>(2);

  private int depth;

  private Coercion(@Nullable List<Runnable> afterCall) {
    this.afterCall = afterCall;
  }

  /** For the arguments of a call, which {@link #finish} follows. */
  public static Coercion ofCall() {
    return new Coercion(new ArrayList<>());
  }

  /** For a value that nothing is written back into. */
  public static Coercion ofValue() {
    return new Coercion(null);
  }

  public void finish() {
    Objects.requireNonNull(afterCall).forEach(Runnable::run);
  }

  /** Returns a value of the type's Java class. An error starts with the place. */
  public @Nullable Object toC(CType<?> type, @Nullable Object value, String place) {
    if (value == null) {
      if (type.javaType().isPrimitive()) {
        throw mismatch(type, null, place);
      }
      return null;
    }
    if (++depth > MAX_DEPTH) {
      throw new IllegalArgumentException(
          place.substring(0, Math.min(80, place.length()))
              + "...: the value nests over "
              + MAX_DEPTH
              + " deep, or contains itself");
    }
    Object converted = convert(type, value, place);
    depth--;
    if (!boxOf(type).isInstance(converted)) {
      throw mismatch(type, value, place);
    }
    return converted;
  }

  private @Nullable Object convert(CType<?> type, Object value, String place) {
    Class<?> box = boxOf(type);
    if (NUMBERS.contains(box) && (value instanceof Number || value instanceof Character)) {
      try {
        return Numbers.toC(
            type,
            box,
            value instanceof Character letter ? Integer.valueOf(letter) : (Number) value);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(place + ": " + e.getMessage(), e.getCause());
      }
    }
    if (box == String.class && value instanceof CharSequence text) {
      return text.toString();
    }
    if (box.isEnum() && !box.isInstance(value)) {
      return constant(box, value, place);
    }
    return switch (type.serde()) {
      case Serde.Struct<?> struct when value instanceof Map<?, ?> members ->
          struct(struct, members, place);
      case Serde.Indirect<?> pointer -> toC(pointer.target().type(), value, place);
      case Serde.Elements<?> array when value instanceof List<?> list ->
          array(box, array.element(), list, place);
      case Serde.Buffered<?> buffer when value instanceof List<?> list ->
          buffer(box, buffer, list, place);
      case Serde.Cell<?> cell when value instanceof Ref<?> ref -> cell(cell, ref, place);
      case Serde.Segment _ when value instanceof Ptr<?> pointer -> pointer.segment();
      case Serde.Pointer<?> pointer when value instanceof MemorySegment segment ->
          pointer.target().type().at(segment);
      case Serde.FunctionPointer<?> pointer when !box.isInstance(value) ->
          PlainFunction.adapt(box, pointer, value, place);
      // A mapping that keeps the class only checks or reorders.
      case Serde.Mapped<?> mapped when mapped.base().javaType() == box ->
          convert(mapped.base(), value, place);
      default -> value;
    };
  }

  /** Returns a value with its unsigned numbers widened, and its inline arrays as lists. */
  public static @Nullable Object fromC(CType<?> type, @Nullable Object value) {
    if (value == null || value instanceof Number) {
      return value == null ? null : Numbers.fromC(type, (Number) value);
    }
    return switch (type.serde()) {
      case Serde.Indirect<?> pointer -> fromC(pointer.target().type(), value);
      case Serde.Struct<?> struct when value instanceof Map<?, ?> members -> {
        Map<String, @Nullable Object> plain = new LinkedHashMap<>();
        for (Serde.Part part : struct.parts()) {
          plain.put(part.member().name(), fromC(part.type(), members.get(part.member().name())));
        }
        yield Collections.unmodifiableMap(plain);
      }
      case Serde.Elements<?> array when value.getClass().isArray() -> {
        List<@Nullable Object> plain = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
          plain.add(fromC(array.element(), Array.get(value, i)));
        }
        yield Collections.unmodifiableList(plain);
      }
      default -> value;
    };
  }

  private @Nullable Object struct(Serde.Struct<?> struct, Map<?, ?> given, String place) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    given.forEach((key, value) -> members.put(nameOf(key), value));
    List<String> names = struct.parts().stream().map(part -> part.member().name()).toList();
    if (given.size() != names.size() || !members.keySet().containsAll(names)) {
      throw new IllegalArgumentException(
          place + ": the map has the keys " + given.keySet() + ", but the members are " + names);
    }
    List<@Nullable Object> values = new ArrayList<>();
    for (Serde.Part part : struct.parts()) {
      String name = part.member().name();
      values.add(toC(part.type(), members.get(name), place + ", field " + name));
    }
    try {
      return struct.constructor().invokeWithArguments(values);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  private Object array(Class<?> arrayType, CType<?> element, List<?> list, String place) {
    Object[] values = list.toArray();
    Object array = Array.newInstance(arrayType.componentType(), values.length);
    for (int i = 0; i < values.length; i++) {
      Array.set(array, i, toC(element, values[i], place + ", element " + i));
    }
    return array;
  }

  @SuppressWarnings("unchecked") // A dynamic language's lists hold anything.
  private Object buffer(Class<?> arrayType, Serde.Buffered<?> buffer, List<?> given, String place) {
    CType<?> element = buffer.element().type();
    Object known = arrays.get(given);
    Object array =
        known != null && known.getClass() == arrayType
            ? known
            : array(arrayType, element, given, place);
    arrays.put(given, array);
    // Only an argument itself is copied back.
    if (afterCall != null
        && depth == 1
        && buffer.direction() != Serde.Direction.IN
        && !given.isEmpty()) {
      List<@Nullable Object> list = (List<@Nullable Object>) given;
      try {
        list.set(0, list.getFirst());
      } catch (UnsupportedOperationException e) {
        throw new IllegalArgumentException(
            place
                + ": C may write to it, but the list cannot be changed. Pass an array or a list that can, or declare the direction IN.",
            e);
      }
      afterCall.add(() -> {
        var each = list.listIterator();
        for (int i = 0; i < Array.getLength(array); i++) {
          each.next();
          each.set(fromC(element, Array.get(array, i)));
        }
      });
    }
    return array;
  }

  /** The caller keeps the cell, so its contents are converted where they are. */
  @SuppressWarnings("unchecked")
  private Object cell(Serde.Cell<?> cell, Ref<?> given, String place) {
    Ref<Object> ref = (Ref<Object>) given;
    if (!ref.isEmpty() && cell.direction() != Serde.Direction.OUT) {
      ref.set(toC(cell.target(), ref.get(), place));
    }
    if (afterCall != null) {
      afterCall.add(() -> {
        if (!ref.isEmpty()) {
          ref.set(fromC(cell.target(), ref.get()));
        }
      });
    }
    return ref;
  }

  private static Object constant(Class<?> type, Object name, String place) {
    for (Object constant : type.getEnumConstants()) {
      if (((Enum<?>) constant).name().equals(nameOf(name))) {
        return constant;
      }
    }
    throw new IllegalArgumentException(
        place + ": " + name + " is none of " + List.of(type.getEnumConstants()));
  }

  /** A keyword or symbol of Clojure or Ruby may print with a colon before it. */
  private static String nameOf(@Nullable Object key) {
    String text = String.valueOf(key);
    return text.startsWith(":") ? text.substring(1) : text;
  }

  private static Class<?> boxOf(CType<?> type) {
    return MethodType.methodType(type.javaType()).wrap().returnType();
  }

  private static IllegalArgumentException mismatch(
      CType<?> type, @Nullable Object value, String place) {
    String wanted =
        switch (type.serde()) {
          case Serde.Struct<?> _ -> "a Map";
          case Serde.Elements<?> _, Serde.Buffered<?> _ ->
              "a List or " + type.javaType().getSimpleName();
          default -> NUMBERS.contains(boxOf(type)) ? "a Number" : boxOf(type).getSimpleName();
        };
    return new IllegalArgumentException(
        place
            + ": "
            + type
            + " takes "
            + wanted
            + ", not "
            + (value == null ? "null" : value.getClass().getTypeName()));
  }
}
