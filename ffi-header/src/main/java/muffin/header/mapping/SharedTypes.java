package muffin.header.mapping;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import muffin.header.model.DataType;
import muffin.header.model.DataType.EnumType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.StructType;
import muffin.header.model.Header;
import muffin.header.model.Origin;

/** Decides which of the header's types are the same as those of the bindings that it uses. */
final class SharedTypes {
  private final Header header;
  private final Layouts layouts;
  private final UsedBindings used;
  private final Advice advice;
  private final Map<Object, Optional<UsedBindings.Type>> known = new HashMap<>();

  SharedTypes(Header header, Layouts layouts, UsedBindings used, Advice advice) {
    this.header = header;
    this.layouts = layouts;
    this.used = used;
    this.advice = advice;
  }

  Optional<UsedBindings.Type> of(StructType type) {
    return of(type, header.structs().get(type.index()).origin());
  }

  /** Finds a struct, an enum, a function, or a {@code void} that a typedef hides. */
  Optional<UsedBindings.Type> of(DataType type, Origin origin) {
    return known.computeIfAbsent(
        type instanceof StructType || type instanceof EnumType ? type : origin.name(),
        _ -> find(type, origin).filter(other -> agrees(other, type, origin)));
  }

  long count() {
    return known.values().stream().filter(Optional::isPresent).count();
  }

  private Optional<UsedBindings.Type> find(DataType type, Origin origin) {
    return switch (type) {
      case StructType struct -> used.struct(header.structs().get(struct.index()).spelling());
      case EnumType _ -> used.named("enum", origin.name());
      case FunctionType _ -> used.named("interface", origin.name());
      default -> used.struct(origin.name());
    };
  }

  private boolean agrees(UsedBindings.Type other, DataType type, Origin origin) {
    boolean agrees =
        switch (type) {
          case StructType struct when header.structs().get(struct.index()).isComplete() ->
              other.quotes(
                      origin
                          .code()
                          .substring(
                              origin.code().indexOf('{'), origin.code().lastIndexOf('}') + 1))
                  && (!other.isOpaque() || layouts.isOpaque(struct));
          case EnumType named ->
              header.enums().get(named.index()).enumerators().stream()
                  .allMatch(each ->
                      other
                          .body()
                          .contains(
                              "("
                                  + Literals.integer(each.value())
                                  + ")\n    "
                                  + each.origin().name()));
          case FunctionType _ -> other.quotes(origin.code());
          default -> true;
        };
    if (!agrees) {
      advice.warn(
          origin,
          origin.name()
              + " is not defined as it was for "
              + other.name()
              + ", so it is not shared. Generate that from the header that defines it, with the same -I and -D.");
    }
    return agrees;
  }
}
