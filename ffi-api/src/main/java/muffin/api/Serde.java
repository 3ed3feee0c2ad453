package muffin.api;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import muffin.api.shape.MemberShape;

/**
 * How a Java value becomes a C shape, and back. A serde is stateless.
 *
 * <p>The records are what {@link CTypes} and {@link CType#map} build: data that Muffin sees through
 * and compiles. The interfaces are for a type that cannot be built from them. Either way the serde
 * is a constant in the compiled call. A later release may add records, so a {@code switch} over
 * them needs a default.
 *
 * @param <T> the Java type
 */
public sealed interface Serde<T> {

  /**
   * Written straight into the bytes of its shape.
   *
   * @param <T> the Java type
   */
  non-sealed interface InMemory<T> extends Serde<T> {
    /**
     * {@return the value, which must not keep the segment}
     *
     * @param segment the memory, which may be on the heap
     * @param offset where the value starts, at any alignment
     * @param decoder reads parts, and follows pointers
     */
    T read(MemorySegment segment, long offset, Decoder decoder);

    /**
     * Writes a value over bytes that are all zero.
     *
     * @param segment the memory
     * @param offset where the value starts, at any alignment
     * @param value the value, never {@code null}
     * @param encoder writes parts, and allocates
     * @throws IllegalArgumentException if the value does not fit
     */
    void write(MemorySegment segment, long offset, T value, Encoder encoder);
  }

  /**
   * Copied to memory of its own, and passed as a pointer to that. Muffin deals with {@code null}
   * and NULL.
   *
   * @param <T> the Java type
   */
  non-sealed interface BehindPointer<T> extends Serde<T> {
    /**
     * {@return the address of a copy of the value}
     *
     * @param value the value, never {@code null}
     * @param encoder allocates the copy
     * @throws IllegalArgumentException if the value does not fit
     */
    long encode(T value, Encoder encoder);

    /**
     * {@return a copy of the value at an address}
     *
     * @param address the address, never 0
     * @param decoder gives access to the memory
     */
    T decode(long address, Decoder decoder);
  }

  /**
   * Passed as its own memory if that is native, which is kept alive meanwhile; {@link #encode} sees
   * only the other values. From C it needs a count, and is a view of C's memory.
   *
   * @param <T> the Java type
   */
  interface NativeOrCopied<T> extends BehindPointer<T> {
    /**
     * {@return whether C can be given the value with no copy}
     *
     * @param value the value, never {@code null}
     */
    boolean isNative(T value);

    /**
     * {@return the memory of a native value}
     *
     * @param value the value, never {@code null}
     * @throws IllegalArgumentException if C would misread it
     */
    MemorySegment segment(T value);

    /**
     * {@return how many elements a value has, which a count may not exceed}
     *
     * @param value the value, never {@code null}
     */
    long count(T value);
  }

  /**
   * Carried bit for bit in a Java primitive; a pointer in a {@code long}.
   *
   * @param <T> the primitive's box
   */
  record Scalar<T>() implements Serde<T> {}

  /**
   * Another type, and two conversions.
   *
   * @param <T> the Java type
   * @param base the other type, of the same shape
   * @param toC converts to the base's Java type
   * @param fromC converts back
   */
  record Mapped<T>(CType<?> base, MethodHandle toC, MethodHandle fromC) implements Serde<T> {
    /** Refuses handles that do not fit the base and each other. */
    public Mapped {
      Class<?> outer = fromC.type().returnType();
      if (!toC.type().equals(MethodType.methodType(base.javaType(), outer))
          || !fromC.type().equals(MethodType.methodType(outer, base.javaType()))) {
        throw new IllegalArgumentException(
            "the conversions "
                + toC.type()
                + " and "
                + fromC.type()
                + " must lead to and from "
                + base.javaType().getName()
                + ", the Java type of "
                + base);
      }
    }

    Mapped<T> over(CType<?> other) {
      return new Mapped<>(other, toC, fromC);
    }
  }

  /**
   * Taken apart into members, and put together from them.
   *
   * @param <T> the Java type
   * @param parts the members that Java sees
   * @param constructor takes a value for each part, in order
   */
  record Struct<T>(List<Part> parts, MethodHandle constructor) implements Serde<T> {
    /** Copies the list. */
    public Struct {
      parts = List.copyOf(parts);
    }
  }

  /**
   * One member of a {@link Struct}.
   *
   * @param member its place
   * @param type its type
   * @param getter takes the struct's Java value, and returns the member's
   */
  record Part(MemberShape member, CType<?> type, MethodHandle getter) {}

  /**
   * A Java array, stored inline. A flexible one is as long as its {@link Usage#count}.
   *
   * @param <T> the array type
   * @param element the type of each element
   */
  record Elements<T>(CType<?> element) implements Serde<T> {}

  /**
   * A Java array, copied to memory of its own and passed as a pointer to the first element.
   *
   * @param <T> the array type
   * @param element the type of each element
   * @param direction which ways a parameter is copied
   * @param length the length that the array must have, if that is fixed
   * @param isTerminated whether an element of all zeros marks the end
   */
  record Buffered<T>(
      Pointee<?> element, Direction direction, OptionalInt length, boolean isTerminated)
      implements Serde<T> {}

  /** Which ways an array or a {@link Ref} is copied. */
  enum Direction {
    /** To the callee only. */
    IN,
    /** Back only; the callee starts with zeros. */
    OUT,
    /** To the callee, and back. */
    IN_OUT
  }

  /**
   * A value, passed as a pointer to a copy.
   *
   * @param <T> the Java type
   * @param target the value's type
   */
  record Indirect<T>(Pointee<T> target) implements Serde<T> {}

  /**
   * A {@link Ref}, passed as a pointer to a copy of its value.
   *
   * @param <T> the Java type of the value
   * @param target the value's type
   * @param direction which ways the value is copied
   */
  record Cell<T>(CType<T> target, Direction direction) implements Serde<Ref<T>> {}

  /** A {@link MemorySegment}, passed as its address and kept alive meanwhile. */
  record Segment() implements Serde<MemorySegment> {}

  /**
   * A {@link Ptr}, passed as its address and kept alive meanwhile.
   *
   * @param <T> the Java type of the elements
   * @param target the type of the elements
   */
  record Pointer<T>(Pointee<T> target) implements Serde<Ptr<T>> {}

  /**
   * Java code that C can call, or a C function that Java can call.
   *
   * @param <T> a functional interface, or {@link MethodHandle}
   * @param function the C type of the function
   * @param method the interface's abstract method; empty for a method handle
   */
  record FunctionPointer<T>(CFunction function, Optional<Method> method) implements Serde<T> {}

  /**
   * A {@link Handle}, passed as its address and kept open meanwhile.
   *
   * @param <T> an interface that extends {@code Handle}
   * @param javaType its class
   * @param isConsumed whether C takes it over
   */
  record HeldHandle<T extends Handle>(Class<T> javaType, boolean isConsumed)
      implements BehindPointer<T> {
    // Muffin sees through this serde, so these serve only a caller that runs serdes itself.
    @Override
    public long encode(T handle, Encoder encoder) {
      long[] address = new long[1];
      encoder.write(
          CTypes.handle(javaType, "void", isConsumed), MemorySegment.ofArray(address), 0, handle);
      return address[0];
    }

    @Override
    public T decode(long address, Decoder decoder) {
      return Objects.requireNonNull(
          decoder.read(
              CTypes.handle(javaType, "void", false),
              MemorySegment.ofArray(new long[] {address}),
              0));
    }
  }
}
