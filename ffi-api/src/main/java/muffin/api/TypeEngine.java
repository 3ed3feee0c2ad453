package muffin.api;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import muffin.api.shape.Platform;
import org.jspecify.annotations.Nullable;

/**
 * The link from a {@link CType} to the compiler in {@code muffin.core}. Programs and providers
 * neither call nor implement it.
 *
 * @deprecated It is Muffin's own plumbing. Use {@link CType#read}, {@link CType#write} and {@link
 *     CType#at}.
 */
@Deprecated
public interface TypeEngine {

  /** {@return the platform that its types are laid out for} */
  Platform platform();

  /**
   * {@return code that reads and writes a type}
   *
   * @param <T> the Java type
   * @param type the type
   */
  <T> Compiled<T> compile(CType<T> type);

  /**
   * The compiled form of one type.
   *
   * @param <T> the Java type
   */
  interface Compiled<T> {
    /**
     * {@return the result of {@link CType#read}}
     *
     * @param segment the memory
     * @param offset the place in it
     */
    @Nullable T read(MemorySegment segment, long offset);

    /**
     * Does {@link CType#write}.
     *
     * @param segment the memory
     * @param offset the place in it
     * @param value the value
     * @param arena holds what the value points to
     */
    void write(MemorySegment segment, long offset, @Nullable T value, Arena arena);

    /**
     * {@return the result of {@link CType#at}}
     *
     * @param segment the memory
     */
    Ptr<T> at(MemorySegment segment);
  }

  /**
   * The superclass of the classes that Muffin defines, in any module, for interfaces that extend
   * {@link Handle}.
   */
  abstract class HandleBase implements Handle {
    private final Handle state;

    /**
     * Makes a handle.
     *
     * @param state what it does
     */
    protected HandleBase(Handle state) {
      this.state = state;
    }

    /**
     * {@return what a handle was made with}
     *
     * @param handle the handle
     */
    public static Handle stateOf(HandleBase handle) {
      return handle.state;
    }

    @Override
    public final long address() {
      return state.address();
    }

    @Override
    public final boolean isOpen() {
      return state.isOpen();
    }

    @Override
    public final void close() {
      state.close();
    }

    @Override
    public final boolean equals(@Nullable Object other) {
      return other instanceof HandleBase that && address() == that.address();
    }

    @Override
    public final int hashCode() {
      return Long.hashCode(address());
    }

    @Override
    public final String toString() {
      return getClass().getInterfaces()[0].getSimpleName()
          + "[0x"
          + Long.toHexString(address())
          + (isOpen() ? "]" : ", closed]");
    }
  }
}
