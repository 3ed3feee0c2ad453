package muffin.testkit.laws;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import muffin.api.CType;
import muffin.api.shape.PointerShape;
import muffin.core.error.BindingException;
import muffin.testkit.values.DeepEquality;
import muffin.testkit.values.Parts;
import muffin.testkit.values.Printer;
import org.jspecify.annotations.Nullable;

/** The type under test, in memory and as a parameter, and what all the laws do with it. */
public final class Specimen<T> {
  private final Supplier<CType<T>> resolver;
  private final Supplier<CType<T>> parameterResolver;
  private final List<Position> refused;
  private final @Nullable BiPredicate<? super T, ? super T> equality;
  private final Map<Object, Object> built = new ConcurrentHashMap<>();

  public Specimen(
      Supplier<CType<T>> resolver,
      Supplier<CType<T>> parameterResolver,
      Set<? extends Enum<?>> refused,
      @Nullable BiPredicate<? super T, ? super T> equality) {
    this.resolver = resolver;
    this.parameterResolver = parameterResolver;
    this.refused = refused.stream().map(given -> Position.valueOf(given.name())).toList();
    this.equality = equality;
    if (any().usage().count().isPresent()) {
      throw new IllegalArgumentException(
          "a counted type has no value without its count. Test a record that holds both.");
    }
  }

  /** The type in memory, or else as a parameter. */
  public CType<T> any() {
    try {
      return isInMemory() ? memory() : parameter();
    } catch (BindingException refusal) {
      throw new AssertionError(unexpected(Position.MEMORY, refusal), refusal);
    }
  }

  CType<T> memory() {
    return once("memory", resolver);
  }

  CType<T> parameter() {
    return once("parameter", parameterResolver);
  }

  boolean isInMemory() {
    return allows(Position.MEMORY);
  }

  boolean allows(Position position) {
    return !refused.contains(position);
  }

  /** Each derived type and handle is compiled, so a law keeps them from one try to the next. */
  @SuppressWarnings("unchecked") // Each key has one maker.
  <V> V once(Object key, Supplier<V> maker) {
    Object known = built.get(key);
    if (known == null) {
      known = Objects.requireNonNull(maker.get());
      built.put(key, known);
    }
    return (V) known;
  }

  /** Runs a check in a position, or demands a refusal there if that was declared. */
  void as(Position position, Runnable check) {
    try {
      check.run();
    } catch (RuntimeException thrown) {
      boolean isRefusal =
          thrown instanceof BindingException || thrown instanceof IllegalArgumentException;
      if (isRefusal && !allows(position)) {
        return;
      }
      throw new AssertionError(
          isRefusal ? unexpected(position, thrown) : "as " + position + " it threw " + thrown,
          thrown);
    }
    if (!allows(position)) {
      throw new AssertionError(
          "it is declared refusedAs(" + position + "), but it is accepted there");
    }
  }

  private static String unexpected(Position position, RuntimeException refusal) {
    return "it is refused as "
        + position
        + ". If that is right, say refusedAs(Position."
        + position
        + ").\n"
        + refusal.getMessage();
  }

  /** New memory that holds the value. */
  MemorySegment written(@Nullable T value, Arena arena) {
    MemorySegment segment = arena.allocate(Parts.extent(memory(), value), memory().alignment());
    memory().write(segment, 0, value, arena);
    return segment;
  }

  boolean areEqual(@Nullable T expected, @Nullable T actual, boolean callsCallbacks) {
    return (equality != null && expected != null && actual != null)
        ? equality.test(expected, actual)
        : new DeepEquality(callsCallbacks).test(any(), expected, actual);
  }

  void expectEqual(String what, T expected, @Nullable T actual) {
    if (!areEqual(expected, actual, true)) {
      throw mismatch(what, expected, actual);
    }
  }

  AssertionError mismatch(String what, T expected, @Nullable T actual) {
    String hint =
        (DeepEquality.showsContent(expected) || equality != null)
            ? ""
            : ". The class has no equals: give an equality.";
    return new AssertionError(
        what + " " + Printer.print(actual) + hint + (isInMemory() ? dump(expected, actual) : ""));
  }

  private String dump(T expected, @Nullable T actual) {
    byte[] bytes = image(expected);
    BitSet marked = HexDump.differences(bytes, image(actual));
    marked.andNot(
        memory().shape() instanceof PointerShape
            ? new BitSet()
            : Parts.pointerBytes(memory().shape()));
    return marked.isEmpty()
        ? "\nThe two are written alike, so these bytes do not hold the difference:"
            + HexDump.of(bytes, 0, HexDump.all(bytes))
        : "\nThe value's bytes, marked where those of what came back differ:"
            + HexDump.of(bytes, 0, marked);
  }

  /** A value's bytes or, for a pointer to a copy, the copy's; none if it cannot be written. */
  private byte[] image(@Nullable T value) {
    try (RecordingArena arena = new RecordingArena()) {
      MemorySegment own = written(value, arena);
      boolean isCopied = memory().shape() instanceof PointerShape && arena.allocations().size() > 1;
      return HexDump.bytes(isCopied ? arena.allocations().get(1) : own);
    } catch (RuntimeException unwritable) {
      return new byte[0];
    }
  }
}
