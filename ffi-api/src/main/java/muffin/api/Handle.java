package muffin.api;

/**
 * A pointer to an incomplete type, which can be closed. Declare one interface for each C type, as
 * in {@code interface Db extends Handle {}}; Muffin implements it.
 *
 * <p>With {@code @FreeWith} on the result or {@link Ref} that gives it, it is owned, and {@link
 * #close} calls that function. Without, it is borrowed. The collector never frees it. NULL is
 * {@code null}. It is safe to share between threads, and two are equal if their addresses are.
 */
public interface Handle extends AutoCloseable {
  /** {@return the pointer, which means nothing once this is closed} */
  long address();

  /** {@return whether it has been neither closed nor given to C for good} */
  boolean isOpen();

  /**
   * Frees an owned handle, and makes any handle refuse further use. Closing it again does nothing.
   *
   * @throws IllegalStateException if a call is using it, in which case it stays open
   */
  @Override
  void close();
}
