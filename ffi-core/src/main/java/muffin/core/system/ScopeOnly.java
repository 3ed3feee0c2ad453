package muffin.core.system;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** All that {@code reinterpret} asks of an arena, so that the user's own need not be kept. */
public record ScopeOnly(MemorySegment.Scope scope) implements Arena {
  @Override
  public MemorySegment allocate(long byteSize, long byteAlignment) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {
    throw new UnsupportedOperationException();
  }
}
