package muffin.core.bytecode;

import java.lang.classfile.Opcode;
import java.lang.classfile.attribute.StackMapFrameInfo.VerificationTypeInfo;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The instructions of one method. Each slot holds one type, and the stack is empty at every jump.
 * Code that nothing reaches is left out.
 */
public final class Code {
  /** In the order of the instructions that load, store and return them, with references last. */
  private static final int INT = 0;

  private static final int LONG = 1;
  private static final int FLOAT = 2;
  private static final int DOUBLE = 3;
  private static final int REFERENCE = 4;

  private static final int[] TAGS = {
    VerificationTypeInfo.ITEM_INTEGER,
    VerificationTypeInfo.ITEM_LONG,
    VerificationTypeInfo.ITEM_FLOAT,
    VerificationTypeInfo.ITEM_DOUBLE
  };

  private static final int WIDE = 0xC4;

  public final ClassWriter writer;
  public final Pool pool;

  final Class<?> result;
  final Class<?>[] parameters;
  private final boolean isStatic;
  private final Bytes out;
  private final Bytes bytes = new Bytes();
  private final List<Label> labels = new ArrayList<>();
  private final List<Label> handlers = new ArrayList<>();

  /** By slot. */
  private Class<?>[] variables;

  /** The slots that have a value here, or null if nothing leads here. */
  private @Nullable BitSet assigned = new BitSet();

  private int slots;
  private int depth;
  private int deepest;

  Code(ClassWriter writer, Class<?> result, Class<?>[] parameters, boolean isStatic, Bytes out) {
    this.writer = writer;
    this.pool = writer.pool;
    this.result = result;
    this.parameters = parameters;
    this.isStatic = isStatic;
    this.out = out;
    this.variables = new Class<?>[2 * parameters.length + 1];
    if (!isStatic) {
      declare(Object.class, 0);
    }
    for (int i = 0; i < parameters.length; i++) {
      declare(parameters[i], slots);
    }
  }

  /** How many slots, of the stack or of the variables, a value takes. */
  public static int sizeOf(Class<?> value) {
    return value == long.class || value == double.class ? 2 : value == void.class ? 0 : 1;
  }

  static int sizeOf(MethodType called) {
    int size = 0;
    for (int i = 0; i < called.parameterCount(); i++) {
      size += sizeOf(called.parameterType(i));
    }
    return size;
  }

  /** The type of the method. */
  public MethodType type() {
    return MethodType.methodType(result, parameters);
  }

  /** Whether the JVM holds such a value as an int. */
  public static boolean isInt(Class<?> value) {
    return value != void.class && kindOf(value) == INT;
  }

  /** An instruction with no operand, and by how many slots it grows the stack. */
  public Code op(Opcode opcode, int growth) {
    return op(opcode.bytecode(), growth);
  }

  /** The same for one whose operand is a constant. */
  public Code op(Opcode opcode, int constant, int growth) {
    return op(opcode.bytecode(), growth).u2(constant);
  }

  public Code load(Class<?> value, int slot) {
    return variable(Opcode.ILOAD, Opcode.ILOAD_0, kindOf(value), slot, sizeOf(value));
  }

  public Code store(Class<?> value, int slot) {
    declare(value, slot);
    return variable(Opcode.ISTORE, Opcode.ISTORE_0, kindOf(value), slot, -sizeOf(value));
  }

  public Code increment(int slot) {
    return op(WIDE, 0).op(Opcode.IINC, slot, 0).u2(1);
  }

  public Code loadThis() {
    return load(Object.class, 0);
  }

  /** The slot of the first parameter. */
  public int firstSlot() {
    return isStatic ? 0 : 1;
  }

  public Code loadParameters() {
    for (int i = 0, slot = firstSlot(); i < parameters.length; i++) {
      load(parameters[i], slot);
      slot += sizeOf(parameters[i]);
    }
    return this;
  }

  /** Pushes a whole number as a primitive of any type, or null. */
  public Code number(Class<?> as, long value) {
    int kind = kindOf(as);
    if (kind == REFERENCE) {
      return op(Opcode.ACONST_NULL, 1);
    } else if (kind == INT) {
      return integer((int) value);
    } else if (value == 0 || value == 1) {
      Opcode zero =
          kind == LONG ? Opcode.LCONST_0 : kind == FLOAT ? Opcode.FCONST_0 : Opcode.DCONST_0;
      return op(zero.bytecode() + (int) value, sizeOf(as));
    } else if (kind == FLOAT) {
      return constant(pool.number((float) value));
    }
    return op(Opcode.LDC2_W, kind == LONG ? pool.number(value) : pool.number((double) value), 2);
  }

  public Code integer(int value) {
    if (value >= -1 && value <= 5) {
      return op(Opcode.ICONST_0.bytecode() + value, 1);
    } else if (value == (byte) value) {
      return op(Opcode.BIPUSH, 1).op(value, 0);
    }
    return value == (short) value ? op(Opcode.SIPUSH, value, 1) : constant(pool.number(value));
  }

  /** Pushes a constant of the pool that takes one slot. */
  public Code constant(int index) {
    return index < 256 ? op(Opcode.LDC, 1).op(index, 0) : op(Opcode.LDC_W, index, 1);
  }

  public Code text(String text) {
    return constant(pool.string(text));
  }

  public Code cast(Class<?> to) {
    return op(Opcode.CHECKCAST, pool.type(to), 0);
  }

  /** From one primitive to another. */
  public Code convert(Class<?> from, Class<?> to) {
    int first = kindOf(from);
    int second = kindOf(to);
    if (first != second) {
      int index = 3 * first + (second > first ? second - 1 : second);
      op(Opcode.I2L.bytecode() + index, sizeOf(to) - sizeOf(from));
    }
    if (to == boolean.class) {
      return integer(1).op(Opcode.IAND, -1);
    }
    return second != INT || to == int.class
        ? this
        : op(to == byte.class ? Opcode.I2B : to == char.class ? Opcode.I2C : Opcode.I2S, 0);
  }

  /** Reads an element of an array, or writes one. */
  public Code element(Class<?> component, boolean writes) {
    int index = kindOf(component);
    if (index == INT && component != int.class) {
      index = REFERENCE + (component == char.class ? 2 : component == short.class ? 3 : 1);
    }
    return writes
        ? op(Opcode.IASTORE.bytecode() + index, -2 - sizeOf(component))
        : op(Opcode.IALOAD.bytecode() + index, sizeOf(component) - 2);
  }

  /** Pushes a static field of another class. */
  public Code field(Class<?> owner, String name, Class<?> value) {
    return op(Opcode.GETSTATIC, pool.field(pool.type(owner), name, value), sizeOf(value));
  }

  /** Calls a method of the class, not an interface, whose constant is given. */
  public Code call(Opcode opcode, int owner, String name, MethodType called) {
    return invoke(opcode, pool.method(owner, false, name, called), called);
  }

  public Code call(Opcode opcode, Class<?> owner, String name, MethodType called) {
    return invoke(opcode, pool.method(pool.type(owner), owner.isInterface(), name, called), called);
  }

  public Code call(Invocation called) {
    return invoke(called.opcode, pool.method(called), called.taken, called.operands.returnType());
  }

  /** Calls the handle that lies under its arguments. */
  public Code callHandle(MethodType called) {
    return call(Opcode.INVOKEVIRTUAL, MethodHandle.class, "invokeExact", called);
  }

  /** Returns what is on the stack, if the method has a result. */
  public Code leave() {
    return op(returnOf(result), 0).stop();
  }

  static int returnOf(Class<?> result) {
    return result == void.class
        ? Opcode.RETURN.bytecode()
        : Opcode.IRETURN.bytecode() + kindOf(result);
  }

  public Code raise() {
    return op(Opcode.ATHROW, 0).stop();
  }

  /** Jumps, or tests what is on the stack and may jump. */
  public Code jump(Opcode opcode, Label target) {
    BitSet here = assigned;
    if (here == null) {
      return this;
    }
    target.reach(here);
    depth = 0;
    if (!writer.jumpsFar) {
      target.jumps.add(bytes.size);
      op(opcode, 0, 0);
      return opcode == Opcode.GOTO ? stop() : this;
    }
    Label skipped = new Label();
    if (opcode != Opcode.GOTO) {
      // The tests come in pairs of opposites.
      int test = opcode.bytecode();
      op(opcode == Opcode.IFNULL || opcode == Opcode.IFNONNULL ? test ^ 1 : ((test + 1) ^ 1) - 1, 0)
          .u2(8);
      skipped.reach(here);
    }
    target.jumps.add(bytes.size);
    return op(Opcode.GOTO_W, 0, 0).u2(0).stop().bind(skipped);
  }

  public Code bind(Label label) {
    if (assigned != null) {
      label.reach(assigned);
    }
    if (label.assigned != null) {
      assigned = (BitSet) label.assigned.clone();
      label.offset = bytes.size;
      depth = label.catches ? 1 : 0;
      deepest = Math.max(deepest, depth);
      labels.add(label);
    }
    return this;
  }

  /** Begins code whose exceptions are caught. Returns its handler, for {@link #endAttempt}. */
  public Label attempt() {
    Label handler = new Label();
    handler.catches = true;
    handler.from = bytes.size;
    handler.assigned = assigned == null ? null : (BitSet) assigned.clone();
    return handler;
  }

  /** Ends that code. The handler is to be bound where nothing else leads. */
  public Code endAttempt(Label handler) {
    if (handler.from == bytes.size) {
      handler.assigned = null;
    } else {
      handler.to = bytes.size;
      handlers.add(handler);
    }
    return this;
  }

  /** Adds the method to its class. */
  public void end() {
    int start = out.u4(0).size;
    out.u2(deepest).u2(ClassWriter.checked(slots, "variables"));
    for (Label label : labels) {
      patchJumps(label);
    }
    out.u4(ClassWriter.checked(bytes.size, "bytes of code")).add(bytes).u2(handlers.size());
    for (Label handler : handlers) {
      out.u2(handler.from).u2(handler.to).u2(handler.offset).u2(0);
    }
    out.u2(labels.isEmpty() ? 0 : 1);
    if (!labels.isEmpty()) {
      new StackMaps(pool, verifiedTypes()).write(out, labels);
    }
    out.patchLength(start);
  }

  private void patchJumps(Label label) {
    for (int from : label.jumps) {
      int distance = label.offset - from;
      if (writer.jumpsFar) {
        bytes.patch(from + 1, distance >> 16);
      }
      bytes.patch(from + (writer.jumpsFar ? 3 : 1), distance);
      writer.needsFarJumps |= !writer.jumpsFar && distance != (short) distance;
    }
  }

  private int[] verifiedTypes() {
    int[] types = new int[slots];
    for (int slot = 0; slot < slots; slot++) {
      Class<?> held = slot < variables.length ? variables[slot] : null;
      if (held != null) {
        types[slot] = held.isPrimitive() ? -TAGS[kindOf(held)] : pool.type(held);
      }
    }
    if (!isStatic) {
      types[0] = writer.self;
    }
    return types;
  }

  private static int kindOf(Class<?> value) {
    if (value == long.class) {
      return LONG;
    } else if (!value.isPrimitive()) {
      return REFERENCE;
    }
    return value == double.class ? DOUBLE : value == float.class ? FLOAT : INT;
  }

  private void declare(Class<?> value, int slot) {
    if (slot >= variables.length) {
      variables = Arrays.copyOf(variables, 2 * slot + 16);
    }
    variables[slot] = value;
    slots = Math.max(slots, slot + sizeOf(value));
    if (assigned != null) {
      assigned.set(slot);
    }
  }

  private Code variable(Opcode general, Opcode first, int kind, int slot, int growth) {
    if (slot < 4) {
      return op(first.bytecode() + 4 * kind + slot, growth);
    }
    return slot < 256
        ? op(general.bytecode() + kind, growth).op(slot, 0)
        : op(WIDE, 0).op(general.bytecode() + kind, growth).u2(slot);
  }

  private Code invoke(Opcode opcode, int method, MethodType called) {
    return invoke(
        opcode,
        method,
        sizeOf(called) + (opcode == Opcode.INVOKESTATIC ? 0 : 1),
        called.returnType());
  }

  private Code invoke(Opcode opcode, int method, int taken, Class<?> given) {
    op(opcode, method, sizeOf(given) - taken);
    return opcode == Opcode.INVOKEINTERFACE ? u2(taken << 8) : this;
  }

  private Code op(int next, int growth) {
    if (assigned != null) {
      bytes.u1(next);
      depth += growth;
      deepest = depth > deepest ? depth : deepest;
    }
    return this;
  }

  private Code u2(int operand) {
    if (assigned != null) {
      bytes.u2(operand);
    }
    return this;
  }

  private Code stop() {
    assigned = null;
    return this;
  }
}
