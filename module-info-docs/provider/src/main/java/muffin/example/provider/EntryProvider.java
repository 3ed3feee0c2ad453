package muffin.example.provider;

import java.util.AbstractMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.shape.LayoutRules;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;

/** A {@code Map.Entry<K, V>} as a struct of a key and a value. */
public final class EntryProvider implements TypeProvider {
  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != Map.Entry.class) {
      return Optional.empty();
    }
    CType<Map<String, Object>> struct =
        CTypes.struct("struct entry", LayoutRules.of(request.platform()))
            .member("key", request.argument(Map.Entry.class, 0).resolve())
            .member("value", request.argument(Map.Entry.class, 1).resolve())
            .buildMap();
    return Optional.of(struct.map(Map.Entry.class, EntryProvider::toC, EntryProvider::fromC));
  }

  private static Map<String, Object> toC(Map.Entry<?, ?> entry) {
    Map<String, Object> members = new HashMap<>(); // Either may be null, as a pointer may.
    members.put("key", entry.getKey());
    members.put("value", entry.getValue());
    return members;
  }

  private static Map.Entry<?, ?> fromC(Map<String, Object> members) {
    return new AbstractMap.SimpleImmutableEntry<>(members.get("key"), members.get("value"));
  }
}
