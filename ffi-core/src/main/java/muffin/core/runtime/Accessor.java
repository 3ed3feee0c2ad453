package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Generated code that reads and writes one type. */
public abstract class Accessor {

  protected Accessor() {}

  public abstract @Nullable Object read(MemorySegment segment, long offset, @Nullable Frame frame);

  /** The same by address, in code of its own where the segment is a constant. */
  public abstract @Nullable Object readAt(long address, @Nullable Frame frame);

  /** Writes over zeroed scratch. */
  public abstract void write(long address, @Nullable Object value, Frame frame);

  /** The type's size, or more for a value with a flexible array. */
  public abstract long sizeOf(@Nullable Object value);
}
