package muffin.core.loading;

/**
 * What a library says about one of its symbols.
 *
 * @param size in bytes, or -1 if unknown
 * @param room the most that the size can be, or -1
 * @param writable false where a write is known to fault: code, constants and RELRO
 */
public record SymbolInfo(Kind kind, long size, long room, boolean writable) {
  static final SymbolInfo UNKNOWN = new SymbolInfo(Kind.UNKNOWN, -1, -1, true);

  /** What a symbol names. */
  public enum Kind {
    FUNCTION,
    DATA,
    /** A variable whose address holds only for the thread that looked it up. */
    THREAD_LOCAL,
    UNKNOWN
  }
}
