package muffin.testkit.values;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import muffin.api.CType;
import muffin.api.Ref;
import muffin.api.Sampler;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberShape;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import org.jspecify.annotations.Nullable;

/** Makes a valid value of a type: by its sampler if it has one, or else from its serde. */
final class ValueMaker {
  private static final int MAX_LENGTH = 6;
  private static final int MAX_DEPTH = 3;
  private static final int DEPTH_OF_NO_RETURN = 50;
  private static final double[] EDGES = {
    0,
    1,
    -1,
    -0.0,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Float.MIN_VALUE,
    Float.MAX_VALUE,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE
  };

  /** A conversion from C refused what was made for it; other numbers may do. */
  static final class Rejected extends RuntimeException {
    private static final long serialVersionUID = 1;

    Rejected(RuntimeException cause) {
      super(cause);
    }
  }

  private final Tape tape;
  private int depth;

  ValueMaker(Tape tape) {
    this.tape = tape;
  }

  @SuppressWarnings("unchecked") // It was made from this type's own serde.
  <T> T valueOf(CType<T> type) {
    return (T) make(type, OptionalLong.empty());
  }

  private Object make(CType<?> type, OptionalLong count) {
    if (type.sampler().isPresent()) {
      return type.sampler().get().sample(choices(count));
    }
    return switch (type.serde()) {
      case Serde.Scalar<?> _ -> scalar(type);
      case Serde.Mapped<?> mapped -> {
        Object base = make(mapped.base(), count);
        yield converted(() -> Handles.call(mapped.fromC(), base));
      }
      case Serde.Struct<?> struct -> struct(struct);
      case Serde.Elements<?> elements -> {
        ArrayShape shape = (ArrayShape) type.shape();
        yield array(
            type, elements.element(), shape.isFlexible() ? count.orElse(0) : shape.length(), true);
      }
      case Serde.Buffered<?> buffered -> deeper(() -> buffer(type, buffered, count));
      case Serde.Indirect<?> indirect -> deeper(() -> make(indirect.target().type(), count));
      case Serde.Cell<?> cell -> Ref.of(nullable(cell.target()));
      case Serde.Segment _ ->
          Arena.ofAuto().allocate(Math.max(1, count.orElseGet(() -> tape.between(1, 16))));
      case Serde.Pointer<?> pointer -> pointer(pointer.target().type(), count);
      case Serde.FunctionPointer<?> pointer -> callback(type, pointer);
      case Serde.HeldHandle<?> _ ->
          Objects.requireNonNull(
              type.withUsage(Usage.PLAIN)
                  .read(MemorySegment.ofArray(new long[] {tape.between(1, Long.MAX_VALUE)}), 0));
      case Serde.InMemory<?> _, Serde.BehindPointer<?> _ ->
          throw new IllegalArgumentException(
              "cannot derive values of "
                  + type.javaType().getName()
                  + ", whose serde is code. Give an Arbitrary, or"
                  + " describe them with CType.withSampler.");
    };
  }

  private Sampler.Choices choices(OptionalLong count) {
    return new Sampler.Choices() {
      @Override
      public long between(long min, long max) {
        return tape.between(min, max);
      }

      @Override
      public <U> U valueOf(CType<U> type) {
        return ValueMaker.this.valueOf(type);
      }

      @Override
      public OptionalLong count() {
        return count;
      }
    };
  }

  /** A member or element, which is sometimes NULL if it is a pointer, and always if it is deep. */
  private @Nullable Object nullable(CType<?> type) {
    boolean isNull =
        type.shape() instanceof PointerShape
            && !type.javaType().isPrimitive()
            && !type.seesNull()
            && (depth >= MAX_DEPTH || tape.between(0, 3) == 0);
    if (isNull) {
      return type.serde() instanceof Serde.Segment ? MemorySegment.NULL : null;
    }
    return make(type, OptionalLong.empty());
  }

  private Object scalar(CType<?> type) {
    if (type.javaType() == double.class || type.javaType() == float.class) {
      int edge = (int) tape.between(0, 2L * EDGES.length);
      long bits = edge < EDGES.length ? 0 : tape.between(Long.MIN_VALUE, Long.MAX_VALUE);
      if (type.javaType() == float.class) {
        return edge < EDGES.length ? (float) EDGES[edge] : Float.intBitsToFloat((int) bits);
      }
      return edge < EDGES.length ? EDGES[edge] : Double.longBitsToDouble(bits);
    }
    if (type.shape() instanceof ScalarShape scalar) {
      return Integers.valueOf(type, integer(scalar, scalar.size() * Byte.SIZE));
    }
    return tape.between(1, Long.MAX_VALUE); // An address; 0 would be null.
  }

  private long integer(ScalarShape shape, long bits) {
    if (bits >= Long.SIZE) {
      return tape.between(
          shape.kind() == ScalarShape.Kind.UNSIGNED && shape.size() > Long.BYTES
              ? 0
              : Long.MIN_VALUE,
          Long.MAX_VALUE);
    }
    return switch (shape.kind()) {
      case BOOLEAN -> tape.between(0, 1);
      case SIGNED -> tape.between(-(1L << (bits - 1)), (1L << (bits - 1)) - 1);
      case UNSIGNED, FLOATING -> tape.between(0, (1L << bits) - 1);
    };
  }

  private Object struct(Serde.Struct<?> struct) {
    Map<String, Long> counts = new HashMap<>();
    for (Serde.Part part : struct.parts()) {
      Parts.counter(struct, part)
          .ifPresent(counter -> {
            long most = depth >= MAX_DEPTH ? 0 : counter.member().bitSize() > 3 ? MAX_LENGTH : 1;
            counts.computeIfAbsent(counter.member().name(), _ -> tape.between(0, most));
          });
    }
    List<@Nullable Object> members = new ArrayList<>();
    for (Serde.Part part : struct.parts()) {
      Long count = counts.get(part.member().name());
      Optional<Long> length =
          Parts.counter(struct, part).map(counter -> counts.get(counter.member().name()));
      if (count != null) {
        members.add(converted(() -> Integers.valueOf(part.type(), count)));
      } else if (length.isPresent()) {
        members.add(make(part.type(), OptionalLong.of(length.get())));
      } else {
        members.add(
            part.member().declaration().isBitfield() ? bitfield(part) : nullable(part.type()));
      }
    }
    return converted(() -> Objects.requireNonNull(Handles.callWith(struct.constructor(), members)));
  }

  private Object bitfield(Serde.Part part) {
    MemberShape member = part.member();
    if (part.type().javaType().isEnum() && part.type().sampler().isPresent()) {
      return make(part.type(), OptionalLong.empty());
    }
    long bits =
        member.declaration().isUnnamed()
            ? 0
            : integer((ScalarShape) member.shape(), member.bitSize());
    return converted(() -> Integers.valueOf(part.type(), bits));
  }

  private Object buffer(CType<?> type, Serde.Buffered<?> buffered, OptionalLong count) {
    long length =
        buffered.length().isPresent()
            ? buffered.length().getAsInt()
            : count.orElseGet(() -> tape.between(0, depth > MAX_DEPTH ? 0 : MAX_LENGTH));
    CType<?> element = buffered.element().type();
    Object array = array(type, element, length, !buffered.isTerminated());
    for (int i = 0; buffered.isTerminated() && i < length; i++) {
      if (Parts.isAllZero(element, Array.get(array, i))) {
        throw new Rejected(
            new IllegalArgumentException("an element of all zeros would end the array"));
      }
    }
    return array;
  }

  private Object array(CType<?> type, CType<?> element, long length, boolean allowsNull) {
    Object array = Array.newInstance(type.javaType().getComponentType(), Math.toIntExact(length));
    for (int i = 0; i < length; i++) {
      Array.set(array, i, allowsNull ? nullable(element) : make(element, OptionalLong.empty()));
    }
    return array;
  }

  private Object pointer(CType<?> target, OptionalLong count) {
    long size = Math.max(1, target.size()) * Math.max(1, count.orElse(1));
    return target.at(Arena.ofAuto().allocate(size, target.alignment()));
  }

  /** A callback that always returns one value. */
  @SuppressWarnings("ReferenceEquality") // A proxy's equals cannot call equals.
  private Object callback(CType<?> type, Serde.FunctionPointer<?> pointer) {
    CType<?> resultType = pointer.function().result();
    Object result = resultType.javaType() == void.class ? null : nullable(resultType);
    if (pointer.method().isEmpty()) {
      return Handles.of(pointer.function().methodType(), _ -> result);
    }
    Class<?> face = type.javaType();
    return Proxy.newProxyInstance(
        face.getClassLoader(),
        new Class<?>[] {face},
        (self, method, arguments) ->
            method.getDeclaringClass() != Object.class
                ? result
                : switch (method.getName()) {
                  case "equals" -> self == arguments[0];
                  case "hashCode" -> System.identityHashCode(self);
                  default -> face.getSimpleName() + " that returns " + Printer.print(result);
                });
  }

  private Object deeper(Supplier<Object> maker) {
    if (++depth > DEPTH_OF_NO_RETURN) {
      throw new IllegalArgumentException(
          "cannot derive a value that ends: a sampler always follows a pointer to its own type");
    }
    try {
      return maker.get();
    } finally {
      depth--;
    }
  }

  private static Object converted(Supplier<Object> conversion) {
    try {
      return conversion.get();
    } catch (RuntimeException refusal) {
      throw new Rejected(refusal);
    }
  }
}
