package muffin.api;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.OptionalInt;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.OpaqueShape;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;

/** The types that are the same on every platform, and the ways to build others from them. */
public final class CTypes {
  /** {@code void}: a result, or what an untyped {@link Ptr} points to. */
  public static final CType<Void> VOID =
      new CType<>(void.class, OpaqueShape.VOID, new Serde.Scalar<>());

  /** {@code _Bool}. */
  public static final CType<Boolean> BOOLEAN = primitive("_Bool", ScalarShape.Kind.BOOLEAN, 1);

  /** {@code int8_t}. */
  public static final CType<Byte> BYTE = primitive("int8_t", ScalarShape.Kind.SIGNED, 1);

  /** {@code int16_t}. */
  public static final CType<Short> SHORT = primitive("int16_t", ScalarShape.Kind.SIGNED, 2);

  /** {@code char16_t}. */
  public static final CType<Character> CHAR =
      new CType<>(
          char.class,
          ScalarShape.of("char16_t", ScalarShape.Kind.UNSIGNED, 2),
          new Serde.Scalar<>());

  /** {@code int32_t}. */
  public static final CType<Integer> INT = primitive("int32_t", ScalarShape.Kind.SIGNED, 4);

  /** {@code int64_t}. */
  public static final CType<Long> LONG = primitive("int64_t", ScalarShape.Kind.SIGNED, 8);

  /** {@code float}. */
  public static final CType<Float> FLOAT = primitive("float", ScalarShape.Kind.FLOATING, 4);

  /** {@code double}. */
  public static final CType<Double> DOUBLE = primitive("double", ScalarShape.Kind.FLOATING, 8);

  /**
   * {@code void *}. NULL is read as {@link MemorySegment#NULL}, and {@code null} is written as
   * NULL.
   */
  public static final CType<MemorySegment> SEGMENT =
      new CType<>(MemorySegment.class, PointerShape.VOID, new Serde.Segment());

  private CTypes() {}

  private static <T> CType<T> primitive(String name, ScalarShape.Kind kind, int size) {
    ScalarShape shape = ScalarShape.of(name, kind, size);
    return new CType<>(shape.carrier().orElseThrow(), shape, new Serde.Scalar<>());
  }

  /**
   * {@return a scalar whose bits are held by its {@linkplain ScalarShape#carrier carrier}}
   *
   * @param shape a scalar of up to 8 bytes
   */
  public static CType<?> scalar(ScalarShape shape) {
    if (shape.carrier().isEmpty()) {
      throw new IllegalArgumentException(
          "no Java primitive holds " + shape + ". Use CTypes.inMemory.");
    }
    return new CType<>(shape.carrier().get(), shape, new Serde.Scalar<>());
  }

  /**
   * {@return a pointer as a bare address, to {@linkplain CType#mapLong map} to a handle}
   *
   * @param target what it points to
   */
  public static CType<Long> address(Shape target) {
    return new CType<>(long.class, PointerShape.to(target), new Serde.Scalar<>());
  }

  /**
   * {@return {@code T *} into native memory}
   *
   * @param <T> the Java type of the elements
   * @param target the type of the elements
   */
  public static <T> CType<Ptr<T>> ptr(Pointee<T> target) {
    return new CType<>(Ptr.class, PointerShape.to(target.shape()), new Serde.Pointer<>(target));
  }

  /**
   * {@return {@code T *} as an out or in-out parameter}
   *
   * @param <T> the Java type of the value
   * @param target the type of the value
   */
  public static <T> CType<Ref<T>> ref(CType<T> target) {
    return ref(target, Serde.Direction.IN_OUT);
  }

  /**
   * {@return the same as {@link #ref(CType)}, copied as {@code @In} or {@code @Out} says}
   *
   * @param <T> the Java type of the value
   * @param target the type of the value
   * @param direction which ways the value is copied
   */
  public static <T> CType<Ref<T>> ref(CType<T> target, Serde.Direction direction) {
    return new CType<>(
        Ref.class, PointerShape.to(target.shape()), new Serde.Cell<>(target, direction));
  }

  /**
   * {@return {@code T *} that points to a copy of the value}
   *
   * @param <T> the Java type
   * @param javaType its class
   * @param target the type of the value
   */
  public static <T> CType<T> byRef(Class<?> javaType, Pointee<T> target) {
    return new CType<>(javaType, PointerShape.to(target.shape()), new Serde.Indirect<>(target));
  }

  /**
   * {@return {@code T[length]}, stored inline}
   *
   * @param <A> the array type
   * @param arrayType its class
   * @param element the type of each element
   * @param length how many there are, or {@link ArrayShape#FLEXIBLE} for as many as {@link
   *     Usage#count} says
   */
  public static <A> CType<A> array(Class<A> arrayType, CType<?> element, long length) {
    checkArray(arrayType);
    return new CType<>(
        arrayType, ArrayShape.of(element.shape(), length), new Serde.Elements<>(element));
  }

  /**
   * {@return {@code T *} that points to a copy of an array}
   *
   * @param <A> the array type
   * @param arrayType its class
   * @param buffered the elements, and how they are copied
   */
  public static <A> CType<A> buffer(Class<A> arrayType, Serde.Buffered<A> buffered) {
    checkArray(arrayType);
    return new CType<>(arrayType, PointerShape.to(buffered.element().shape()), buffered);
  }

  /**
   * {@return {@code T *} that points to a copy of an array of any length}
   *
   * @param <A> the array type
   * @param arrayType its class
   * @param element the type of each element
   * @param direction which ways it is copied
   */
  public static <A> CType<A> buffer(
      Class<A> arrayType, Pointee<?> element, Serde.Direction direction) {
    return buffer(arrayType, new Serde.Buffered<>(element, direction, OptionalInt.empty(), false));
  }

  /**
   * {@return a function pointer that Java sees as a functional interface}
   *
   * @param <F> the interface
   * @param javaType its class
   * @param method its abstract method
   * @param function the method's parameters and result in C
   */
  public static <F> CType<F> function(Class<F> javaType, Method method, CFunction function) {
    if (!javaType.isInterface()
        || method.getParameterCount() != function.methodType().parameterCount()) {
      throw new IllegalArgumentException(
          method + " is not an interface's method that matches " + function);
    }
    return new CType<>(
        javaType,
        PointerShape.to(function.shape()),
        new Serde.FunctionPointer<>(function, Optional.of(method)));
  }

  /**
   * {@return a function pointer that Java sees as a handle of the {@linkplain CFunction#methodType
   * function's type}}
   *
   * @param function its parameters and result
   */
  public static CType<MethodHandle> function(CFunction function) {
    return new CType<>(
        MethodHandle.class,
        PointerShape.to(function.shape()),
        new Serde.FunctionPointer<>(function, Optional.empty()));
  }

  /**
   * {@return a type that writes its own bytes}
   *
   * @param <T> the Java type
   * @param javaType its class
   * @param shape the C type
   * @param serde reads and writes the bytes
   */
  public static <T> CType<T> inMemory(Class<T> javaType, Shape shape, Serde.InMemory<T> serde) {
    return new CType<>(javaType, shape, serde);
  }

  /**
   * {@return a pointer to a copy that the type makes itself}
   *
   * @param <T> the Java type
   * @param javaType its class
   * @param target what the pointer points to
   * @param serde makes and reads the copy
   */
  public static <T> CType<T> behindPointer(
      Class<T> javaType, Shape target, Serde.BehindPointer<T> serde) {
    return new CType<>(javaType, PointerShape.to(target), serde);
  }

  /**
   * {@return the start of a struct}
   *
   * @param name how C spells it, such as {@code struct timespec}
   * @param rules the platform and attributes
   */
  public static StructBuilder struct(String name, LayoutRules rules) {
    return new StructBuilder(name, rules);
  }

  /**
   * {@return the type that one of the JDK's layouts describes} A value layout is its carrier, a
   * sequence an array, a struct a {@code Map} by member name, and a union its bytes.
   *
   * @param layout any layout but padding
   */
  public static CType<?> fromLayout(MemoryLayout layout) {
    return LayoutTypes.of(layout);
  }

  /**
   * {@return a pointer to an incomplete type, as a {@link Handle}} A result is owned if its {@link
   * Usage} has a deallocator.
   *
   * @param <H> the interface
   * @param javaType its class, or {@code Handle} itself
   * @param target how C spells what it points to, such as {@code struct sqlite3}
   * @param isConsumed whether C takes an argument over, as {@code @Consumed} says
   */
  public static <H extends Handle> CType<H> handle(
      Class<H> javaType, String target, boolean isConsumed) {
    return new CType<>(
        javaType,
        PointerShape.to(new OpaqueShape(target)),
        new Serde.HeldHandle<>(javaType, isConsumed));
  }

  private static void checkArray(Class<?> arrayType) {
    if (!arrayType.isArray()) {
      throw new IllegalArgumentException(arrayType.getName() + " is not an array class");
    }
  }
}
