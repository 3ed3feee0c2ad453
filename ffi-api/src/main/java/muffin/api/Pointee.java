package muffin.api;

import muffin.api.shape.Shape;

/**
 * What a pointer points to. Every {@link CType} is one. A type that points to itself gets one that
 * is complete only after its provider has returned. Only Muffin implements it.
 *
 * @param <T> the Java type
 */
public interface Pointee<T> {
  /** {@return the shape, or only the name of a type that is not complete yet} */
  Shape shape();

  /** {@return the type} A provider calls it while it converts values, not while it provides. */
  CType<T> type();
}
