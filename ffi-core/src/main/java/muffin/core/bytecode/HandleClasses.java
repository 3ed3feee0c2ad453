package muffin.core.bytecode;

import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import muffin.api.Handle;
import muffin.api.TypeEngine;

/** Defines the one class that implements an interface which extends {@link Handle}. */
@SuppressWarnings("deprecation") // It is what such a class extends.
public final class HandleClasses {
  private static final MethodType CONSTRUCTOR = MethodType.methodType(void.class, Handle.class);

  private static final ClassValue<MethodHandle[]> DEFINED =
      new ClassValue<>() {
        @Override
        protected MethodHandle[] computeValue(Class<?> type) {
          return new MethodHandle[1];
        }
      };

  private HandleClasses() {}

  /** Throws, with the fix, unless the interface can be implemented. */
  public static void check(ClassAccess access, Class<?> type) {
    access.checkImplementable(type);
    for (Method method : type.getMethods()) {
      boolean isAbstract = Modifier.isAbstract(method.getModifiers());
      boolean isOwn =
          method.getParameterCount() == 0
              && List.of("address", "isOpen", "close").contains(method.getName());
      if (isOwn ? !isAbstract : isAbstract && !Implementation.isObjects(method)) {
        throw new IllegalArgumentException(
            type.getSimpleName()
                + "."
                + method.getName()
                + (isOwn
                    ? " is Muffin's to implement. Remove its body, and name what frees the handle in @FreeWith."
                    : " is abstract, but a Handle is only a pointer. Give it a body, or move it to the library's interface."));
      }
    }
  }

  /** A handle that takes a handle's state, and returns an instance as an {@code Object}. */
  public static MethodHandle constructor(ClassAccess access, Class<?> type) {
    MethodHandle[] known = DEFINED.get(type);
    synchronized (known) {
      if (known[0] == null) {
        known[0] = define(access.host(type), type);
      }
      return known[0];
    }
  }

  private static MethodHandle define(Lookup host, Class<?> type) {
    ClassDesc base = Descriptors.of(TypeEngine.HandleBase.class);
    MethodTypeDesc constructor = Descriptors.of(CONSTRUCTOR);
    byte[] bytes =
        Descriptors.FORMAT.build(
            Descriptors.named(
                host.lookupClass().getPackageName(), type.getSimpleName() + "$Muffin"),
            builder ->
                builder
                    .withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL | ClassFile.ACC_SYNTHETIC)
                    .withSuperclass(base)
                    .withInterfaceSymbols(Descriptors.of(type))
                    .withMethodBody(
                        ConstantDescs.INIT_NAME,
                        constructor,
                        ClassFile.ACC_PRIVATE,
                        code ->
                            code.aload(0)
                                .aload(1)
                                .invokespecial(base, ConstantDescs.INIT_NAME, constructor)
                                .return_()));
    try {
      Lookup defined = host.defineHiddenClass(bytes, true);
      return defined
          .findConstructor(defined.lookupClass(), CONSTRUCTOR)
          .asType(CONSTRUCTOR.changeReturnType(Object.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.getName(), e);
    }
  }
}
