package muffin.core;

import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.core.runtime.Lifetime;
import muffin.core.runtime.Memory;
import muffin.core.system.NativeAccess;
import muffin.core.type.Types;

/**
 * A {@code void *} that stands for a Java object until its session closes. {@link Session#userData}
 * makes one. C must not follow the pointer.
 *
 * <p>No address is ever used twice, so one that comes back from C unknown, stale or of another
 * class is an exception, and never another object. NULL is {@code null}. It is safe to share
 * between threads.
 *
 * @param <T> the object's type
 */
public final class UserData<T> {
  // Far from small numbers, and within the 47 bits that some libraries keep of a pointer.
  private static final long FIRST = 0x2D00_0000_0000L;
  private static final long STEP = 16;
  private static final AtomicLong NEXT = new AtomicLong(FIRST);

  /** By address: each one, or a weak reference to it if its session is automatic. */
  private static final Map<Long, Object> OPEN = new ConcurrentHashMap<>();

  private final T value;
  private final MemorySegment address;

  @SuppressWarnings({"unused", "FieldCanBeLocal"}) // It keeps an automatic session open.
  private final Lifetime lifetime;

  private UserData(T value, MemorySegment address, Lifetime lifetime) {
    this.value = value;
    this.address = address;
    this.lifetime = lifetime;
  }

  static <T> UserData<T> of(T value, Lifetime lifetime) {
    lifetime.checkOpen();
    NativeAccess.require();
    long address = NEXT.getAndAdd(STEP);
    UserData<T> data = new UserData<>(value, Memory.scoped(address, lifetime.arena()), lifetime);
    OPEN.put(address, lifetime.refer(data));
    try {
      lifetime.onRelease(() -> OPEN.remove(address));
    } catch (RuntimeException closed) {
      OPEN.remove(address);
      throw closed;
    }
    return data;
  }

  /**
   * {@return the C type of user data, for a {@code LibrarySpec}}
   *
   * @param <T> the object's type
   * @param type the class that an object from C must have
   */
  @SuppressWarnings("unchecked") // The class of each object is checked.
  public static <T> CType<UserData<T>> type(Class<T> type) {
    Class<?> boxed = Types.boxed(type);
    return CTypes.SEGMENT.map(
        (Class<UserData<T>>) (Class<?>) UserData.class,
        UserData::open,
        pointer -> (UserData<T>) at(pointer.address(), boxed));
  }

  /**
   * {@return the object}
   *
   * @throws IllegalStateException if its session is closed
   */
  public T get() {
    MemorySegment _ = open();
    return value;
  }

  @Override
  public String toString() {
    return "UserData[0x" + Long.toHexString(address.address()) + "]";
  }

  private MemorySegment open() {
    if (!address.scope().isAlive()) {
      throw stale();
    }
    return address;
  }

  private static UserData<?> at(long address, Class<?> type) {
    Object known = OPEN.get(address);
    if (!((known instanceof WeakReference<?> weak ? weak.get() : known)
        instanceof UserData<?> data)) {
      if (address >= FIRST && address < NEXT.get() && address % STEP == 0) {
        throw stale();
      }
      throw new IllegalArgumentException(
          "0x"
              + Long.toHexString(address)
              + " did not come from session.userData(...). Declare C's own pointer as a MemorySegment.");
    }
    if (!type.isInstance(data.value)) {
      throw new IllegalArgumentException(
          "the user data is a "
              + data.value.getClass().getName()
              + ", not a "
              + type.getName()
              + ". Declare the type that it was made with.");
    }
    return data;
  }

  private static IllegalStateException stale() {
    return new IllegalStateException(
        "the user data's session is already closed. Keep the session open for as long as C has the pointer.");
  }
}
