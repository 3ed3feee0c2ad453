package muffin.header.mapping;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import muffin.header.model.DataType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.Declaration;
import muffin.header.model.Declaration.Constant;
import muffin.header.model.Declaration.Kind;
import muffin.header.model.Declaration.Skipped;
import muffin.header.model.EnumDefinition;
import muffin.header.model.EnumDefinition.Enumerator;
import muffin.header.model.Header;
import muffin.header.model.Origin;

/** Gathers a header's constants: its macros, and the values of enums that are no Java enums. */
final class Constants {
  private Constants() {}

  /** Returns every name that has an integer value. */
  static Map<String, Enumerator> integers(Header header) {
    Map<String, Enumerator> integers = new LinkedHashMap<>();
    for (Declaration declaration : header.declarations()) {
      if (declaration instanceof Constant(Origin origin, DataType type, Long value)
          && !(type.resolved() instanceof Pointer)) {
        integers.putIfAbsent(origin.name(), new Enumerator(origin, value));
      }
    }
    for (EnumDefinition definition : header.enums()) {
      definition.enumerators().forEach(each -> integers.putIfAbsent(each.origin().name(), each));
    }
    return integers;
  }

  static Collection<Constant> of(Header header, Consumer<Skipped> skipped) {
    Map<String, Constant> constants = new LinkedHashMap<>();
    for (Declaration declaration : header.declarations()) {
      if (declaration instanceof Constant constant) {
        constants.putIfAbsent(constant.origin().name(), constant);
      }
    }
    for (EnumDefinition definition : header.enums()) {
      if (TypeMapper.isJavaEnum(definition)) {
        continue;
      }
      for (Enumerator enumerator : definition.enumerators()) {
        Origin origin = enumerator.origin();
        Constant macro = constants.get(origin.name());
        // glibc follows each enumerator with a macro that stands for it.
        if (macro == null || macro.value().equals(enumerator.value())) {
          constants.put(
              origin.name(),
              new Constant(origin, new Scalar(definition.integer()), enumerator.value()));
        } else {
          skipped.accept(new Skipped(origin, Kind.CONSTANT, "a macro of the same name hides it"));
        }
      }
    }
    return constants.values();
  }
}
