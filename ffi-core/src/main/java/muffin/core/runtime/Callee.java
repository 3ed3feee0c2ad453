package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The function that a call goes to.
 *
 * @param deallocators the functions that {@code @FreeWith} names
 * @param self the object whose method it is, once that exists, if a convention needs it
 */
public record Callee(
    MemorySegment target,
    Map<String, MemorySegment> deallocators,
    @Nullable AtomicReference<Object> self) {
  public Callee(MemorySegment target, Map<String, MemorySegment> deallocators) {
    this(target, deallocators, null);
  }

  public boolean isPermanent() {
    return Pointers.isGlobal(target);
  }

  public Object receiver() {
    return Objects.requireNonNull(Objects.requireNonNull(self).get());
  }

  public MemorySegment deallocator(String name) {
    return Objects.requireNonNull(deallocators.get(name));
  }
}
