package muffin.api.spi;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.CallBuilder;

/**
 * A declared method, and the services that Muffin lends a {@link Convention}. Only Muffin
 * implements it. It is valid until the convention returns.
 */
public interface FunctionRequest {
  /** {@return the method} */
  Method method();

  /** {@return the interface that is bound, which declares or inherits the method} */
  Class<?> owner();

  /** {@return the call as the conventions have made it so far} */
  CallBuilder call();

  /**
   * {@return an annotation on the method, which is now dealt with}
   *
   * @param <A> the annotation's type
   * @param annotation its class
   */
  <A extends Annotation> Optional<A> take(Class<A> annotation);

  /**
   * {@return an annotation on a parameter, which is now dealt with} What the convention throws next
   * is said of that parameter.
   *
   * @param <A> the annotation's type
   * @param parameter its position, from 0
   * @param annotation its class
   */
  <A extends Annotation> Optional<A> take(int parameter, Class<A> annotation);

  /**
   * {@return the request for a parameter's type, with its annotations}
   *
   * @param parameter its position, from 0
   */
  TypeRequest parameter(int parameter);

  /**
   * {@return the request for the method's result type, with its annotations, which are now dealt
   * with}
   *
   * @param place {@code RESULT} if C returns it, and {@code MEMORY} if C writes it
   */
  TypeRequest result(TypeRequest.Place place);

  /**
   * {@return the request for C's result, as the first parameter of another method declares it}
   *
   * @param other a method of the {@link #owner}, or of an interface that it extends
   * @param withAnnotations whether it takes over the annotations on this method's result too
   */
  TypeRequest resultAs(Method other, boolean withAnnotations);

  /**
   * {@return the C type of one of the convention's own classes in memory, which need not be
   * exported}
   *
   * @param <T> the Java type
   * @param type its class, usually a private record
   * @param lookup the convention's {@code MethodHandles.lookup()}
   */
  <T> CType<T> resolve(Class<T> type, MethodHandles.Lookup lookup);

  /**
   * {@return a handle for a method, which may be private}
   *
   * @param other a method of the {@link #owner}, or of an interface that it extends
   */
  MethodHandle handle(Method other);
}
