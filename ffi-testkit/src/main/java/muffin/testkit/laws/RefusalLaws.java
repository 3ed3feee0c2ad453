package muffin.testkit.laws;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import muffin.api.CType;
import muffin.api.shape.PointerShape;
import muffin.testkit.values.Printer;
import org.jspecify.annotations.Nullable;

/** The laws of invalid values and of null. */
public record RefusalLaws<T>(Specimen<T> specimen) {
  public void refuses(T invalid, T next) {
    if (specimen.isInMemory()) {
      refusesToWrite(invalid, "writing it");
      try (Arena arena = Arena.ofConfined()) {
        specimen.expectEqual(
            "after it was refused, " + Printer.print(next) + " came back as",
            next,
            specimen.memory().read(specimen.written(next, arena), 0));
      }
    }
    if (specimen.allows(Position.ARGUMENT)) {
      refusesToPass(invalid, "passing it");
      new CallLaws<>(specimen).toC(next);
    }
  }

  public void followsTheNullRule(T value) {
    CType<T> type = specimen.any();
    if (type.seesNull()) {
      nullMeansOneThing(type);
    } else if (type.javaType().isPrimitive()) { // It has no null, but its box has.
      expectThrown(RuntimeException.class, "writing null", () -> write(null, type));
    } else if (!(type.shape() instanceof PointerShape)) {
      refusesToWrite(null, "writing null");
    } else {
      if (specimen.isInMemory()) {
        nullInMemory(value, type);
      }
      if (specimen.allows(Position.ARGUMENT)) {
        Wire wire = new Wire(specimen);
        wire.pass(
            specimen.parameter(),
            null,
            wire.bare(),
            address -> expectNull("passed", (Long) Objects.requireNonNull(address)));
      }
    }
  }

  /**
   * A type that decides what NULL means must refuse it both ways, or write what it reads it as back
   * as NULL.
   */
  private void nullMeansOneThing(CType<T> type) {
    if (!specimen.isInMemory()) {
      return;
    }
    T read;
    try {
      read = type.read(MemorySegment.ofArray(new long[1]), 0);
    } catch (IllegalArgumentException refused) {
      refusesToWrite(null, "NULL is refused, but writing null");
      return;
    }
    expectNull("read as " + Printer.print(read) + ", which was written", write(read, type));
  }

  private void nullInMemory(T value, CType<T> type) {
    expectNull("written", write(null, type));
    T read = type.read(MemorySegment.ofArray(new long[1]), 0);
    if (!specimen.areEqual(null, read, false)) {
      throw new AssertionError("NULL was read as " + Printer.print(read) + ", not as null");
    }
    if (write(value, type) == 0 && !specimen.areEqual(null, value, false)) {
      throw new AssertionError(
          "the value is written as NULL, which only null may be:"
              + HexDump.of(new byte[8], 0, HexDump.all(new byte[8])));
    }
  }

  /** Returns the first eight bytes. */
  private long write(@Nullable T value, CType<T> type) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment memory =
          arena
              .allocate(Math.max(Long.BYTES, type.size()), type.alignment())
              .fill(MemoryLaws.POISON);
      type.write(memory, 0, value, arena);
      return memory.get(ValueLayout.JAVA_LONG_UNALIGNED, 0);
    }
  }

  private static void expectNull(String how, long address) {
    if (address != 0) {
      throw new AssertionError(
          "null was " + how + " as 0x" + Long.toHexString(address) + ", not as NULL");
    }
  }

  private void refusesToWrite(@Nullable T value, String action) {
    CType<T> type = specimen.memory();
    try (Arena arena = Arena.ofConfined()) {
      // The extent of an invalid value cannot be known: leave room for a flexible array.
      MemorySegment memory =
          arena.allocate(type.size() + 4096, type.alignment()).fill(MemoryLaws.POISON);
      byte[] before = HexDump.bytes(memory);
      Optional<RuntimeException> thrown = thrownBy(() -> type.write(memory, 0, value, arena));
      byte[] after = HexDump.bytes(memory);
      BitSet changed = HexDump.differences(after, before);
      String dump =
          HexDump.of(
              Arrays.copyOf(after, Math.max((int) type.size(), changed.length())), 0, changed);
      if (thrown.isEmpty()) {
        throw new AssertionError(action + " threw nothing, and gave these bytes:" + dump);
      }
      expectKind(IllegalArgumentException.class, action, thrown.get());
      if (!changed.isEmpty()) {
        throw new AssertionError(action + " threw, but had changed memory:" + dump);
      }
    }
  }

  private void refusesToPass(T value, String action) {
    Wire wire = new Wire(specimen);
    AtomicBoolean ran = new AtomicBoolean();
    expectThrown(
        IllegalArgumentException.class,
        action,
        () -> wire.pass(specimen.parameter(), value, wire.bare(), _ -> ran.set(true)));
    if (ran.get()) {
      throw new AssertionError(action + " threw, but only after C had run");
    }
  }

  static void expectThrown(
      Class<? extends RuntimeException> expected, String action, Runnable attempt) {
    expectKind(
        expected,
        action,
        thrownBy(attempt).orElseThrow(() -> new AssertionError(action + " threw nothing")));
  }

  private static void expectKind(
      Class<? extends RuntimeException> expected, String action, RuntimeException thrown) {
    if (!expected.isInstance(thrown)) {
      throw new AssertionError(
          action + " threw " + thrown + ", where it must throw " + expected.getSimpleName(),
          thrown);
    }
  }

  private static Optional<RuntimeException> thrownBy(Runnable attempt) {
    try {
      attempt.run();
      return Optional.empty();
    } catch (RuntimeException thrown) {
      return Optional.of(thrown);
    }
  }
}
