package muffin.core.loading;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import muffin.core.host.Image;
import muffin.core.system.ScopeOnly;
import org.jspecify.annotations.Nullable;

/** The memory that goes away when a library is unloaded, so that pointers into it go with it. */
final class UnloadableRanges {
  /** Oldest first; null when there is none. */
  private static volatile Range @Nullable [] ranges;

  private UnloadableRanges() {}

  static MemorySegment pointer(long address) {
    Range[] open = ranges;
    return open == null ? MemorySegment.ofAddress(address) : scoped(open, address);
  }

  private static MemorySegment scoped(Range[] open, long address) {
    Range chosen = null;
    for (Range range : open) {
      if (range.image.holds(address)) {
        chosen = range;
        if (range.isUsableHere()) {
          break; // Several sessions may hold one file, and any of them keeps it mapped.
        }
      }
    }
    return chosen == null ? MemorySegment.ofAddress(address) : chosen.pointer(address);
  }

  static boolean holds(long address) {
    Range[] open = ranges;
    return open != null && Arrays.stream(open).anyMatch(range -> range.image.holds(address));
  }

  /** Records the files of a library and those that it needs, but for what was there to stay. */
  static void add(FileSymbols library, Arena lifetime, Set<Long> before) {
    List<Image> images = withDependencies(library);
    synchronized (UnloadableRanges.class) {
      List<Range> next = current();
      for (Image image : images) {
        if (!before.contains(image.start()) || holds(image.start())) {
          next.add(new Range(library, image, lifetime));
        }
      }
      publish(next);
    }
  }

  static synchronized void remove(FileSymbols library) {
    List<Range> next = current();
    next.removeIf(range -> range.library.equals(library));
    publish(next);
  }

  /** Forgets the files of a library that is now loaded for good, whoever else holds them. */
  static void makePermanent(FileSymbols library) {
    if (ranges == null) {
      return;
    }
    List<Image> images = withDependencies(library);
    synchronized (UnloadableRanges.class) {
      List<Range> next = current();
      next.removeIf(range -> contains(images, range.image));
      publish(next);
    }
  }

  private static List<Image> withDependencies(FileSymbols library) {
    List<Image> images = new ArrayList<>(library.ownImages());
    for (int i = 0; i < images.size(); i++) {
      for (String name : images.get(i).needed()) {
        long handle = HOST.hold(name);
        if (handle != 0) {
          Image needed = HOST.imageOf(handle);
          HOST.close(handle);
          if (needed != null && !contains(images, needed)) {
            images.add(needed);
          }
        }
      }
    }
    return images;
  }

  private static boolean contains(List<Image> images, Image image) {
    return images.stream().anyMatch(other -> other.start() == image.start());
  }

  private static List<Range> current() {
    Range[] open = ranges;
    return open == null ? new ArrayList<>() : new ArrayList<>(List.of(open));
  }

  private static void publish(List<Range> next) {
    ranges = next.isEmpty() ? null : next.toArray(new Range[0]);
  }

  private static final class Range {
    final FileSymbols library;
    final Image image;

    /** Weak, or an automatic arena would never close. */
    private final WeakReference<MemorySegment.Scope> scope;

    /** Lets any thread make a pointer in a confined scope, which is never an automatic one. */
    private final @Nullable MemorySegment confined;

    @SuppressWarnings("restricted")
    Range(FileSymbols library, Image image, Arena lifetime) {
      MemorySegment whole =
          MemorySegment.ofAddress(image.start())
              .reinterpret(image.end() - image.start(), lifetime, null);
      this.library = library;
      this.image = image;
      this.scope = new WeakReference<>(whole.scope());
      this.confined = whole.isAccessibleBy(Thread.ofVirtual().unstarted(() -> {})) ? null : whole;
    }

    boolean isUsableHere() {
      MemorySegment.Scope held = scope.get();
      return held != null
          && held.isAlive()
          && (confined == null || confined.isAccessibleBy(Thread.currentThread()));
    }

    @SuppressWarnings("restricted")
    MemorySegment pointer(long address) {
      if (confined != null) {
        return confined.asSlice(address - image.start(), 0);
      }
      MemorySegment pointer = MemorySegment.ofAddress(address);
      MemorySegment.Scope held = scope.get();
      if (held != null) {
        try {
          return pointer.reinterpret(new ScopeOnly(held), null);
        } catch (IllegalStateException closing) {
          return dead(pointer);
        }
      }
      return dead(pointer);
    }

    @SuppressWarnings("restricted")
    private static MemorySegment dead(MemorySegment pointer) {
      try (Arena closed = Arena.ofConfined()) {
        return pointer.reinterpret(closed, null);
      }
    }
  }
}
