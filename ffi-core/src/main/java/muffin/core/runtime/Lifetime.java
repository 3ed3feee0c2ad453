package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import muffin.core.system.NativeAccess;
import org.jspecify.annotations.Nullable;

/**
 * When a session ends, and what runs then. Closing succeeds only while nobody holds it, and from
 * then on nobody but the closing thread can.
 */
@SuppressWarnings({"MustBeClosedChecker", "restricted"}) // It owns its arenas, and closes them.
public final class Lifetime extends Holders implements Hold, Owner {
  /** That of the session which never closes. */
  public static final Lifetime GLOBAL = new Lifetime(Arena.global(), false, null, null);

  /** Added to the count of holders, which it keeps negative. */
  private static final int CLOSING = Integer.MIN_VALUE / 2;

  private static final Map<MemorySegment.Scope, Lifetime> CLOSABLE = new ConcurrentHashMap<>();
  private static final Map<MemorySegment.Scope, WeakReference<Lifetime>> AUTOMATIC =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Arena arena;
  private final boolean isClosable;
  private final @Nullable Thread owner;
  private final @Nullable Cleaner cleaner;
  private final SessionMemory memory = new SessionMemory(this);

  private @Nullable Arena face;
  private @Nullable SegmentAllocator allocator;
  private volatile @Nullable StoredPointers stored;
  private @Nullable Map<Object, Object> callbacks;
  private @Nullable CloseActions actions;
  private @Nullable Arena twin;
  private MemorySegment twinMemory = MemorySegment.NULL;
  private int keepers;
  private @Nullable Thread closer;

  private Lifetime(
      Arena arena, boolean isClosable, @Nullable Thread owner, @Nullable Cleaner cleaner) {
    this.arena = arena;
    this.isClosable = isClosable;
    this.owner = owner;
    this.cleaner = cleaner;
  }

  public static Lifetime closable(boolean isConfined) {
    Lifetime lifetime =
        isConfined
            ? new Lifetime(Arena.ofConfined(), true, Thread.currentThread(), null)
            : new Lifetime(Arena.ofShared(), true, null, null);
    CLOSABLE.put(lifetime.arena.scope(), lifetime);
    return lifetime;
  }

  public static Lifetime automatic(@Nullable Cleaner cleaner) {
    Lifetime lifetime = new Lifetime(Arena.ofAuto(), false, null, cleaner);
    AUTOMATIC.put(lifetime.arena.scope(), new WeakReference<>(lifetime));
    return lifetime;
  }

  /** The lifetime of the session that has this scope, if there is one. */
  static @Nullable Lifetime of(MemorySegment.Scope scope) {
    if (scope.equals(GLOBAL.arena.scope())) {
      return GLOBAL;
    }
    if (canClose(scope)) {
      return closable(scope);
    }
    WeakReference<Lifetime> automatic = AUTOMATIC.get(scope);
    return automatic == null ? null : automatic.get();
  }

  static @Nullable Lifetime closable(MemorySegment.Scope scope) {
    return CLOSABLE.get(scope);
  }

  /** What keeps the session of a segment open, and the one that got it from an allocator. */
  static @Nullable Hold holdOn(MemorySegment segment) {
    Lifetime own = canClose(segment.scope()) ? closable(segment.scope()) : null;
    KnownMemory.Block block =
        KnownMemory.BORROWED.isEmpty() || !segment.isNative()
            ? null
            : KnownMemory.BORROWED.at(segment.address());
    Lifetime borrower = block == null ? null : block.lifetime();
    if (own == null || borrower == null) {
      return own == null ? borrower : own;
    }
    return new Both(own, borrower);
  }

  /** Whether a hold keeps a scope open. */
  static boolean isHeldBy(@Nullable Hold hold, MemorySegment.Scope scope) {
    return hold instanceof Both
        || (hold instanceof Lifetime own && own.arena.scope().equals(scope));
  }

  static boolean canClose(MemorySegment.Scope scope) {
    return scope.getClass() == Scopes.CONFINED || isShared(scope);
  }

  static boolean isShared(MemorySegment.Scope scope) {
    return scope.getClass() == Scopes.SHARED;
  }

  /**
   * Sets the session that this is the lifetime of, and where its memory comes from, if not here.
   */
  public void serve(Arena session, @Nullable SegmentAllocator allocator) {
    this.face = session;
    this.allocator = allocator;
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isOf(Arena other) {
    return other == face || other == arena;
  }

  public Arena arena() {
    return arena;
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean isAutomatic() {
    return !isClosable && this != GLOBAL;
  }

  /** Zeroed memory. */
  @SuppressWarnings("ReferenceEquality")
  public MemorySegment segment(long size, long alignment) {
    if (this == GLOBAL) {
      return arena.allocate(size, alignment);
    }
    checkOpen();
    NativeAccess.require();
    return allocator == null
        ? memory.allocate(size, alignment)
        : borrow(allocator, size, alignment);
  }

  /** Memory that this lifetime's arena mapped. */
  @SuppressWarnings("ReferenceEquality")
  public MemorySegment mapped(MemorySegment file) {
    if (this != GLOBAL && file.byteSize() > 0) {
      KnownMemory.SESSIONS.add(file, file.byteSize(), this);
    }
    return file;
  }

  /** A call that has memory from the allocator holds this lifetime too. */
  private MemorySegment borrow(SegmentAllocator from, long size, long alignment) {
    MemorySegment borrowed = from.allocate(size, alignment);
    if (!borrowed.isNative()) {
      throw new IllegalArgumentException(
          "the session's allocator gave memory on the Java heap, where C cannot address it");
    }
    if (borrowed.byteSize() > 0) {
      KnownMemory.BORROWED.add(borrowed, borrowed.byteSize(), this);
    }
    return borrowed.fill((byte) 0);
  }

  @Override
  public long allocate(long size, long alignment) {
    return segment(Math.max(1, size), alignment).address();
  }

  @Override
  public void onRelease(Runnable action) {
    MemorySegment _ = MemorySegment.NULL.reinterpret(arena, _ -> action.run());
  }

  /** What is released on closing is held from a root, so a callback there would keep us open. */
  @Override
  public synchronized Object refer(Object callback) {
    if (!isAutomatic()) {
      return callback;
    }
    if (callbacks == null) {
      callbacks = new WeakHashMap<>();
    }
    Owner.Weakly weakly = new Owner.Weakly(callback);
    callbacks.put(weakly, callback);
    return weakly;
  }

  @Override
  public Object holder() {
    return session();
  }

  @Override
  public SessionCallbacks session() {
    return SessionCallbacks.of(arena);
  }

  @Override
  public void writeIn(Frame frame) {
    if (isClosable) {
      frame.passed.keep(this);
    }
  }

  @Override
  public void stored(Frame frame, MemorySegment written) {
    if (stored != null || frame.passed.hasOtherThan(written.scope())) {
      storedPointers().stored(frame, written);
    }
  }

  @Override
  public void recall(Frame frame, long address, long size) {
    StoredPointers known = stored;
    if (known != null) {
      known.recall(frame, address, size);
    }
  }

  @Override
  public void left(long cell, @Nullable MemorySegment target) {
    if (target != null || stored != null) {
      storedPointers().left(cell, target);
    }
  }

  private synchronized StoredPointers newStoredPointers() {
    StoredPointers known = stored;
    known = known == null ? new StoredPointers() : known;
    stored = known;
    return known;
  }

  private StoredPointers storedPointers() {
    StoredPointers known = stored;
    return known != null ? known : newStoredPointers();
  }

  @Override
  public void acquire() {
    if (owner != null) {
      checkOpen();
      addAlone(1);
    } else if (enter() < 0) {
      acquireWhileClosing();
    }
  }

  @Override
  public void release() {
    if (owner != null) {
      addAlone(-1);
    } else {
      leave();
    }
  }

  /** All memory, for threads that this lifetime is not confined to. It closes when this does. */
  MemorySegment forOtherThreads() {
    // The lock is held while libraries unload, and their destructors may wait for this thread.
    return arena.scope().isAlive() ? openTwin() : Pointers.closed(0);
  }

  private synchronized MemorySegment openTwin() {
    if (!arena.scope().isAlive()) {
      return Pointers.closed(0);
    }
    if (twin == null) {
      twin = Arena.ofShared();
      twinMemory = Memory.ALL.reinterpret(twin, null);
    }
    return twinMemory;
  }

  public void checkOpen() {
    if (owner != null && !owner.equals(Thread.currentThread())) {
      throw new WrongThreadException(
          "the session is confined to " + owner + ". Use Session.shared().");
    }
    if (!arena.scope().isAlive()) {
      throw new IllegalStateException("the session is already closed");
    }
  }

  public synchronized void onClose(Runnable action) {
    checkNotClosing();
    if (!isClosable && !isAutomatic()) {
      return;
    }
    NativeAccess.require();
    if (actions == null) {
      actions = new CloseActions();
      if (cleaner != null) {
        cleaner.register(arena.scope(), actions);
      } else if (!isClosable) {
        onRelease(actions);
      }
    }
    actions.add(action);
  }

  public void keepAlive(Runnable block) {
    synchronized (this) {
      checkNotClosing();
      keepers++;
    }
    try {
      block.run();
    } finally {
      synchronized (this) {
        keepers--;
      }
    }
  }

  public void close() {
    if (!isClosable) {
      throw new UnsupportedOperationException(
          "an automatic or global session cannot be closed. Use Session.confined() or shared().");
    }
    CloseActions due = beginClosing();
    if (due == null) {
      return;
    }
    Throwable failure = due.runAll();
    try {
      free();
    } catch (RuntimeException e) {
      failure = Failures.merge(failure, e);
    }
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
  }

  /** Returns the actions that must run first; with none, it frees all at once. */
  private synchronized @Nullable CloseActions beginClosing() {
    checkOpen();
    if (closer != null) {
      throw new IllegalStateException("the session is already closing");
    }
    if (keepers > 0) {
      throw new IllegalStateException(
          "the session is kept alive by a block that is still running. Nothing was freed.");
    }
    if (shutOut(CLOSING) != 0) {
      throw inUse(null);
    }
    closer = Thread.currentThread();
    if (actions == null) {
      free();
    } else {
      try {
        closeTwin();
      } catch (IllegalStateException held) {
        reopen();
        throw inUse(held);
      }
    }
    return actions;
  }

  /** The JDK may still refuse, if code that is not Muffin's has the memory in a downcall. */
  private synchronized void free() {
    try {
      closeTwin();
      arena.close();
    } catch (IllegalStateException e) {
      throw arena.scope().isAlive() ? inUse(e) : e;
    } finally {
      actions = null;
      if (arena.scope().isAlive()) {
        reopen();
      } else {
        CLOSABLE.remove(arena.scope());
        closer = null;
        stored = null;
      }
    }
  }

  private void closeTwin() {
    if (twin != null) {
      twin.close();
      twin = null;
    }
  }

  private void reopen() {
    closer = null;
    add(-CLOSING);
  }

  /** The lock waits for a close that may yet fail. */
  private synchronized void acquireWhileClosing() {
    if (count() < 0 && !Thread.currentThread().equals(closer)) {
      leave();
      throw new IllegalStateException(
          "its session is already closed, or closing. Keep the session open for as long as this is used.");
    }
  }

  private void checkNotClosing() {
    checkOpen();
    if (closer != null && !closer.equals(Thread.currentThread())) {
      throw new IllegalStateException("the session is already closing");
    }
  }

  private static IllegalStateException inUse(@Nullable Throwable cause) {
    return new IllegalStateException(
        "a call is still using the session's memory. Nothing was freed; close it after that call returns.",
        cause);
  }

  private record Both(Hold first, Hold second) implements Hold {
    @Override
    public void acquire() {
      first.acquire();
      try {
        second.acquire();
      } catch (RuntimeException closing) {
        first.release();
        throw closing;
      }
    }

    @Override
    public void release() {
      second.release();
      first.release();
    }
  }

  /** Only its class tells how a scope ends. */
  private static final class Scopes {
    static final Class<?> CONFINED = Arena.ofConfined().scope().getClass();
    static final Class<?> SHARED = Arena.ofShared().scope().getClass();
  }
}
