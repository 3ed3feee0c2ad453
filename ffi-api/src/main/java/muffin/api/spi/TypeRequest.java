package muffin.api.spi;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Optional;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Pointee;
import muffin.api.shape.Platform;

/**
 * A Java type in one place, with its annotations, and the services that Muffin lends a provider.
 * Only Muffin implements it. It is valid until the provider returns.
 *
 * <p>Only annotations marked {@link muffin.api.annotation.TypeQualifier} are seen. Each must be
 * taken by a provider, or the type is refused: none is silently ignored. That goes for those on
 * type arguments too, and for those that a derived request took over.
 */
public interface TypeRequest {

  /** Where a type is used. */
  enum Place {
    /** A parameter of a function or callback. */
    PARAMETER,
    /** The result of a function or callback. */
    RESULT,
    /** A member, an element, a variable, or what a pointer points to. */
    MEMORY
  }

  /** {@return the Java class; the primitive for a box, and {@code void} for a bare wildcard} */
  Class<?> rawType();

  /** {@return where the type is used} */
  Place place();

  /** {@return the platform to lay the type out for} */
  Platform platform();

  /**
   * {@return an annotation on this use of the type, which stays to be taken}
   *
   * @param <A> the annotation's type
   * @param annotation its class
   */
  <A extends Annotation> Optional<A> peek(Class<A> annotation);

  /**
   * {@return an annotation on this use of the type, which is now dealt with} That is undone if the
   * provider declines.
   *
   * @param <A> the annotation's type
   * @param annotation its class
   */
  <A extends Annotation> Optional<A> take(Class<A> annotation);

  /**
   * {@return an annotation on the declaration of the class, which is now dealt with}
   *
   * @param <A> the annotation's type
   * @param annotation its class
   */
  <A extends Annotation> Optional<A> takeDeclared(Class<A> annotation);

  /**
   * {@return the request for a type argument}
   *
   * @param generic this class, or a generic interface that it extends
   * @param index the position of the type parameter in that class
   * @throws IllegalArgumentException if the type is raw
   */
  TypeRequest argument(Class<?> generic, int index);

  /**
   * {@return the request for a type argument that stands in this type's place, and takes over the
   * annotations that are left}
   *
   * @param generic this class, or a generic interface that it extends
   * @param index the position of the type parameter in that class
   * @throws IllegalArgumentException if the type is raw
   */
  TypeRequest content(Class<?> generic, int index);

  /**
   * {@return the request for an array's elements, which takes over the annotations that are left}
   */
  TypeRequest element();

  /**
   * {@return the request for this type behind a pointer, which takes over the annotations that are
   * left}
   */
  TypeRequest target();

  /**
   * {@return the request for a component of this record, with type variables filled in}
   *
   * @param component the component
   */
  TypeRequest component(RecordComponent component);

  /**
   * {@return the request for another class in this place, which takes over the annotations that are
   * left}
   *
   * @param type the other class
   */
  TypeRequest as(Class<?> type);

  /**
   * {@return the request for this type as if it had one more annotation; it takes over those that
   * are left}
   *
   * @param annotation the annotation, which replaces any of its type
   */
  TypeRequest with(Annotation annotation);

  /**
   * {@return the same as {@link #with} for {@code @C(name)}}
   *
   * @param name the name of a C type
   */
  TypeRequest named(String name);

  /**
   * {@return the request for an unrelated class in memory, with no annotations}
   *
   * @param type the class. If it is a subtype of this one, it shares the type arguments.
   */
  TypeRequest other(Class<?> type);

  /**
   * {@return what the providers make of this request} Call it on a derived request, or after taking
   * an annotation. If it fails, let the exception pass.
   */
  CType<?> resolve();

  /**
   * {@return the types of several requests} If some fail, all their problems are reported together.
   *
   * @param requests derived requests
   */
  List<CType<?>> resolveAll(List<TypeRequest> requests);

  /**
   * {@return the type of one of the provider's own classes, which need not be exported}
   *
   * @param <T> the Java type
   * @param type its class, usually a private record
   * @param lookup the provider's {@code MethodHandles.lookup()}
   */
  <T> CType<T> resolve(Class<T> type, MethodHandles.Lookup lookup);

  /**
   * {@return the same as {@link #resolve()} for what a pointer points to, which may lead back to
   * this type}
   */
  Pointee<?> pointee();

  /**
   * {@return the C type of a method of this interface, read as a bound method is}
   *
   * @param method the method
   */
  CFunction function(Method method);

  /**
   * {@return the pointer that this {@link muffin.api.View} interface stands for, with its methods
   * checked}
   */
  CType<?> view();

  /** {@return the canonical constructor of this record} */
  MethodHandle constructor();

  /**
   * {@return the accessor of a component of this record}
   *
   * @param component the component
   */
  MethodHandle accessor(RecordComponent component);
}
