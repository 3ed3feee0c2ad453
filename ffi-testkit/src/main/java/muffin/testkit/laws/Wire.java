package muffin.testkit.laws;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Serde;
import muffin.api.shape.OpaqueShape;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.core.FunctionPointers;
import muffin.core.Session;
import muffin.testkit.values.Handles;
import org.jspecify.annotations.Nullable;

/**
 * Makes real calls with no C compiler: a downcall to the address of an upcall stub. One end has the
 * type under test, and the other bare bytes of the same shape, so two faults cannot cancel out.
 */
record Wire(Specimen<?> specimen) {
  private static final ScopedValue<Consumer<Object>> INSPECTOR = ScopedValue.newInstance();

  private record Bytes(long size) implements Serde.InMemory<byte[]> {
    @Override
    public byte[] read(MemorySegment segment, long offset, Decoder decoder) {
      return HexDump.bytes(segment.asSlice(offset, size));
    }

    @Override
    public void write(MemorySegment segment, long offset, byte[] value, Encoder encoder) {
      segment.asSlice(offset, size).copyFrom(MemorySegment.ofArray(value));
    }
  }

  /** A stub whose code changes from one try to the next. */
  private record Line(
      MethodHandle caller,
      Object stub,
      AtomicReference<Function<@Nullable Object[], @Nullable Object>> callee) {}

  /** What C sees of the parameter. */
  CType<?> bare() {
    return specimen.once(
        "bare",
        () ->
            switch (specimen.parameter().shape()) {
              case PointerShape _ -> CTypes.address(OpaqueShape.VOID);
              case ScalarShape scalar when scalar.carrier().isPresent() -> CTypes.scalar(scalar);
              case Shape shape -> CTypes.inMemory(byte[].class, shape, new Bytes(shape.size()));
            });
  }

  @SuppressWarnings("unchecked") // The value was read as the bare type.
  MemorySegment inMemory(@Nullable Object bare, Arena arena) {
    MemorySegment segment = arena.allocate(bare().size(), bare().alignment());
    ((CType<Object>) bare()).write(segment, 0, bare, arena);
    return segment;
  }

  /** Calls {@code void f(x)}. What the callee throws, this throws. */
  void pass(
      CType<?> sent,
      @Nullable Object argument,
      CType<?> received,
      Consumer<@Nullable Object> callee) {
    call(
        CFunction.of(CTypes.VOID, sent),
        CFunction.of(CTypes.VOID, received),
        Collections.singletonList(argument),
        arguments -> {
          callee.accept(arguments[0]);
          return null;
        });
  }

  /** Calls {@code x f(void)}. */
  @Nullable Object fetch(CType<?> sent, @Nullable Object result, CType<?> received) {
    return call(CFunction.of(received), CFunction.of(sent), List.of(), _ -> result);
  }

  /** Looks at the bare result of a callback while what it points to is still alive. */
  void inspect(CType<?> sent, @Nullable Object result, Consumer<Object> inspector) {
    CType<?> inspected = specimen.once("inspected", () -> inspected(bare()));
    ScopedValue.where(INSPECTOR, inspector)
        .run(() -> {
          // An argument in scratch keeps the call open, and the callback's copies with it, during
          // decoding.
          CFunction down = CFunction.of(inspected, CTypes.byRef(Integer.class, CTypes.INT));
          CFunction up = CFunction.of(sent, CTypes.SEGMENT);
          if (call(down, up, List.of(0), _ -> result) == null) {
            throw new AssertionError("from a callback, C received NULL");
          }
        });
  }

  @SuppressWarnings("unchecked") // It is only decoded.
  private static <B> CType<Object> inspected(CType<B> bare) {
    return bare.map(
        Object.class,
        value -> (B) value,
        value -> {
          INSPECTOR.get().accept(value);
          return value;
        });
  }

  private @Nullable Object call(
      CFunction down,
      CFunction up,
      List<? extends @Nullable Object> arguments,
      Function<@Nullable Object[], @Nullable Object> callee) {
    Line line = specimen.once(List.of(down, up), () -> connect(down, up));
    synchronized (line) {
      line.callee().set(callee);
      return Handles.callWith(line.caller(), arguments);
    }
  }

  private static Line connect(CFunction down, CFunction up) {
    AtomicReference<Function<@Nullable Object[], @Nullable Object>> callee =
        new AtomicReference<>();
    MethodHandle code =
        Handles.of(
            up.methodType(), arguments -> Objects.requireNonNull(callee.get()).apply(arguments));
    MethodHandle stub = Session.auto().retain(CTypes.function(up), code);
    return new Line(FunctionPointers.handle(FunctionPointers.addressOf(stub), down), stub, callee);
  }
}
