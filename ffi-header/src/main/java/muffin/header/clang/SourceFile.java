package muffin.header.clang;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import muffin.api.Ref;
import muffin.header.clang.LibClang.CXFile;
import org.jspecify.annotations.Nullable;

/** A file that clang read. A unit has one instance for each file. */
public final class SourceFile {
  private final Unit unit;
  private final CXFile file;
  private final String path;
  private byte @Nullable [] bytes;

  SourceFile(Unit unit, CXFile file) {
    this.unit = unit;
    this.file = file;
    this.path = unit.text(unit.api.clang_getFileName(file)).replace(File.separatorChar, '/');
  }

  public String path() {
    return path;
  }

  /** Tells whether this is the source that was given to {@link Clang#parse}. */
  public boolean isInput() {
    return path.equals(Unit.SOURCE);
  }

  public int size() {
    return bytes().length;
  }

  public byte byteAt(int offset) {
    return bytes()[offset];
  }

  /** Returns the text between two offsets, with every line end as a line feed. */
  public String text(int from, int to) {
    return decode(Arrays.copyOfRange(bytes(), from, to)).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Returns the text from an offset up to the first byte that passes a test. */
  public String textUntil(int from, IntPredicate isEnd) {
    int to = from;
    while (to < size() && !isEnd.test(byteAt(to))) {
      to++;
    }
    return text(from, to);
  }

  public List<Token> tokens() {
    LibClang api = unit.api;
    return unit.tokens(
        api.clang_getRange(
            api.clang_getLocationForOffset(unit.handle, file, 0),
            api.clang_getLocationForOffset(unit.handle, file, size())));
  }

  private byte[] bytes() {
    if (bytes == null) {
      bytes = unit.api.clang_getFileContents(unit.handle, file, Ref.empty());
    }
    return bytes;
  }

  /** Reads UTF-8, and as Latin-1 what is not UTF-8. */
  static String decode(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    boolean isUtf8 =
        text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
    return isUtf8 ? text : new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
