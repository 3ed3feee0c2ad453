package muffin.api;

import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;
import org.jspecify.annotations.Nullable;

/**
 * A C type together with the Java type that stands for it: a {@link Shape} and a {@link Serde}.
 *
 * <p>Types are immutable and safe to share. Two are equal if their shapes, serdes, usage and
 * attributes are. {@link CTypes} and {@link StructBuilder} make them, {@link #map} derives one from
 * another, and {@code TypeRegistry} finds the one for a Java class.
 *
 * @param <T> the Java type; the box of a primitive
 */
@SuppressWarnings("deprecation") // It keeps the link to core.
public final class CType<T> implements Pointee<T> {
  private final Class<?> javaType;
  private final Shape shape;
  private final Serde<T> serde;
  private final Usage usage;
  private final Map<String, Object> attributes;
  private final @Nullable Sampler<T> sampler;
  private final @Nullable TypeEngine engine;
  private final boolean seesNull;
  private volatile TypeEngine.@Nullable Compiled<T> compiled;

  CType(Class<?> javaType, Shape shape, Serde<T> serde) {
    this(javaType, shape, serde, Usage.PLAIN, Map.of(), null, null, false);
  }

  private CType(
      Class<?> javaType,
      Shape shape,
      Serde<T> serde,
      Usage usage,
      Map<String, Object> attributes,
      @Nullable Sampler<T> sampler,
      @Nullable TypeEngine engine,
      boolean seesNull) {
    this.javaType = javaType;
    this.shape = shape;
    this.serde = serde;
    this.usage = usage;
    this.attributes = attributes;
    this.sampler = sampler;
    this.engine = engine;
    this.seesNull = seesNull;
  }

  /** {@return the class of the Java values, which is primitive if they travel unboxed} */
  public Class<?> javaType() {
    return javaType;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public CType<T> type() {
    return this;
  }

  /** {@return how a Java value becomes the shape, and back} */
  public Serde<T> serde() {
    return serde;
  }

  /** {@return how this use of the type is counted, kept and freed} */
  public Usage usage() {
    return usage;
  }

  /** {@return C's {@code sizeof}} */
  public long size() {
    return shape.size();
  }

  /** {@return C's {@code _Alignof}} */
  public long alignment() {
    return shape.alignment();
  }

  /** {@return the order of a scalar's bytes; the platform's for any other type} */
  public ByteOrder order() {
    return shape instanceof ScalarShape scalar ? scalar.order() : ByteOrder.nativeOrder();
  }

  /**
   * {@return C's {@code offsetof}}
   *
   * @param path a member's name, or a way to one, such as {@code corners[2].x}
   * @throws IllegalArgumentException if there is no such member, or it is a bitfield
   */
  public long offsetOf(String path) {
    return MemberPaths.offsetOf(shape, path);
  }

  /** {@return the JDK's layout of the same size, alignment and offsets} */
  public MemoryLayout layout() {
    return shape.layout();
  }

  /** {@return a table of the members' offsets and sizes, and of the holes between them} */
  public String table() {
    return shape instanceof StructShape struct
        ? struct.table()
        : shape + ";  /* size " + size() + ", alignment " + alignment() + " */";
  }

  /**
   * {@return the value that lies in memory; {@code null} for a null pointer}
   *
   * @param segment native or heap memory
   * @param offset where the value starts in it
   * @throws IllegalArgumentException if the place is misaligned, or its bytes are no valid value
   * @throws IndexOutOfBoundsException if the value does not lie within the segment
   */
  public @Nullable T read(MemorySegment segment, long offset) {
    return compiled().read(segment, offset);
  }

  /**
   * Writes a value, with zeros for padding. If it throws, the memory is as it was.
   *
   * @param segment native or heap memory
   * @param offset where the value starts in it
   * @param value the value; {@code null} for a null pointer
   * @param arena holds what the value points to, such as its strings and callbacks
   * @throws IllegalArgumentException if the place is misaligned, or the value does not fit
   * @throws IndexOutOfBoundsException if the value does not lie within the segment
   */
  public void write(MemorySegment segment, long offset, @Nullable T value, Arena arena) {
    compiled().write(segment, offset, value, arena);
  }

  /**
   * {@return a pointer to as many elements as fit in a segment}
   *
   * @param segment aligned memory. A bare address from C, which has no length and no arena, gives
   *     one element.
   */
  public Ptr<T> at(MemorySegment segment) {
    return compiled().at(segment);
  }

  /**
   * {@return a type with this shape for another Java class} Where the shape is a pointer, {@code
   * null} is NULL and the conversions never see it.
   *
   * @param <U> the new Java type
   * @param javaType its class
   * @param toC converts to this type; throws {@link IllegalArgumentException} for what does not fit
   * @param fromC converts back
   */
  public <U> CType<U> map(
      Class<U> javaType,
      Function<? super U, ? extends T> toC,
      Function<? super T, ? extends U> fromC) {
    return map(
        Conversions.of(Function.class, toC, this.javaType, javaType),
        Conversions.of(Function.class, fromC, javaType, this.javaType));
  }

  /**
   * {@return the same as {@link #map(Class, Function, Function)}, with no boxing of an {@code int}}
   *
   * @param <U> the new Java type
   * @param javaType its class
   * @param toC converts to this type, whose Java type must be {@code int}
   * @param fromC converts back
   */
  public <U> CType<U> mapInt(
      Class<U> javaType, ToIntFunction<? super U> toC, IntFunction<? extends U> fromC) {
    return map(
        Conversions.of(ToIntFunction.class, toC, int.class, javaType),
        Conversions.of(IntFunction.class, fromC, javaType, int.class));
  }

  /**
   * {@return the same as {@link #map(Class, Function, Function)}, with no boxing of a {@code long}}
   *
   * @param <U> the new Java type
   * @param javaType its class
   * @param toC converts to this type, whose Java type must be {@code long}
   * @param fromC converts back
   */
  public <U> CType<U> mapLong(
      Class<U> javaType, ToLongFunction<? super U> toC, LongFunction<? extends U> fromC) {
    return map(
        Conversions.of(ToLongFunction.class, toC, long.class, javaType),
        Conversions.of(LongFunction.class, fromC, javaType, long.class));
  }

  /**
   * {@return the same as {@link #map(Class, Function, Function)}, with no boxing of a {@code
   * double}}
   *
   * @param <U> the new Java type
   * @param javaType its class
   * @param toC converts to this type, whose Java type must be {@code double}
   * @param fromC converts back
   */
  public <U> CType<U> mapDouble(
      Class<U> javaType, ToDoubleFunction<? super U> toC, DoubleFunction<? extends U> fromC) {
    return map(
        Conversions.of(ToDoubleFunction.class, toC, double.class, javaType),
        Conversions.of(DoubleFunction.class, fromC, javaType, double.class));
  }

  /**
   * {@return the same as {@link #map(Class, Function, Function)}, by exactly typed handles}
   *
   * @param <U> the new Java type, which may be primitive
   * @param toC of type {@code (U) T}
   * @param fromC of type {@code (T) U}
   */
  @SuppressWarnings("TypeParameterUnusedInFormals") // A handle's type is checked at run time.
  public <U> CType<U> map(MethodHandle toC, MethodHandle fromC) {
    Serde.Mapped<U> mapped = new Serde.Mapped<>(this, toC, fromC);
    return new CType<>(
        fromC.type().returnType(), shape, mapped, usage, Map.of(), null, engine, false);
  }

  /**
   * {@return the same as {@link #map(MethodHandle, MethodHandle)} for a pointer, with conversions
   * that decide what NULL means} They are given {@code null}, or whatever else this type reads NULL
   * as.
   *
   * @param <U> the new Java type
   * @param toC of type {@code (U) T}
   * @param fromC of type {@code (T) U}
   */
  @SuppressWarnings("TypeParameterUnusedInFormals") // A handle's type is checked at run time.
  public <U> CType<U> mapWithNull(MethodHandle toC, MethodHandle fromC) {
    if (!(shape instanceof PointerShape)) {
      throw new IllegalArgumentException(
          shape.declare("") + " is not a pointer, so it is never NULL");
    }
    Serde.Mapped<U> mapped = new Serde.Mapped<>(this, toC, fromC);
    return new CType<>(
        fromC.type().returnType(), shape, mapped, usage, Map.of(), null, engine, true);
  }

  /** {@return whether it came from {@link #mapWithNull}} */
  public boolean seesNull() {
    return seesNull;
  }

  /**
   * {@return a copy under another C name: an alias}
   *
   * @param name the whole spelling, such as {@code struct timespec} or {@code pid_t}
   */
  public CType<T> withName(String name) {
    return reshaped(shape.withName(name));
  }

  /**
   * {@return a copy with another alignment}
   *
   * @param alignment a power of two; 1 gives the unaligned form
   */
  public CType<T> withAlignment(long alignment) {
    return reshaped(shape.withAlignment(alignment));
  }

  /**
   * {@return a copy in which every number, at any depth, lies in memory in that byte order}
   *
   * @param order the order
   * @throws IllegalArgumentException unless this is a number of up to 8 bytes, or an array or
   *     struct of them
   */
  public CType<T> withOrder(ByteOrder order) {
    return ByteOrders.reorder(this, order);
  }

  /**
   * {@return a copy that is counted, kept or freed in another way}
   *
   * @param usage the new usage
   */
  public CType<T> withUsage(Usage usage) {
    Serde<T> used =
        serde instanceof Serde.Mapped<T> mapped
            ? mapped.over(mapped.base().withUsage(usage))
            : serde;
    return new CType<>(javaType, shape, used, usage, attributes, sampler, engine, seesNull);
  }

  /**
   * {@return a copy that carries a value of the caller's, which Muffin never reads}
   *
   * @param name the attribute's name
   * @param value its immutable value
   */
  public CType<T> withAttribute(String name, Object value) {
    Map<String, Object> more = new HashMap<>(attributes);
    more.put(name, value);
    return new CType<>(javaType, shape, serde, usage, Map.copyOf(more), sampler, engine, seesNull);
  }

  /**
   * {@return the value given to {@link #withAttribute}, if any}
   *
   * @param name the attribute's name
   */
  public Optional<Object> attribute(String name) {
    return Optional.ofNullable(attributes.get(name));
  }

  /**
   * {@return a copy that describes its valid values, for the testkit}
   *
   * @param sampler makes them. It is needed only where they do not follow from the serde.
   */
  public CType<T> withSampler(Sampler<T> sampler) {
    return new CType<>(javaType, shape, serde, usage, attributes, sampler, engine, seesNull);
  }

  /** {@return the sampler given to {@link #withSampler}, if any} */
  public Optional<Sampler<T>> sampler() {
    return Optional.ofNullable(sampler);
  }

  /**
   * {@return an equal type that this engine compiles} Only a registry needs to call it.
   *
   * @param engine the engine, which knows the registry and the lookups that the type came from
   * @deprecated A type that is made from others keeps their registry by itself.
   */
  @Deprecated
  public CType<T> withEngine(TypeEngine engine) {
    return engine.equals(this.engine)
        ? this
        : new CType<>(javaType, shape, serde, usage, attributes, sampler, engine, seesNull);
  }

  /**
   * {@return the engine that compiles this type}
   *
   * @deprecated It is Muffin's own plumbing.
   */
  @Deprecated
  public TypeEngine engine() {
    return engine == null ? DefaultEngine.get() : engine;
  }

  /**
   * {@return the compiled form, made on first use}
   *
   * @deprecated Use {@link #read}, {@link #write} and {@link #at}.
   */
  @Deprecated
  public TypeEngine.Compiled<T> compiled() {
    TypeEngine.Compiled<T> known = compiled;
    if (known == null) {
      known = engine().compile(this);
      compiled = known;
    }
    return known;
  }

  /** This type, from the same registry as one of its parts, unless it has its own. */
  CType<T> besides(CType<?> part) {
    return engine != null || part.engine == null ? this : withEngine(part.engine);
  }

  CType<T> with(Shape shape, Serde<T> serde) {
    return new CType<>(javaType, shape, serde, usage, attributes, sampler, engine, seesNull);
  }

  private CType<T> reshaped(Shape shape) {
    return with(
        shape,
        serde instanceof Serde.Mapped<T> mapped
            ? mapped.over(mapped.base().reshaped(shape))
            : serde);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof CType<?> that
            && javaType == that.javaType
            && seesNull == that.seesNull
            && shape.equals(that.shape)
            && serde.equals(that.serde)
            && usage.equals(that.usage)
            && attributes.equals(that.attributes));
  }

  @Override
  public int hashCode() {
    return 31 * javaType.hashCode() + shape.name().hashCode() + Long.hashCode(size());
  }

  /** {@return the C declaration} */
  @Override
  public String toString() {
    return shape.toString();
  }
}
