package muffin.testkit.laws;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.api.shape.PointerShape;
import muffin.core.error.BindingException;
import muffin.testkit.values.DeepEquality;
import muffin.testkit.values.Handles;
import muffin.testkit.values.Parts;
import muffin.testkit.values.Printer;
import org.jspecify.annotations.Nullable;

/** What C writes through a parameter that is in-out or {@code @Out} reaches the caller. */
public final class WriteBackLaw<T> {
  private static final String ADVICE =
      ". Leave @Out untaken and make the parameter @In, or pass memory that the value holds.";

  private final Specimen<T> specimen;
  private final Wire wire;

  public WriteBackLaw(Specimen<T> specimen) {
    this.specimen = specimen;
    this.wire = new Wire(specimen);
  }

  public void check(Supplier<Optional<CType<T>>> asOut, T value, T other) {
    try {
      Serde.Direction direction =
          switch (base(specimen.parameter()).serde()) {
            case Serde.Buffered<?> array -> array.direction();
            case Serde.Cell<?> cell -> cell.direction();
            default -> Serde.Direction.IN;
          };
      if (direction != Serde.Direction.IN) {
        givesBack("as an " + direction + " parameter", specimen.parameter(), value, other);
      }
    } catch (BindingException refused) {
      // That obeys the law.
    }
    try {
      specimen.once("out", asOut).ifPresent(out -> givesBack("with @Out", out, value, other));
    } catch (BindingException refused) {
      // So does this.
    }
  }

  private void givesBack(String how, CType<?> type, T value, T other) {
    CType<?> base = base(type);
    Object before = unmapped(type, value);
    if (!(type.shape() instanceof PointerShape)) {
      call(type, value, null);
      throw new AssertionError(how + " it is passed by value, where C cannot write" + ADVICE);
    }
    if (base.serde() instanceof Serde.Buffered<?> array && before != null) {
      CType<?> all =
          specimen.once(
              List.of(type, Array.getLength(before)),
              () -> CTypes.array(base.javaType(), array.element().type(), Array.getLength(before)));
      Object argument = mapped(type, CallLaws.copyOf(before, false));
      Object left = CallLaws.copyOf(before, true);
      overwrite(how, type, argument, all, left, () -> unmapped(type, argument));
    } else if (base.serde() instanceof Serde.Cell<?> cell
        && before instanceof Ref<?> ref
        && unmapped(type, other) instanceof Ref<?> left) {
      Object argument = mapped(type, Ref.of(ref.get()));
      Supplier<@Nullable Object> content =
          () -> ((Ref<?>) Objects.requireNonNull(unmapped(type, argument))).get();
      overwrite(how, type, argument, cell.target(), left.get(), content);
    } else if (base.serde() instanceof Serde.Indirect<?>
        || base.serde() instanceof Serde.BehindPointer<?>) {
      changeOneByte(how, type, value);
    }
  }

  @SuppressWarnings("unchecked") // What is left is a value of the target.
  private void overwrite(
      String how,
      CType<?> type,
      @Nullable Object argument,
      CType<?> pointee,
      @Nullable Object left,
      Supplier<@Nullable Object> content) {
    CType<Object> target = (CType<Object>) pointee;
    try (Arena arena = Arena.ofConfined()) {
      long size = Parts.extent(target, left);
      call(type, argument, address -> target.write(Loans.memoryAt(address, size), 0, left, arena));
      if (!new DeepEquality(true).test(target, left, content.get())) {
        throw new AssertionError(
            how
                + ", C wrote "
                + Printer.print(left)
                + ", but the argument holds "
                + Printer.print(content.get())
                + ADVICE);
      }
    }
  }

  /** For bytes of no known meaning, a change of the first must show in what the value holds. */
  private void changeOneByte(String how, CType<?> type, T value) {
    Optional<Byte> before = firstByteOfCopy(type, value);
    if (before.isEmpty()) {
      return;
    }
    byte changed = (byte) (before.get() ^ 1);
    try {
      call(type, value, address -> Loans.memoryAt(address, 1).set(JAVA_BYTE, 0, changed));
    } catch (IllegalArgumentException readBackAndFoundWrong) {
      return;
    }
    if (firstByteOfCopy(type, value).equals(before)) {
      throw new AssertionError(how + ", C gets a copy, and what it wrote there was lost" + ADVICE);
    }
  }

  /** Empty if the type makes no copy, as it points to the value's own memory. */
  @SuppressWarnings("unchecked") // The value is of this type.
  private Optional<Byte> firstByteOfCopy(CType<?> type, T value) {
    try (RecordingArena arena = new RecordingArena()) {
      MemorySegment pointer = MemorySegment.ofArray(new long[1]);
      ((CType<T>) type).write(pointer, 0, value, arena);
      long address = Objects.requireNonNull(CTypes.LONG.read(pointer, 0));
      return arena.allocations().stream()
          .filter(copy -> address >= copy.address() && address < copy.address() + copy.byteSize())
          .findFirst()
          .map(copy -> copy.get(JAVA_BYTE, address - copy.address()));
    }
  }

  private void call(CType<?> type, @Nullable Object argument, @Nullable LongConsumer callee) {
    if (callee == null) {
      wire.pass(type, argument, wire.bare(), _ -> {});
    } else {
      wire.pass(
          type,
          argument,
          CTypes.LONG,
          address -> callee.accept((Long) Objects.requireNonNull(address)));
    }
  }

  private static CType<?> base(CType<?> type) {
    return type.serde() instanceof Serde.Mapped<?> mapped ? base(mapped.base()) : type;
  }

  private static @Nullable Object unmapped(CType<?> type, @Nullable Object value) {
    return type.serde() instanceof Serde.Mapped<?> mapped && value != null
        ? unmapped(mapped.base(), Handles.call(mapped.toC(), value))
        : value;
  }

  private static @Nullable Object mapped(CType<?> type, Object base) {
    return type.serde() instanceof Serde.Mapped<?> mapped
        ? Handles.call(mapped.fromC(), mapped(mapped.base(), base))
        : base;
  }
}
