package muffin.api;

/**
 * A pointer to a struct that is read and written in place.
 *
 * <p>Extend it with {@code x()} and {@code x(value)} for any components of the record, and get an
 * instance from {@link Ptr#view} or from C. A setter returns {@code void} or the view. The getter
 * of a struct or array that is stored inline may return a view of it, or a {@link Ptr} to it.
 *
 * @param <T> the record that describes the struct
 */
public interface View<T> {
  /** {@return the struct's memory} */
  Ptr<T> ptr();
}
