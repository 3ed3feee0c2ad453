package muffin.header.reading;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import muffin.header.clang.Cursor;
import muffin.header.clang.Position;
import muffin.header.clang.SourceFile;
import muffin.header.model.Origin;

/** Collects the place, the code and the comment of a declaration. */
final class Origins {
  private static final Pattern NOISE = Pattern.compile("^extern |\\s*\\{\\s*}$");

  private final Map<SourceFile, Comments> comments = new HashMap<>();

  Origin of(Cursor cursor) {
    Position at = cursor.position();
    return new Origin(
        cursor.name(),
        at.file() == null ? "<built-in>" : at.file().path(),
        at.line(),
        code(cursor),
        comment(cursor),
        AttributeReader.of(cursor));
  }

  /** Returns the comment of a member, unless it shares a line, and so a comment, with its type. */
  String commentWithin(Cursor member, Cursor parent) {
    boolean hasOwnLine =
        member.start().line() > parent.start().line() && member.end().line() < parent.end().line();
    return hasOwnLine ? comment(member) : "";
  }

  String comment(Cursor cursor) {
    Position start = cursor.start();
    Position end = cursor.end();
    SourceFile file = start.file();
    return file == null || !file.equals(end.file())
        ? ""
        : comments.computeIfAbsent(file, Comments::new).of(start, end);
  }

  private static String code(Cursor cursor) {
    return switch (cursor.kind()) {
      case MACRO -> macro(cursor);
      case STRUCT, UNION -> cursor.print(true);
      default -> NOISE.matcher(cursor.print(false)).replaceAll("");
    };
  }

  private static String macro(Cursor cursor) {
    Position start = cursor.start();
    String text = Objects.requireNonNull(start.file()).text(start.offset(), cursor.end().offset());
    return "#define " + text.replaceAll("\\s*\\\\\n\\s*", " ").replaceFirst("\\s+", " ");
  }
}
