package muffin.header.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import muffin.header.clang.Position;
import muffin.header.clang.SourceFile;
import muffin.header.clang.Token;
import muffin.header.clang.TokenKind;

/**
 * The comments of one file, by the lines that they touch. Clang's own matching would give each of
 * zlib's comments, which follow their functions, to the next function.
 */
final class Comments {
  private final SourceFile file;
  private final Map<Integer, Block> byLastLine = new HashMap<>();
  private final Map<Integer, Block> byFirstLine = new HashMap<>();
  private final Map<Integer, Block> afterCode = new HashMap<>();

  /** A comment, or a run of them on lines of their own. */
  private static final class Block {
    final List<Token> tokens = new ArrayList<>();
  }

  Comments(SourceFile file) {
    this.file = file;
    for (Token token : file.tokens()) {
      if (token.kind() == TokenKind.COMMENT) {
        add(token);
      }
    }
  }

  private void add(Token comment) {
    Position start = comment.start();
    Block block = new Block();
    if (startsLine(start.offset())) {
      Block above = byLastLine.remove(start.line() - 1);
      if (above == null) {
        byFirstLine.put(start.line(), block);
      } else {
        block = above;
      }
      byLastLine.put(comment.end().line(), block);
    } else {
      afterCode.put(start.line(), block);
    }
    block.tokens.add(comment);
  }

  /**
   * Returns the comment just above a declaration, the one beside it, or the one that hangs below.
   */
  String of(Position start, Position end) {
    List<Block> blocks = new ArrayList<>();
    Block above = byLastLine.get(start.line() - 1);
    if (above != null) {
      blocks.add(above);
    }
    Block beside = afterCode.get(end.line());
    if (beside != null && beside.tokens.getFirst().start().offset() >= end.offset()) {
      blocks.add(beside);
    }
    Block below = byFirstLine.get(end.line() + 1);
    if (blocks.isEmpty()
        && below != null
        && blankLineFollows(below.tokens.getLast().end().offset())) {
      blocks.add(below);
    }
    return blocks.stream().map(this::text).collect(Collectors.joining("\n\n")).strip();
  }

  private String text(Block block) {
    StringJoiner text = new StringJoiner("\n");
    for (Token token : block.tokens) {
      String raw = file.text(token.start().offset(), token.end().offset());
      for (String line : withoutMarkers(raw).split("\n", -1)) {
        text.add(withoutMargin(line.strip()));
      }
    }
    return text.toString().strip();
  }

  /** Also drops the marks of a documentation comment, such as a third slash. */
  private static String withoutMarkers(String comment) {
    int from = 2;
    int to = comment.startsWith("/*") ? comment.length() - 2 : comment.length();
    while (from < to && "*/!".indexOf(comment.charAt(from)) >= 0) {
      from++;
    }
    if (from > 2 && from < to && comment.charAt(from) == '<') {
      from++;
    }
    while (to < comment.length() && to > from && comment.charAt(to - 1) == '*') {
      to--;
    }
    return comment.substring(from, to);
  }

  private static String withoutMargin(String line) {
    int stars = 0;
    while (stars < line.length() && line.charAt(stars) == '*') {
      stars++;
    }
    return stars == line.length() || Character.isWhitespace(line.charAt(stars))
        ? line.substring(stars).strip()
        : line;
  }

  private boolean startsLine(int offset) {
    int at = offset;
    while (at > 0 && (file.byteAt(at - 1) == ' ' || file.byteAt(at - 1) == '\t')) {
      at--;
    }
    boolean afterByteOrderMark = at == 3 && file.byteAt(0) == (byte) 0xEF;
    return at == 0
        || afterByteOrderMark
        || file.byteAt(at - 1) == '\n'
        || file.byteAt(at - 1) == '\r';
  }

  private boolean blankLineFollows(int offset) {
    int at = offset;
    while (at < file.size() && Character.isWhitespace(file.byteAt(at))) {
      at++;
    }
    return at == file.size() || file.text(offset, at).chars().filter(c -> c == '\n').count() > 1;
  }
}
