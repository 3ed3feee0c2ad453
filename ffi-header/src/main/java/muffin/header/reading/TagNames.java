package muffin.header.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import muffin.header.clang.ClangType;
import muffin.header.clang.Cursor;
import muffin.header.clang.TypeKind;

/** Chooses the name by which a header's users know a struct, union or enum. */
final class TagNames {
  private static final Pattern TAGGED = Pattern.compile("(struct|union|enum) [^ (]+");

  private final Map<Cursor, List<Cursor>> typedefs = new HashMap<>();
  private final Map<Cursor, List<Cursor>> pointerTypedefs = new HashMap<>();

  TagNames(List<Cursor> allTypedefs) {
    for (Cursor typedef : allTypedefs) {
      ClangType target = typedef.typedefTarget();
      boolean isPointer = target.kind() == TypeKind.POINTER;
      ClangType tag = (isPointer ? target.pointee() : target).canonical();
      if (tag.kind() == TypeKind.RECORD || tag.kind() == TypeKind.ENUM) {
        (isPointer ? pointerTypedefs : typedefs)
            .computeIfAbsent(tag.declaration().canonical(), _ -> new ArrayList<>())
            .add(typedef);
      }
    }
  }

  /** Returns the tag, or "" if there is none. */
  static String tag(Cursor declaration) {
    // From version 16, clang spells a type that has no tag with the name of its typedef.
    return TAGGED.matcher(declaration.type().spelling()).matches() ? declaration.name() : "";
  }

  /**
   * Returns the typedef that names the type, unless its tag does so better. An incomplete type
   * becomes a handle, so a typedef of a pointer to it will do.
   */
  Optional<Cursor> typedef(Cursor declaration) {
    String tag = tag(declaration);
    Cursor key = declaration.canonical();
    List<Cursor> candidates = new ArrayList<>(typedefs.getOrDefault(key, List.of()));
    if (!declaration.isDefinition()) {
      candidates.addAll(pointerTypedefs.getOrDefault(key, List.of()));
    } else if (!candidates.isEmpty()) {
      // A typedef that changes the alignment names another type.
      long alignment = (tag.isEmpty() ? candidates.getFirst() : declaration).type().alignment();
      candidates.removeIf(typedef -> typedef.type().alignment() != alignment);
    }
    return candidates.stream()
        .filter(typedef -> typedef.name().equals(tag))
        .findFirst()
        .or(() ->
            candidates.stream().filter(typedef -> !typedef.name().startsWith("_")).findFirst())
        .or(() -> candidates.stream().filter(_ -> tag.isEmpty()).findFirst());
  }
}
