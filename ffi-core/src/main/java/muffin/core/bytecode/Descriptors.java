package muffin.core.bytecode;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;

/** The names and the types that generated code can have. */
public final class Descriptors {
  private Descriptors() {}

  /** A class in a package, whose name is as near to any text as a class's may be. */
  public static String named(String packageName, String name) {
    StringBuilder plain = new StringBuilder(packageName.isEmpty() ? "" : packageName + ".");
    for (int i = 0; i < Math.min(name.length(), 100); i++) {
      plain.append(Character.isJavaIdentifierPart(name.charAt(i)) ? name.charAt(i) : '_');
    }
    return plain.toString();
  }

  /** Generated code may be unable to see a user's class, so it holds such values as objects. */
  public static Class<?> erase(Class<?> type) {
    return type.isPrimitive() || type == MemorySegment.class || type == SegmentAllocator.class
        ? type
        : Object.class;
  }

  public static MethodType erase(MethodType type) {
    Class<?>[] parameters = type.parameterArray();
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = erase(parameters[i]);
    }
    return MethodType.methodType(erase(type.returnType()), parameters);
  }

  /** A constant as generated code takes it: a handle has its user's classes erased. */
  public static Object erased(Object constant) {
    return constant instanceof MethodHandle handle
        ? handle.asFixedArity().asType(erase(handle.type()))
        : constant;
  }
}
