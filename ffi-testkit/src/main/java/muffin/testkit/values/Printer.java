package muffin.testkit.values;

import java.lang.reflect.Array;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import muffin.api.Ref;
import org.jspecify.annotations.Nullable;

/** Prints a value with the contents of its arrays, and with control characters made visible. */
public final class Printer {
  private Printer() {}

  public static String print(@Nullable Object value) {
    return switch (value) {
      case null -> "null";
      case String text -> '"' + escaped(text) + '"';
      case Character unit -> "'" + escaped(unit.toString()) + "'";
      case Ref<?> ref when !ref.isEmpty() -> "Ref[" + print(ref.get()) + "]";
      case Map<?, ?> map -> "{" + entries(map) + "}";
      case List<?> list -> list.stream().map(Printer::print).toList().toString();
      case Object array when array.getClass().isArray() ->
          IntStream.range(0, Array.getLength(array))
              .mapToObj(i -> print(Array.get(array, i)))
              .toList()
              .toString();
      default ->
          Components.of(value)
              .map(parts -> value.getClass().getSimpleName() + "[" + entries(parts) + "]")
              .orElseGet(() -> escaped(value.toString()));
    };
  }

  private static String entries(Map<?, ?> map) {
    return map.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + print(entry.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static String escaped(String text) {
    return text.chars()
        .mapToObj(unit ->
            unit >= ' ' && unit <= '~' ? Character.toString(unit) : "\\u%04x".formatted(unit))
        .collect(Collectors.joining());
  }
}
