package muffin.types.std.provider;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.StructBuilder;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.ScalarShape;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Aligned;
import muffin.types.std.Packed;
import muffin.types.std.number.ScalarNames;
import org.jspecify.annotations.Nullable;

/** Lays out a record as a struct. */
final class Records {
  private Records() {}

  static CType<?> struct(TypeRequest request, String name) {
    ScalarShape number = ScalarNames.find(name, request.platform());
    if (number != null && !ScalarNames.isOfWindows(name)) {
      throw new IllegalArgumentException(
          "a record is a struct, which "
              + number
              + " is not. Use a primitive, or a provider that maps the record to one.");
    }
    StructBuilder struct = CTypes.struct(name, rules(request));
    List<Component> components = new ArrayList<>();
    List<TypeRequest> requests = new ArrayList<>();
    List<MethodHandle> getters = new ArrayList<>();
    for (RecordComponent component : request.rawType().getRecordComponents()) {
      requests.add(request.component(component));
      components.add(Component.take(component.getName(), requests.getLast()));
      getters.add(request.accessor(component));
    }
    List<CType<?>> types = request.resolveAll(requests);
    List<String> problems = new ArrayList<>();
    for (int i = 0; i < components.size(); i++) {
      Component component = components.get(i);
      try {
        if (component.padding() != 0) {
          struct.padding(component.padding());
        }
        CType<?> type = component.adapt(types.get(i));
        struct.member(component.declare(type), type);
      } catch (IllegalArgumentException e) {
        problems.add("field " + component.name() + ": " + e.getMessage());
      }
    }
    if (!problems.isEmpty()) {
      throw new IllegalArgumentException(String.join("; ", problems));
    }
    return struct.build(request.rawType(), getters, request.constructor());
  }

  /** Returns the attributes on the declaration of a record or a sealed interface. */
  static LayoutRules rules(TypeRequest request) {
    Packed packed = request.takeDeclared(Packed.class).orElse(null);
    long alignment = alignment(request.takeDeclared(Aligned.class).orElse(null));
    if (packed == null
        || (packed.on().length > 0 && !List.of(packed.on()).contains(request.platform()))) {
      return new LayoutRules(request.platform(), false, 0, alignment);
    }
    return new LayoutRules(request.platform(), packed.value() == 0, packed.value(), alignment);
  }

  /** Returns 0 for no attribute, so the attribute itself cannot say 0. */
  static long alignment(@Nullable Aligned aligned) {
    if (aligned != null && aligned.value() == 0) {
      throw new IllegalArgumentException("an alignment must be a power of two, but is 0");
    }
    return aligned == null ? 0 : aligned.value();
  }
}
