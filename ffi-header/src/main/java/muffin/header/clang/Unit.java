package muffin.header.clang;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.header.clang.LibClang.CXDiagnostic;
import muffin.header.clang.LibClang.CXFile;
import muffin.header.clang.LibClang.CXIndex;
import muffin.header.clang.LibClang.CXSourceLocation;
import muffin.header.clang.LibClang.CXSourceRange;
import muffin.header.clang.LibClang.CXString;
import muffin.header.clang.LibClang.CXToken;
import muffin.header.clang.LibClang.CXTranslationUnit;
import org.jspecify.annotations.Nullable;

/** Parsed source. Its cursors, types and files must not be used once it is closed. */
public final class Unit implements AutoCloseable {
  static final String SOURCE = "muffin-generate.c";

  final LibClang api;
  final CXTranslationUnit handle;
  private final CXIndex index;
  private final Map<CXFile, SourceFile> files = new HashMap<>();

  /**
   * An error.
   *
   * @param line its line in the source that was given to {@link Clang#parse}, or 0 if elsewhere
   * @param text clang's words, after the place if that is in a header
   */
  public record Problem(int line, String text) {}

  Unit(LibClang api, CXIndex index, CXTranslationUnit handle) {
    this.api = api;
    this.index = index;
    this.handle = handle;
  }

  /** Returns the directives in order, and then the declarations in order. */
  public List<Cursor> topLevel() {
    return new Cursor(this, api.clang_getTranslationUnitCursor(handle)).children();
  }

  public List<Problem> errors() {
    List<Problem> errors = new ArrayList<>();
    int count = api.clang_getNumDiagnostics(handle);
    for (int i = 0; i < count; i++) {
      CXDiagnostic diagnostic = api.clang_getDiagnostic(handle, i);
      if (api.clang_getDiagnosticSeverity(diagnostic) >= LibClang.SEVERITY_ERROR) {
        Position at = expansion(api.clang_getDiagnosticLocation(diagnostic));
        errors.add(
            at.file() != null && at.file().isInput()
                ? new Problem(at.line(), text(api.clang_getDiagnosticSpelling(diagnostic)))
                : new Problem(
                    0,
                    text(
                        api.clang_formatDiagnostic(diagnostic, LibClang.DISPLAY_LINE_AND_COLUMN))));
      }
      api.clang_disposeDiagnostic(diagnostic);
    }
    return errors;
  }

  /** Takes the text of a string, and disposes of it. */
  String text(CXString string) {
    String bytes = api.clang_getCString(string);
    api.clang_disposeString(string);
    return bytes == null ? "" : SourceFile.decode(bytes.getBytes(StandardCharsets.ISO_8859_1));
  }

  @Nullable SourceFile file(@Nullable CXFile file) {
    return file == null ? null : files.computeIfAbsent(file, _ -> new SourceFile(this, file));
  }

  /** Returns where something is written, which may be among the arguments of a macro. */
  Position position(CXSourceLocation location) {
    Ref<CXFile> file = Ref.empty();
    Ref<Integer> line = Ref.empty();
    Ref<Integer> offset = Ref.empty();
    api.clang_getFileLocation(location, file, line, null, offset);
    return new Position(file(file.get()), line.getInt(), offset.getInt());
  }

  /** Returns where something is written, or else where the outermost macro that yields it is. */
  Position expansion(CXSourceLocation location) {
    Ref<CXFile> file = Ref.empty();
    Ref<Integer> line = Ref.empty();
    Ref<Integer> offset = Ref.empty();
    api.clang_getExpansionLocation(location, file, line, null, offset);
    return new Position(file(file.get()), line.getInt(), offset.getInt());
  }

  List<Token> tokens(CXSourceRange range) {
    Ref<Ptr<CXToken>> first = Ref.empty();
    Ref<Integer> count = Ref.empty();
    api.clang_tokenize(handle, range, first, count);
    Ptr<CXToken> tokens = first.get();
    if (tokens == null) {
      return List.of();
    }
    CXToken[] copies = tokens.withCount(count.getInt()).toArray(CXToken[].class);
    api.clang_disposeTokens(handle, tokens, count.getInt());
    return Stream.of(copies).map(token -> new Token(this, token)).toList();
  }

  @Override
  public void close() {
    api.clang_disposeTranslationUnit(handle);
    api.clang_disposeIndex(index);
  }
}
