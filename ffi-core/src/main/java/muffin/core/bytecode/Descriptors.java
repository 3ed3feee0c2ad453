package muffin.core.bytecode;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.invoke.MethodType;

/** Names classes and methods in class files. */
public final class Descriptors {
  // Variables hold one declared type, so no stack map needs to know a real superclass.
  public static final ClassFile FORMAT =
      ClassFile.of(
          ClassFile.ClassHierarchyResolverOption.of(
              new ClassHierarchyResolver() {
                @Override
                public ClassHierarchyInfo getClassInfo(ClassDesc type) {
                  return ClassHierarchyInfo.ofClass(
                      type.equals(ConstantDescs.CD_Object) ? null : ConstantDescs.CD_Object);
                }
              }));

  private Descriptors() {}

  /** A class in a package, whose name is as near to any text as a class's may be. */
  public static ClassDesc named(String packageName, String name) {
    StringBuilder plain = new StringBuilder(packageName.isEmpty() ? "" : packageName + ".");
    for (int i = 0; i < Math.min(name.length(), 100); i++) {
      plain.append(Character.isJavaIdentifierPart(name.charAt(i)) ? name.charAt(i) : '_');
    }
    return ClassDesc.of(plain.toString());
  }

  public static CodeBuilder loadParameters(CodeBuilder code, MethodType type) {
    for (int i = 0; i < type.parameterCount(); i++) {
      code.loadLocal(TypeKind.from(type.parameterType(i)), code.parameterSlot(i));
    }
    return code;
  }

  public static ClassDesc of(Class<?> type) {
    return type == Object.class ? ConstantDescs.CD_Object : type.describeConstable().orElseThrow();
  }

  public static MethodTypeDesc of(MethodType type) {
    return of(type.returnType(), type.parameterArray());
  }

  public static MethodTypeDesc of(Class<?> result, Class<?>... parameters) {
    ClassDesc[] descriptors = new ClassDesc[parameters.length];
    for (int i = 0; i < descriptors.length; i++) {
      descriptors[i] = of(parameters[i]);
    }
    return MethodTypeDesc.of(of(result), descriptors);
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
}
