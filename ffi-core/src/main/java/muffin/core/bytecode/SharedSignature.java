package muffin.core.bytecode;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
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

  private static final SharedSignature[] ALL = new SharedSignature[2 * KINDS.length];

  static {
    for (int i = 0; i < KINDS.length; i++) {
      ALL[i] = new SharedSignature(KINDS[i], FEW, FEW, 0);
      ALL[KINDS.length + i] = new SharedSignature(KINDS[i], MANY, MANY, DOUBLES);
    }
  }

  private final int[] room;
  private final MethodType type;
  private final MethodTypeDesc descriptor;

  private SharedSignature(Class<?> result, int... room) {
    List<Class<?>> parameters = new ArrayList<>();
    for (int kind = 0; kind < KINDS.length; kind++) {
      parameters.addAll(Collections.nCopies(room[kind], KINDS[kind]));
    }
    this.room = room;
    this.type = MethodType.methodType(result, parameters);
    this.descriptor = Descriptors.of(type);
  }

  /** The signature that stands for this one, if any does. */
  public static @Nullable SharedSignature of(MethodType own) {
    int[] count = new int[KINDS.length];
    for (int i = 0; i < own.parameterCount(); i++) {
      if (own.parameterType(i) == float.class) {
        return null;
      }
      count[kindOf(own.parameterType(i))]++;
    }
    int most = Math.max(count[0], count[1]);
    if (own.returnType() == float.class || most > MANY || count[2] > DOUBLES) {
      return null;
    }
    return ALL[kindOf(own.returnType()) + ((most <= FEW && count[2] == 0) ? 0 : KINDS.length)];
  }

  public MethodType type() {
    return type;
  }

  public MethodTypeDesc descriptor() {
    return descriptor;
  }

  /** In an instance method of its own signature, calls the handle that is on the stack. */
  void call(CodeBuilder code, MethodType own) {
    for (int kind = 0; kind < KINDS.length; kind++) {
      int left = room[kind];
      for (int i = 0; i < own.parameterCount(); i++) {
        if (kindOf(own.parameterType(i)) == kind) {
          TypeKind given = TypeKind.from(own.parameterType(i)).asLoadable();
          code.loadLocal(given, code.parameterSlot(i));
          if (given == TypeKind.INT) {
            code.i2l();
          }
          left--;
        }
      }
      for (; left > 0; left--) {
        var _ = kind == 0 ? code.aconst_null() : kind == 1 ? code.lconst_0() : code.dconst_0();
      }
    }
    code.invokevirtual(ConstantDescs.CD_MethodHandle, "invokeExact", descriptor);
    if (TypeKind.from(own.returnType()).asLoadable() == TypeKind.INT) {
      code.l2i();
    }
  }

  /** The body of a static method of this signature, which calls one of its own. */
  public void receive(CodeBuilder code, ClassDesc owner, String name, MethodType own) {
    int[] next = {0, room[0], room[0] + room[1]};
    for (int i = 0; i < own.parameterCount(); i++) {
      int kind = kindOf(own.parameterType(i));
      code.loadLocal(TypeKind.from(KINDS[kind]), code.parameterSlot(next[kind]++));
      if (TypeKind.from(own.parameterType(i)).asLoadable() == TypeKind.INT) {
        code.l2i();
      }
    }
    code.invokestatic(owner, name, Descriptors.of(own));
    TypeKind result = TypeKind.from(own.returnType()).asLoadable();
    if (result == TypeKind.INT) {
      code.i2l();
    } else if (result == TypeKind.VOID) {
      code.lconst_0();
    }
    code.return_(TypeKind.from(type.returnType()));
  }

  private static int kindOf(Class<?> type) {
    return !type.isPrimitive() ? 0 : type == double.class ? 2 : 1;
  }
}
