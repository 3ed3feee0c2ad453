package muffin.core.host;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One loaded file, read from memory, as the file may have changed. Valid while it stays loaded. */
public interface Image {
  /** Returns the path that the loader knows it by. */
  String path();

  /** Returns the name that the library gives itself, such as libz.so.1. */
  default @Nullable String ownName() {
    return null;
  }

  long start();

  long end();

  default boolean holds(long address) {
    return start() <= address && address < end();
  }

  boolean isExecutable(long address);

  boolean isWritable(long address);

  /** Tells whether a symbol is a variable, which may take a search through all of them. */
  default boolean isData(long address) {
    return !isExecutable(address);
  }

  /** Returns the size of a symbol in bytes, or -1 if the file does not say. */
  default long sizeOf(long address) {
    return -1;
  }

  /** Returns the most that a symbol's size can be, or -1. */
  default long roomAt(long address) {
    return sizeOf(address);
  }

  List<String> needed();

  List<String> exportedNames();

  /** Tells whether the loader bound this file's uses of its own symbol to another copy. */
  default boolean isRedirected(long own, long other) {
    return false;
  }
}
