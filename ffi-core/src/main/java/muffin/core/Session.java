package muffin.core;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.invoke.MethodHandle;
import java.lang.ref.Cleaner;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import muffin.api.CType;
import muffin.api.Ptr;
import muffin.core.runtime.Codec;
import muffin.core.runtime.Lifetime;
import muffin.core.runtime.SessionCallbacks;
import muffin.core.system.NativeAccess;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/**
 * A lifetime for native memory, callbacks, handles and libraries. It is an {@link Arena}, and its
 * memory starts zeroed. Whatever belongs to it throws {@link IllegalStateException} once it is
 * closed.
 */
public final class Session implements Arena {
  private static final Session GLOBAL = new Session(Lifetime.GLOBAL, null);

  private final Lifetime lifetime;

  private Session(Lifetime lifetime, @Nullable SegmentAllocator allocator) {
    this.lifetime = lifetime;
    lifetime.serve(this, allocator);
  }

  /** {@return a session for the current thread alone, which is the cheapest} */
  public static Session confined() {
    return new Session(Lifetime.closable(true), null);
  }

  /** {@return a session that any thread may use and close} */
  public static Session shared() {
    return new Session(Lifetime.closable(false), null);
  }

  /** {@return a session that closes itself once it and all that belongs to it are unreachable} */
  public static Session auto() {
    return new Session(Lifetime.automatic(null), null);
  }

  /**
   * {@return the same as {@link #auto()}, with its close actions run by a cleaner of the caller's}
   *
   * @param cleaner the cleaner
   */
  public static Session auto(Cleaner cleaner) {
    return new Session(Lifetime.automatic(Objects.requireNonNull(cleaner, "cleaner")), null);
  }

  /** {@return the session that never closes} */
  public static Session global() {
    return GLOBAL;
  }

  /**
   * {@return a shared session whose memory comes from an allocator} That memory lives as long as
   * the allocator says; callbacks and close actions belong to the session.
   *
   * @param allocator any allocator of native memory
   */
  public static Session over(SegmentAllocator allocator) {
    Objects.requireNonNull(allocator, "allocator");
    return new Session(Lifetime.closable(false), allocator);
  }

  @Override
  public MemorySegment allocate(long byteSize, long byteAlignment) {
    return lifetime.segment(byteSize, byteAlignment);
  }

  @Override
  public MemorySegment.Scope scope() {
    return lifetime.arena().scope();
  }

  /**
   * {@return one zeroed element}
   *
   * @param <T> the Java type
   * @param type its class
   */
  public <T> Ptr<T> alloc(Class<T> type) {
    return alloc(type, 1);
  }

  /**
   * {@return zeroed elements}
   *
   * @param <T> the Java type
   * @param type its class
   * @param count how many
   */
  public <T> Ptr<T> alloc(Class<T> type, long count) {
    return alloc(typeOf(type), count);
  }

  /**
   * {@return one zeroed element}
   *
   * @param <T> the Java type
   * @param type its type
   */
  public <T> Ptr<T> alloc(CType<T> type) {
    return alloc(type, 1);
  }

  /**
   * {@return zeroed elements}
   *
   * @param <T> the Java type
   * @param type its type
   * @param count how many; at most 1 of a struct with a flexible array
   */
  public <T> Ptr<T> alloc(CType<T> type, long count) {
    if (Types.isVoid(type)) {
      throw new IllegalArgumentException(
          type + " has no size. Allocate bytes, and cast the pointer.");
    }
    if (count < 0) {
      throw cannotAllocate(type, count, "the count is negative");
    }
    if (count > 1 && Types.hasFlexibleEnd(type)) {
      throw cannotAllocate(
          type,
          count,
          "it ends in a flexible array, so it has no fixed size. Use copyOf for each value.");
    }
    if (count > Long.MAX_VALUE / Math.max(1, type.size())) {
      throw cannotAllocate(type, count, "no memory is that large");
    }
    Codec<T> codec = Codec.of(type);
    return codec.over(allocate(count * type.size(), type.alignment()), count, lifetime);
  }

  /**
   * {@return one pointer that is NULL, for C's {@code T **}}
   *
   * @param <T> the Java type of what it will point to
   * @param type its class
   */
  public <T> Ptr<Ptr<T>> allocPointer(Class<T> type) {
    return alloc(GivenLookups.pointerTo(type));
  }

  /**
   * {@return a {@code void *} that stands for an object until this session closes}
   *
   * @param <T> the object's type
   * @param value the object, which the session keeps
   */
  public <T> UserData<T> userData(T value) {
    return UserData.of(Objects.requireNonNull(value, "value"), lifetime);
  }

  private static IllegalArgumentException cannotAllocate(CType<?> type, long count, String why) {
    return new IllegalArgumentException(
        "cannot allocate " + count + " elements of " + type.shape().declare("") + ": " + why);
  }

  /**
   * {@return a copy of a value, with room for its flexible array if it has one}
   *
   * @param <T> the Java type
   * @param type its class
   * @param value the value
   */
  public <T> Ptr<T> copyOf(Class<T> type, T value) {
    return copyOf(typeOf(type), value);
  }

  /**
   * {@return the same as {@link #copyOf(Class, Object)}}
   *
   * @param <T> the Java type
   * @param type its type
   * @param value the value
   */
  public <T> Ptr<T> copyOf(CType<T> type, T value) {
    Codec<T> codec = Codec.of(type);
    Ptr<T> copy =
        codec.over(allocate(codec.accessor().sizeOf(value), type.alignment()), 1, lifetime);
    copy.set(value);
    return copy;
  }

  /**
   * {@return a whole file as elements, mapped until this session closes}
   *
   * @param <T> the Java type
   * @param file the file, of any size that is a whole number of elements
   * @param mode whether writes are allowed, and whether they reach the file
   * @param type the class of its elements
   * @throws IOException if the file cannot be opened or mapped
   */
  public <T> Ptr<T> mapFile(Path file, FileChannel.MapMode mode, Class<T> type) throws IOException {
    return mapFile(file, mode, typeOf(type));
  }

  /**
   * {@return the same as {@link #mapFile(Path, java.nio.channels.FileChannel.MapMode, Class)}}
   *
   * @param <T> the Java type
   * @param file the file
   * @param mode whether writes are allowed, and whether they reach the file
   * @param type the type of its elements
   * @throws IOException if the file cannot be opened or mapped
   */
  public <T> Ptr<T> mapFile(Path file, FileChannel.MapMode mode, CType<T> type) throws IOException {
    Set<StandardOpenOption> options =
        mode.equals(FileChannel.MapMode.READ_ONLY)
            ? Set.of(StandardOpenOption.READ)
            : Set.of(StandardOpenOption.READ, StandardOpenOption.WRITE);
    try (FileChannel channel = FileChannel.open(file, options)) {
      long size = channel.size();
      if (!Types.hasFlexibleEnd(type) && type.size() > 0 && size % type.size() != 0) {
        throw new IllegalArgumentException(
            file
                + " has "
                + size
                + " bytes, which is not a whole number of "
                + type.shape().declare("")
                + " ("
                + type.size()
                + " bytes each). Map it as Byte, then slice and cast.");
      }
      return Codec.of(type)
          .over(lifetime.mapped(channel.map(mode, 0, size, lifetime.arena())), lifetime);
    }
  }

  /**
   * {@return a callback that C may keep, and call from any thread, until this session closes} It
   * needs no reference from Java, unless the session is automatic. Pass the result, not the
   * original.
   *
   * @param <F> a functional interface
   * @param type its class
   * @param callback the code to run
   */
  public <F> F retain(Class<F> type, F callback) {
    return retain(typeOf(type), callback);
  }

  /**
   * {@return the same as {@link #retain(Class, Object)}}
   *
   * @param <F> a functional interface, or {@link MethodHandle}
   * @param type its type
   * @param callback the code to run
   */
  @SuppressWarnings("unchecked") // It implements the type's interface.
  public <F> F retain(CType<F> type, F callback) {
    lifetime.checkOpen();
    return (F)
        Codec.of(type)
            .functionType()
            .retain(Objects.requireNonNull(callback, "callback"), lifetime.arena());
  }

  /**
   * Sends what this session's callbacks throw to a handler, at once and on their own thread, and
   * not to a waiting call, which under an event loop may never return. C still gets the fallback
   * result.
   *
   * <p>It serves the callbacks that were retained before as well, and the lambdas in the session's
   * memory, but not a {@code @NoReturn} callback. It replaces any earlier handler. What the handler
   * itself throws goes where the callback's exception would have gone.
   *
   * @param handler takes each exception
   */
  public void onCallbackError(Consumer<Throwable> handler) {
    Objects.requireNonNull(handler, "handler");
    lifetime.checkOpen();
    NativeAccess.require();
    SessionCallbacks.of(lifetime.arena()).onError(handler, lifetime);
  }

  /**
   * Adds an action to run on closing. Actions run last first, while the session's memory and
   * callbacks can still be used. All run even if one throws; {@link #close} then throws the first
   * exception, with the others suppressed. The actions of an automatic session run once it is
   * collected, and must not use it or what belongs to it.
   *
   * @param action the action
   */
  public void onClose(Runnable action) {
    lifetime.onClose(Objects.requireNonNull(action, "action"));
  }

  /**
   * {@return the handle, whose destructor is now a {@linkplain #onClose close action}} If the
   * session is already closed, the destructor runs at once.
   *
   * @param <H> the handle's type
   * @param handle a handle from C; {@code null} is never destroyed
   * @param destructor releases it
   * @throws UnsupportedOperationException if this session is automatic
   */
  public <H extends @Nullable Object> H own(H handle, Consumer<? super H> destructor) {
    Objects.requireNonNull(destructor, "destructor");
    if (lifetime.isAutomatic()) {
      throw new UnsupportedOperationException(
          "a handle does not keep an automatic session open, so it would be destroyed while in use. Use Session.confined() or shared().");
    }
    if (handle != null) {
      try {
        onClose(() -> destructor.accept(handle));
      } catch (RuntimeException refused) {
        destructor.accept(handle);
        throw refused;
      }
    }
    return handle;
  }

  /**
   * Runs a block, during which the session cannot be closed or collected.
   *
   * @param block the block
   */
  public void keepAlive(Runnable block) {
    lifetime.keepAlive(block);
  }

  /**
   * Runs the close actions, then releases callbacks, libraries and memory.
   *
   * @throws IllegalStateException if it is already closed, or if a call or a {@link #keepAlive}
   *     block is using it. In that case nothing is run or freed.
   * @throws WrongThreadException if it is confined to another thread
   * @throws UnsupportedOperationException if it is automatic or global
   */
  @Override
  public void close() {
    lifetime.close();
  }

  private static <T> CType<T> typeOf(Class<T> type) {
    return GivenLookups.typeOf(type);
  }
}
