package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import muffin.api.CType;
import muffin.api.Decoder;
import muffin.api.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are decoded after their call, as C left them. For each place where their shape may
 * have a pointer, it keeps what was known of that address then.
 */
final class CopiedBytes implements Decoder.Snapshot {
  private final MemorySegment bytes;
  private final MemorySegment source;
  private final List<Long> pointers = new ArrayList<>();
  private final List<MemorySegment> known = new ArrayList<>();
  private @Nullable Remains remains;

  /** The offsets of the possible pointers count from a place that lies {@code start} before it. */
  CopiedBytes(Frame frame, MemorySegment source, long[] offsets, long start) {
    this.bytes = MemorySegment.ofArray(source.toArray(ValueLayout.JAVA_BYTE));
    if (frame.reading != null && !source.isNative()) {
      this.source = frame.reading.source;
    } else {
      boolean freed = frame.willFree() && !frame.contains(source.address());
      this.source = freed ? Pointers.closed(0) : source.asSlice(0, 0);
    }
    for (long offset : offsets) {
      if (offset >= start && offset - start + Long.BYTES <= bytes.byteSize()) {
        pointers.add(offset - start);
        note(frame, Memory.longAt(bytes, offset - start));
      }
    }
  }

  private void note(Frame frame, long address) {
    Remains after = frame.after;
    if (after != null && after.moved(address) != address) {
      remains = after;
      return;
    }
    Frame call = Frames.holding(address);
    if (call != null && call.isUsing(address)) {
      remains = remains == null ? Remains.of(call) : remains;
      return;
    }
    MemorySegment memory = Pointers.known(frame, null, address);
    if (memory != null) {
      known.add(memory);
    }
  }

  @Override
  public MemorySegment bytes() {
    return bytes.asReadOnly();
  }

  @Override
  @SuppressWarnings("unchecked")
  public <U> @Nullable U read(CType<U> type) {
    boolean follows = Codec.of(type).followsPointers();
    if (follows && !source.scope().isAlive()) {
      throw new IllegalStateException(
          type
              + " follows a pointer in bytes whose memory has since been freed, by @FreeWith or"
              + " with its session or call, and what it pointed to may be gone too. Read it"
              + " through a Ptr before that.");
    }
    List<MemorySegment> unheld = follows ? Holds.lackingFor(source) : null;
    if (unheld != null) {
      return (U) Holds.around(unheld, () -> read(type));
    }
    Remains call = remains;
    if (call == null) {
      return decode(type, follows);
    }
    synchronized (call) {
      return decode(type, follows);
    }
  }

  private <U> @Nullable U decode(CType<U> type, boolean follows) {
    Frame frame = Frames.open();
    try {
      frame.dirty = true;
      frame.reading = this;
      frame.after = remains;
      if (follows && source.isAccessibleBy(Thread.currentThread())) {
        frame.keep(source);
        if (!source.scope().isAlive()) {
          return read(type);
        }
      }
      known.forEach(frame::recall);
      return frame.read(type, bytes, 0);
    } finally {
      frame.close();
    }
  }

  @Override
  public void write(MemorySegment segment, long offset, Encoder encoder) {
    Memory.copy(bytes, 0, segment, offset, bytes.byteSize());
    if (!(encoder instanceof Frame frame)) {
      return;
    }
    for (MemorySegment memory : known) {
      if (memory.scope().isAlive() && memory.isAccessibleBy(Thread.currentThread())) {
        frame.hold(memory);
      }
    }
    for (long pointer : pointers) {
      long address = Memory.longAt(bytes, pointer);
      MemorySegment copy = remains == null ? null : remains.from(remains.moved(address));
      if (copy != null) {
        Memory.longTo(segment, offset + pointer, frame.hold(copy));
        if (frame.owner != null) {
          // The action does nothing but refer to the copy, which is freed when it is collected.
          frame.owner.onRelease(copy::isNative);
        }
      }
    }
  }
}
