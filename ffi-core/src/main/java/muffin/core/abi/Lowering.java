package muffin.core.abi;

import java.lang.foreign.GroupLayout;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * A C function's arguments and result, as the scalars that the JDK's linker is given. It serves
 * calls in both directions.
 *
 * <p>A <em>carried</em> value is a pointer or a scalar of up to 8 bytes. Any other is an
 * <em>aggregate</em>: it lies in a buffer that is aligned as it is and padded with zeros to a
 * multiple of 16 bytes, so a piece may reach past its end.
 *
 * @param slots the linker's arguments, in order
 * @param result how the result comes back
 * @param firstVariadicSlot the index for {@code Linker.Option.firstVariadicArg}, if variadic
 * @param rest what the slots leave
 */
public record Lowering(List<Slot> slots, Result result, OptionalInt firstVariadicSlot, Rest rest) {

  /** Copies the list. */
  public Lowering {
    slots = List.copyOf(slots);
  }

  /** The same with more slots, which come last on the stack, where machine code looks for them. */
  public Lowering followedBy(Slot... last) {
    List<Slot> all = new ArrayList<>(slots);
    for (int i = 0; i < rest.fillers(); i++) {
      all.add(new Filler(ValueLayout.JAVA_INT));
    }
    all.addAll(List.of(last));
    return LinkerLimit.checked(new Lowering(all, result, firstVariadicSlot, rest));
  }

  /**
   * Where further arguments would go.
   *
   * @param fillers how many general registers the linker has left
   * @param stackBytes how much of the stack is taken
   * @param position where a {@code va_list} would start among the registers, as that holds it
   */
  public record Rest(int fillers, long stackBytes, long position) {}

  /** One of the linker's arguments. */
  public sealed interface Slot {
    MemoryLayout layout();
  }

  /**
   * A carried argument. A pointer has {@code JAVA_LONG}. Where the layout is wider than the value,
   * the value is extended by its signedness, or converted from float to double; a callback narrows
   * it.
   */
  public record Carried(int parameter, ValueLayout layout) implements Slot {}

  /** The bytes at an offset in an aggregate, as a long, int, float or double. */
  public record Piece(int parameter, long offset, ValueLayout layout) implements Slot {}

  /** A whole aggregate as a segment, which the linker classifies itself. */
  public record Block(int parameter, GroupLayout layout) implements Slot {}

  /** The address of an aggregate's buffer. */
  public record Copy(int parameter) implements Slot {
    @Override
    public MemoryLayout layout() {
      return ValueLayout.JAVA_LONG;
    }
  }

  /** The address of the buffer that an aggregate result goes to. */
  public record ResultAddress() implements Slot {
    @Override
    public MemoryLayout layout() {
      return ValueLayout.JAVA_LONG;
    }
  }

  /** A zero that uses up a register or a stack slot. */
  public record Filler(ValueLayout layout) implements Slot {}

  /** How a result comes back. */
  public sealed interface Result {}

  /** Not at all: {@code void}, or an aggregate with nothing in it. */
  public record Nothing() implements Result {}

  /** As a carried value, widened or narrowed as a {@link Carried} argument is. */
  public record CarriedResult(ValueLayout layout) implements Result {}

  /** As one register that holds the bytes at an offset in the aggregate. */
  public record PieceResult(long offset, ValueLayout layout) implements Result {}

  /** As a segment of this layout, which holds the aggregate's bytes from the start. */
  public record BlockResult(GroupLayout layout) implements Result {}

  /** Written through the {@link ResultAddress} slot, whose value a callback also returns. */
  public record AddressResult() implements Result {}
}
