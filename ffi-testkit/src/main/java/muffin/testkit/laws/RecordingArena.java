package muffin.testkit.laws;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** A confined arena that remembers what it gave out. */
final class RecordingArena implements Arena {
  private final Arena arena = Arena.ofConfined();
  private final List<MemorySegment> allocations = new ArrayList<>();

  List<MemorySegment> allocations() {
    return allocations;
  }

  @Override
  public MemorySegment allocate(long size, long alignment) {
    MemorySegment segment = arena.allocate(size, alignment);
    allocations.add(segment);
    return segment;
  }

  @Override
  public MemorySegment.Scope scope() {
    return arena.scope();
  }

  @Override
  public void close() {
    arena.close();
  }
}
