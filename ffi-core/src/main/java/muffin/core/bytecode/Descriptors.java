package muffin.core.bytecode;

import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.invoke.MethodType;

/** Names classes and methods in class files. */
final class Descriptors {
  private Descriptors() {}

  static ClassDesc of(Class<?> type) {
    return ClassDesc.ofDescriptor(type.descriptorString());
  }

  static MethodTypeDesc of(MethodType type) {
    return of(type.returnType(), type.parameterArray());
  }

  static MethodTypeDesc of(Class<?> result, Class<?>... parameters) {
    ClassDesc[] descriptors = new ClassDesc[parameters.length];
    for (int i = 0; i < descriptors.length; i++) {
      descriptors[i] = of(parameters[i]);
    }
    return MethodTypeDesc.of(of(result), descriptors);
  }

  /** Generated code may be unable to see a user's class, so it holds such values as objects. */
  static Class<?> erase(Class<?> type) {
    return type.isPrimitive() || type == MemorySegment.class || type == SegmentAllocator.class
        ? type
        : Object.class;
  }

  static MethodType erase(MethodType type) {
    Class<?>[] parameters = type.parameterArray();
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = erase(parameters[i]);
    }
    return MethodType.methodType(erase(type.returnType()), parameters);
  }
}
