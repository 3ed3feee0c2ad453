package muffin.core.plan;

import java.lang.foreign.MemorySegment;
import muffin.core.runtime.Memory;

/** An operand of a step. */
public sealed interface Value {
  /** The result of a step that has none. */
  Variable NONE = new Variable(void.class, -1);

  /** All native memory, in which an offset is an address. */
  Value ALL = new Field(MemorySegment.class, Memory.class, "ALL");

  /** {@link MemorySegment#NULL}. */
  Value NULL_SEGMENT = new Field(MemorySegment.class, MemorySegment.class, "NULL");

  /** The type that the verifier sees, which is never a user's class. */
  Class<?> type();

  static Value plus(Value base, long addend) {
    return addend == 0 ? base : new Sum(of(addend), base, 1);
  }

  static Value of(long number) {
    return new Literal(long.class, number);
  }

  static Value ofInt(int number) {
    return new Literal(int.class, number);
  }

  static Value ofBoolean(boolean truth) {
    return new Literal(boolean.class, truth ? 1 : 0);
  }

  static Value of(String text) {
    return new Text(text);
  }

  static Value zero(Class<?> type) {
    return new Literal(type, 0);
  }

  /** A parameter or a local, by its slot. A long or a double takes two. */
  record Variable(Class<?> type, int slot) implements Value {}

  /** A primitive, narrowed from the number; {@code null} for a reference type. */
  record Literal(Class<?> type, long number) implements Value {}

  /** A string. */
  record Text(String text) implements Value {
    @Override
    public Class<?> type() {
      return String.class;
    }
  }

  /** A static field of the run time or of the JDK. */
  record Field(Class<?> type, Class<?> owner, String name) implements Value {}

  /** An object that is found by its name when the plan is linked, in this JVM or another. */
  record Symbol(Class<?> type, SymbolKind kind, String name) implements Value {}

  /** {@code base + index * stride}, as a long. */
  record Sum(Value base, Value index, long stride) implements Value {
    @Override
    public Class<?> type() {
      return long.class;
    }
  }
}
