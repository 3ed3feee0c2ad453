package muffin.api;

import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import muffin.api.shape.StructShape;
import org.jspecify.annotations.Nullable;

/**
 * Structs whose Java value is a map from member names, for programs that have no record to give.
 */
final class MapStructs {
  private MapStructs() {}

  static CType<Map<String, Object>> of(StructShape shape, Map<String, CType<?>> types) {
    List<String> names = List.copyOf(types.keySet());
    List<MethodHandle> getters = new ArrayList<>();
    for (String name : names) {
      Function<Map<String, Object>, @Nullable Object> getter = map -> member(map, name, names);
      getters.add(Conversions.of(Function.class, getter, Object.class, Map.class));
    }
    Function<Object[], Map<String, Object>> constructor = values -> collect(names, values);
    return StructBuilder.build(
        shape,
        types,
        Map.class,
        getters,
        Conversions.of(Function.class, constructor, Map.class, Object[].class)
            .asCollector(Object[].class, names.size()));
  }

  private static @Nullable Object member(Map<String, Object> map, String name, List<String> names) {
    if (map.size() != names.size() || !map.containsKey(name)) {
      throw new IllegalArgumentException(
          "the map has the keys " + map.keySet() + ", but the members are " + names);
    }
    return map.get(name);
  }

  private static Map<String, Object> collect(List<String> names, Object[] values) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      map.put(names.get(i), values[i]);
    }
    return Collections.unmodifiableMap(map);
  }
}
