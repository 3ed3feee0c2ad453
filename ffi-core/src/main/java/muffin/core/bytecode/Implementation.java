package muffin.core.bytecode;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicConstantDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * A thin hidden class that implements a user's interface. Each method passes the instance's fields
 * and its own arguments to a constant handle, which is linked when the method first runs.
 */
public final class Implementation {
  /** Each takes four of a class file's 65,535 constants, and a new signature up to four more. */
  private static final int MAX_METHODS = 16_000;

  private static final String STATE = "state";
  private static final MethodTypeDesc LINK =
      Descriptors.of(MethodHandle.class, Lookup.class, String.class, Class.class);

  private final Lookup defined;
  private final MethodHandle constructor;

  private Implementation(Lookup defined, MethodType fields) {
    this.defined = defined;
    try {
      this.constructor =
          defined
              .findConstructor(defined.lookupClass(), fields)
              .asType(fields.changeReturnType(Object.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(defined.lookupClass().getName(), e);
    }
  }

  /**
   * Defines the class. The last field stands for an instance in {@code toString}, {@code equals}
   * and {@code hashCode}.
   *
   * @param fields the types of the fields, each {@code Object} or {@code MemorySegment}
   * @param passed how many of the fields each handle takes first
   * @param linker gives the handle for the method at an index, of the type that {@link #handleType}
   *     says
   */
  public static Implementation of(
      ClassAccess access,
      Class<?> type,
      List<Method> methods,
      List<Class<?>> fields,
      int passed,
      IntFunction<MethodHandle> linker) {
    Lookup host = access.host(type);
    ClassDesc self =
        Descriptors.named(host.lookupClass().getPackageName(), type.getSimpleName() + "$Muffin");
    MethodType constructor = MethodType.methodType(void.class, fields);

    DirectMethodHandleDesc bootstrap =
        ConstantDescs.ofConstantBootstrap(self, "muffin$link", ConstantDescs.CD_MethodHandle);
    byte[] bytes =
        Descriptors.FORMAT.build(
            self,
            builder -> {
              builder.withFlags(
                  ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL | ClassFile.ACC_SYNTHETIC);
              builder.withInterfaceSymbols(Descriptors.of(type));
              addFields(builder, self, constructor);
              addObjectMethods(builder, self, Descriptors.of(type), fields.size() - 1);
              builder.withMethodBody(
                  bootstrap.methodName(),
                  LINK,
                  ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC,
                  Implementation::link);
              for (int i = 0; i < methods.size(); i++) {
                addMethod(
                    builder,
                    self,
                    methods.get(i),
                    fields.subList(0, passed),
                    DynamicConstantDesc.ofNamed(
                        bootstrap, Integer.toString(i), ConstantDescs.CD_MethodHandle));
              }
            });
    try {
      return new Implementation(
          host.defineHiddenClassWithClassData(bytes, linker, true), constructor);
    } catch (IllegalAccessException e) {
      throw new LinkageError(type.getName(), e);
    }
  }

  /** Throws unless a class file has room for so many methods. */
  public static void checkSize(int methods) {
    if (methods > MAX_METHODS) {
      throw new IllegalArgumentException(
          "it has "
              + methods
              + " methods, and one class can implement at most "
              + MAX_METHODS
              + ". Split it into several interfaces, and bind each.");
    }
  }

  /** The methods that an implementation must have, in a fixed order. */
  public static List<Method> abstractMethods(Class<?> type) {
    Map<String, Method> methods = new TreeMap<>();
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && !isObjects(method)) {
        methods.putIfAbsent(method.getName() + typeOf(method).descriptorString(), method);
      }
    }
    return List.copyOf(methods.values());
  }

  /** The type of a method's handle, without the fields: every reference is an {@code Object}. */
  public static MethodType handleType(Method method) {
    return typeOf(method).erase();
  }

  public Class<?> type() {
    return defined.lookupClass();
  }

  /** A handle that takes the fields, and returns an instance as an {@code Object}. */
  public MethodHandle constructor() {
    return constructor;
  }

  /** A handle that takes an instance as an {@code Object}, and returns a field that is one too. */
  public MethodHandle getter(int field) {
    try {
      return defined
          .findGetter(type(), STATE + field, Object.class)
          .asType(MethodType.genericMethodType(1));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type().getName(), e);
    }
  }

  /** An instance of a class whose one field is an {@code Object}. */
  public Object instantiate(Object state) {
    try {
      return (Object) constructor.invokeExact(state);
    } catch (Throwable e) {
      throw new LinkageError(type().getName(), e);
    }
  }

  private static MethodType typeOf(Method method) {
    return MethodType.methodType(method.getReturnType(), method.getParameterTypes());
  }

  static boolean isObjects(Method method) {
    return switch (method.getName()) {
      case "toString", "hashCode" -> method.getParameterCount() == 0;
      case "equals" ->
          method.getParameterCount() == 1 && method.getParameterTypes()[0] == Object.class;
      default -> false;
    };
  }

  private static void link(CodeBuilder code) {
    Descriptors.loadClassData(code, Descriptors.of(IntFunction.class))
        .aload(1)
        .invokestatic(ConstantDescs.CD_Integer, "parseInt", Descriptors.of(int.class, String.class))
        .invokeinterface(
            Descriptors.of(IntFunction.class), "apply", Descriptors.of(Object.class, int.class))
        .checkcast(ConstantDescs.CD_MethodHandle)
        .areturn();
  }

  private static void addMethod(
      ClassBuilder builder,
      ClassDesc self,
      Method method,
      List<Class<?>> fields,
      DynamicConstantDesc<?> handle) {
    MethodType type = typeOf(method);
    builder.withMethodBody(
        method.getName(),
        Descriptors.of(type),
        ClassFile.ACC_PUBLIC,
        code -> {
          code.ldc(handle);
          for (int i = 0; i < fields.size(); i++) {
            code.aload(0).getfield(self, STATE + i, Descriptors.of(fields.get(i)));
          }
          Descriptors.loadParameters(code, type);
          code.invokevirtual(
              ConstantDescs.CD_MethodHandle,
              "invokeExact",
              Descriptors.of(type.erase().insertParameterTypes(0, fields)));
          if (!type.returnType().isPrimitive()) {
            code.checkcast(Descriptors.of(type.returnType()));
          }
          code.return_(TypeKind.from(type.returnType()));
        });
  }

  private static void addFields(ClassBuilder builder, ClassDesc self, MethodType constructor) {
    for (int i = 0; i < constructor.parameterCount(); i++) {
      builder.withField(
          STATE + i,
          Descriptors.of(constructor.parameterType(i)),
          ClassFile.ACC_PRIVATE | ClassFile.ACC_FINAL);
    }
    builder.withMethodBody(
        ConstantDescs.INIT_NAME,
        Descriptors.of(constructor),
        ClassFile.ACC_PRIVATE,
        code -> {
          code.aload(0)
              .invokespecial(
                  ConstantDescs.CD_Object, ConstantDescs.INIT_NAME, ConstantDescs.MTD_void);
          for (int i = 0; i < constructor.parameterCount(); i++) {
            code.aload(0)
                .aload(i + 1)
                .putfield(self, STATE + i, Descriptors.of(constructor.parameterType(i)));
          }
          code.return_();
        });
  }

  private static void addObjectMethods(
      ClassBuilder builder, ClassDesc self, ClassDesc type, int field) {
    ClassDesc object = ConstantDescs.CD_Object;
    for (Class<?> result : List.of(String.class, int.class)) {
      String name = result == int.class ? "hashCode" : "toString";
      builder.withMethodBody(
          name,
          Descriptors.of(MethodType.methodType(result)),
          ClassFile.ACC_PUBLIC,
          code ->
              code.aload(0)
                  .getfield(self, STATE + field, object)
                  .invokevirtual(object, name, Descriptors.of(MethodType.methodType(result)))
                  .return_(TypeKind.from(result)));
    }
    MethodTypeDesc equals = Descriptors.of(boolean.class, Object.class);
    builder.withMethodBody(
        "equals",
        equals,
        ClassFile.ACC_PUBLIC,
        code -> {
          Label different = code.newLabel();
          code.aload(1)
              .instanceOf(self)
              .ifeq(different)
              .aload(0)
              .getfield(self, STATE + field, object)
              .aload(1)
              .checkcast(self)
              .getfield(self, STATE + field, object)
              .invokevirtual(object, "equals", equals)
              .ireturn()
              // One interface may have several implementations. The state may know the other's.
              .labelBinding(different)
              .aload(1)
              .instanceOf(type)
              .aload(0)
              .getfield(self, STATE + field, object)
              .aload(1)
              .invokevirtual(object, "equals", equals)
              .iand()
              .ireturn();
        });
  }
}
