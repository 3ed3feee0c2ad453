package muffin.core.bytecode;

import java.lang.classfile.Opcode;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** A call that many classes make, with its names encoded once for all of them. */
public final class Invocation {
  public final Class<?> owner;

  /** The method's type, with any receiver first. */
  public final MethodType operands;

  final Opcode opcode;

  /** Three constants: the names of the class and of the method, and its descriptor. */
  final Bytes texts = new Bytes();

  /** How many slots of the stack it takes. */
  final int taken;

  public Invocation(Class<?> owner, String name, MethodType type, boolean isStatic) {
    this.operands = isStatic ? type : type.insertParameterTypes(0, owner);
    this.owner = owner;
    this.opcode =
        isStatic
            ? Opcode.INVOKESTATIC
            : owner.isInterface() ? Opcode.INVOKEINTERFACE : Opcode.INVOKEVIRTUAL;
    this.taken = Code.sizeOf(operands);
    for (String text :
        new String[] {owner.getName().replace('.', '/'), name, type.toMethodDescriptorString()}) {
      texts.u1(PoolEntry.TAG_UTF8).text(text);
    }
  }

  public static Invocation of(Method method) {
    return new Invocation(
        method.getDeclaringClass(),
        method.getName(),
        MethodType.methodType(method.getReturnType(), method.getParameterTypes()),
        Modifier.isStatic(method.getModifiers()));
  }

  /** Of a handle of that type, which lies under its arguments. */
  public static Invocation ofHandle(MethodType type) {
    return new Invocation(MethodHandle.class, "invokeExact", type, false);
  }
}
