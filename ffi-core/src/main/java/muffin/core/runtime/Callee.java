package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.Objects;

/**
 * The function that a call goes to.
 *
 * @param deallocators the functions that {@code @FreeWith} names
 */
public record Callee(MemorySegment target, Map<String, MemorySegment> deallocators) {
  public MemorySegment deallocator(String name) {
    return Objects.requireNonNull(deallocators.get(name));
  }
}
