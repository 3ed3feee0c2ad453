package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muffin.header.hints.Hint;
import muffin.header.model.Attributes;
import muffin.header.model.DataType;
import muffin.header.model.DataType.EnumType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.StructType;
import muffin.header.model.DataType.Typedef;
import muffin.header.model.Declaration;
import muffin.header.model.Declaration.TypeDeclaration;
import muffin.header.model.Header;
import muffin.header.model.Origin;
import org.jspecify.annotations.Nullable;

/** Names the types inside the generated interface, and queues each when it is first needed. */
final class NestedTypes {
  /**
   * A type to write. It is a struct, an enum, a function, or void. The hint is that of its one use.
   */
  record Needed(ClassName name, DataType type, Origin origin, boolean isOpaque, Hint hint) {}

  private final ClassName binding;
  private final Names names;
  private final SharedTypes shared;
  private final Map<Object, ClassName> named = new HashMap<>();
  private final Map<String, Typedef> callbackTypedefs = new HashMap<>();
  private final Deque<Needed> queue = new ArrayDeque<>();

  NestedTypes(ClassName binding, Header header, SharedTypes shared) {
    this.shared = shared;
    this.binding = binding;
    this.names = Names.ofTypes(binding);
    names.promising(header.structs().stream().map(struct -> struct.origin().name()).toList());
    names.promising(header.enums().stream().map(named -> named.origin().name()).toList());
    for (Declaration declaration : header.declarations()) {
      if (declaration instanceof TypeDeclaration(Origin origin, Typedef typedef)) {
        DataType target =
            typedef.target() instanceof Pointer pointer ? pointer.target() : typedef.target();
        if (target instanceof FunctionType function) {
          callbackTypedefs.putIfAbsent(function.signature(), typedef);
          names.promising(List.of(origin.name()));
        }
      }
    }
  }

  /** Returns the name of a type that C declares; one that C leaves unnamed gets the suggestion. */
  ClassName declared(DataType type, Origin origin, String suggestion, boolean isOpaque) {
    Object key = type instanceof StructType || type instanceof EnumType ? type : origin.name();
    return named.computeIfAbsent(
        key,
        _ ->
            shared
                .of(type, origin)
                .map(UsedBindings.Type::name)
                .orElseGet(() -> {
                  String name =
                      origin.name().isEmpty()
                          ? names.invent(suggestion)
                          : names.take(origin.name());
                  return add(
                      new Needed(binding.nestedClass(name), type, origin, isOpaque, Hint.NONE));
                }));
  }

  /** Returns the name for the values of a struct whose own name is that of an opaque pointer. */
  ClassName value(StructType type, Origin origin) {
    return named.computeIfAbsent(
        List.of(type),
        _ -> add(new Needed(invent(origin.name() + "_value"), type, origin, false, Hint.NONE)));
  }

  /** Returns the name of a callback interface for one place alone. */
  ClassName callback(FunctionType type, Site site, String typedef, Hint hint) {
    Origin owner = site.owner();
    Origin origin =
        new Origin(typedef, owner.file(), owner.line(), type.signature(), "", Attributes.NONE);
    return named.computeIfAbsent(
        List.of(site, hint.words()),
        _ -> add(new Needed(invent(site.suggestion()), type, origin, false, hint)));
  }

  /** Returns the header's first typedef of this function type, or of a pointer to it. */
  Optional<Typedef> typedefOf(FunctionType type) {
    return Optional.ofNullable(callbackTypedefs.get(type.signature()));
  }

  /** Returns a name for a type that the caller writes itself. */
  ClassName invent(String suggestion) {
    return binding.nestedClass(names.invent(suggestion));
  }

  @Nullable Needed next() {
    return queue.poll();
  }

  private ClassName add(Needed needed) {
    queue.add(needed);
    return needed.name();
  }
}
