package muffin.header.reading;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muffin.header.clang.ClangType;
import muffin.header.clang.Cursor;
import muffin.header.clang.CursorKind;
import muffin.header.clang.Position;
import muffin.header.clang.SourceFile;
import muffin.header.clang.TypeKind;
import muffin.header.model.Attributes;
import org.jspecify.annotations.Nullable;

/** Reads attributes from a declaration as clang prints it, since few have a cursor of their own. */
final class AttributeReader {
  private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");
  private static final Pattern NON_NULL =
      Pattern.compile("(?:\\(\\(|::)nonnull\\b(?:\\(([\\d, ]*)\\))?");
  private static final Pattern NO_RETURN =
      Pattern.compile("\\b_Noreturn\\b|\\[\\[(gnu::)?_*noreturn_*]]");
  private static final Pattern DEALLOCATOR =
      Pattern.compile("(?:[(,]|::)\\s*_*malloc_*\\s*\\(\\s*(\\w+)\\s*(?:,\\s*1\\s*)?\\)");
  private static final Pattern COUNTED_BY =
      Pattern.compile("\\b_*counted_by(?:_or_null)?_*\\s*\\(\\s*(\\w+)\\s*\\)");

  private AttributeReader() {}

  static Attributes of(Cursor cursor) {
    if (cursor.kind() == CursorKind.MACRO) {
      return Attributes.NONE;
    }
    String deprecation = cursor.hasAttributes() ? cursor.deprecation().orElse(null) : null;
    return switch (cursor.kind()) {
      case FUNCTION -> function(cursor, deprecation);
      case TYPEDEF ->
          new Attributes(deprecation, Set.of(), isNoReturn(cursor.typedefTarget()), "", "");
      case FIELD -> new Attributes(deprecation, Set.of(), false, "", countedBy(cursor));
      default -> new Attributes(deprecation, Set.of(), false, "", "");
    };
  }

  private static Attributes function(Cursor function, @Nullable String deprecation) {
    String own = printed(function);
    Set<Integer> nonNull = new TreeSet<>();
    if (own.contains("onnull")) {
      List<Cursor> written = function.children(CursorKind.PARAMETER);
      int count = Math.min(written.size(), function.type().parameters().size());
      List<Cursor> parameters = written.subList(written.size() - count, written.size());
      for (int i = 0; i < count; i++) {
        String text = printed(parameters.get(i));
        if (NON_NULL.matcher(text).find() || isMarkedNonNull(text, parameters.get(i).name())) {
          nonNull.add(i);
          own = own.replace(text, "");
        }
      }
      for (MatchResult attribute : NON_NULL.matcher(own).results().toList()) {
        String positions = Objects.requireNonNullElse(attribute.group(1), "");
        for (int i = 0; i < count; i++) {
          if (positions.isBlank()
              ? isPointer(parameters.get(i).type())
              : List.of(positions.split("\\D+", -1)).contains(Integer.toString(i + 1))) {
            nonNull.add(i);
          }
        }
      }
      if (own.contains("returns_nonnull") || isMarkedNonNull(own, function.name())) {
        nonNull.add(Attributes.RESULT);
      }
    }
    return new Attributes(
        deprecation,
        nonNull,
        isNoReturn(function.type()) || NO_RETURN.matcher(own).find(),
        isPointer(function.type().result()) ? find(DEALLOCATOR, own, function) : "",
        "");
  }

  private static String countedBy(Cursor field) {
    return isPointer(field.type()) ? find(COUNTED_BY, printed(field), field) : "";
  }

  private static boolean isPointer(ClangType type) {
    return Set.of(TypeKind.POINTER, TypeKind.ARRAY).contains(type.canonical().kind());
  }

  private static boolean isNoReturn(ClangType type) {
    return type.canonical().spelling().endsWith("((noreturn))");
  }

  private static boolean isMarkedNonNull(String declaration, String name) {
    String end = name.isEmpty() ? "$" : Pattern.quote(name) + "\\b";
    return Pattern.compile("_Nonnull( const| restrict| volatile)* ?" + end)
        .matcher(declaration)
        .find();
  }

  private static String printed(Cursor cursor) {
    return STRING.matcher(cursor.printWithAttributes()).replaceAll("");
  }

  /** An older clang drops an attribute that it does not know, but it is still in the file. */
  private static String find(Pattern attribute, String printed, Cursor cursor) {
    Position name = cursor.expansion();
    SourceFile file = name.file();
    String written =
        file == null ? "" : file.textUntil(name.offset(), c -> ";{/#\"".indexOf(c) >= 0);
    Matcher matcher = attribute.matcher(printed + " " + written);
    return matcher.find() ? matcher.group(1) : "";
  }
}
