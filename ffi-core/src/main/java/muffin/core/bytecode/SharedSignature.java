package muffin.core.bytecode;

import java.lang.classfile.Opcode;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A few signatures that stand for many. The JDK spins classes for each signature that a method
 * handle is called with, which takes longer than compiling the function. Arguments are sorted by
 * kind, and the gaps filled with zeros that the JIT removes.
 */
public final class SharedSignature {
  private static final int FEW = 3;
  private static final int MANY = 6;
  private static final int DOUBLES = 4;
  private static final Class<?>[] KINDS = {Object.class, long.class, double.class};
  private static final Opcode[] LOADS = {Opcode.ALOAD, Opcode.LLOAD, Opcode.DLOAD};
  private static final byte[][] ZEROS = {
    many(Opcode.ACONST_NULL), many(Opcode.LCONST_0), many(Opcode.DCONST_0)
  };

  private static final SharedSignature[] ALL = new SharedSignature[2 * KINDS.length];

  static {
    for (int i = 0; i < KINDS.length; i++) {
      ALL[i] = new SharedSignature(KINDS[i], FEW, FEW, 0);
      ALL[KINDS.length + i] = new SharedSignature(KINDS[i], MANY, MANY, DOUBLES);
    }
  }

  private final int[] room;
  private final MethodType type;
  private final Invocation call;

  private SharedSignature(Class<?> result, int... room) {
    List<Class<?>> parameters = new ArrayList<>();
    for (int kind = 0; kind < KINDS.length; kind++) {
      parameters.addAll(Collections.nCopies(room[kind], KINDS[kind]));
    }
    this.room = room;
    this.type = MethodType.methodType(result, parameters);
    this.call = Invocation.ofHandle(type);
  }

  /** The signature that stands for this one, if any does. */
  public static @Nullable SharedSignature of(Class<?> result, Class<?>[] parameters) {
    int[] count = new int[KINDS.length];
    for (Class<?> parameter : parameters) {
      if (parameter == float.class) {
        return null;
      }
      count[kindOf(parameter)]++;
    }
    int most = Math.max(count[0], count[1]);
    if (result == float.class || most > MANY || count[2] > DOUBLES) {
      return null;
    }
    return ALL[kindOf(result) + ((most <= FEW && count[2] == 0) ? 0 : KINDS.length)];
  }

  public MethodType type() {
    return type;
  }

  /**
   * Writes the attribute with the code of an instance method that only calls a constant handle of
   * this signature. A library may have thousands, for which {@link Code} is too slow.
   */
  void forward(Bytes out, Pool pool, int handle, Class<?> result, Class<?>[] given) {
    Bytes[] loads = {new Bytes(), new Bytes(), new Bytes()};
    int[] gaps = {room[0], room[1], room[2]};
    int slot = 1;
    for (Class<?> parameter : given) {
      int kind = kindOf(parameter);
      var _ =
          kind == 0 || parameter == KINDS[kind]
              ? loads[kind].u1(LOADS[kind].bytecode()).u1(slot)
              : loads[kind].u1(Opcode.ILOAD.bytecode()).u1(slot).u1(Opcode.I2L.bytecode());
      gaps[kind]--;
      slot += Code.sizeOf(parameter);
    }
    int attribute = out.u4(0).size;
    int code = out.u2(call.taken).u2(slot).u4(0).size;
    out.u1(Opcode.LDC_W.bytecode()).u2(handle);
    for (int kind = 0; kind < KINDS.length; kind++) {
      out.add(loads[kind]).add(ZEROS[kind], gaps[kind]);
    }
    out.u1(call.opcode.bytecode()).u2(pool.method(call));
    if (!result.isPrimitive()) {
      out.u1(Opcode.CHECKCAST.bytecode()).u2(pool.type(result));
    } else if (Code.isInt(result)) {
      out.u1(Opcode.L2I.bytecode());
    }
    out.u1(Code.returnOf(result)).patchLength(code);
    out.u2(0).u2(0).patchLength(attribute); // No handlers, and no attributes.
  }

  /** Writes a static method of this signature, which calls one of its own. */
  public void receive(Code code, int owner, String name, MethodType own) {
    int[] next = {0, room[0], room[0] + 2 * room[1]};
    for (int i = 0; i < own.parameterCount(); i++) {
      int kind = kindOf(own.parameterType(i));
      code.load(KINDS[kind], next[kind]);
      next[kind] += Code.sizeOf(KINDS[kind]);
      if (Code.isInt(own.parameterType(i))) {
        code.op(Opcode.L2I, -1);
      }
    }
    code.call(Opcode.INVOKESTATIC, owner, name, own);
    if (Code.isInt(own.returnType())) {
      code.op(Opcode.I2L, 1);
    } else if (own.returnType() == void.class) {
      code.number(long.class, 0);
    }
    code.leave().end();
  }

  private static byte[] many(Opcode opcode) {
    byte[] code = new byte[MANY];
    Arrays.fill(code, (byte) opcode.bytecode());
    return code;
  }

  private static int kindOf(Class<?> type) {
    return !type.isPrimitive() ? 0 : type == double.class ? 2 : 1;
  }
}
