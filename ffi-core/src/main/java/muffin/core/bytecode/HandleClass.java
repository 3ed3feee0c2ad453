package muffin.core.bytecode;

import java.lang.classfile.ClassFile;
import java.lang.classfile.Opcode;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import muffin.api.Handle;
import muffin.api.TypeEngine;

/** The one class that implements an interface which extends {@link Handle}. */
@SuppressWarnings("deprecation") // It is what such a class extends.
public final class HandleClass extends ClassSource {
  private static final MethodType CONSTRUCTOR = MethodType.methodType(void.class, Handle.class);

  private static final ClassValue<MethodHandle[]> DEFINED =
      new ClassValue<>() {
        @Override
        protected MethodHandle[] computeValue(Class<?> type) {
          return new MethodHandle[1];
        }
      };

  private final Class<?> type;

  public HandleClass(Class<?> type) {
    super(type.getSimpleName() + "$Muffin");
    this.type = type;
  }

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

  /** Where the constructor of an interface's class is kept, once there is one. */
  public static MethodHandle[] constructorOf(Class<?> type) {
    return DEFINED.get(type);
  }

  /** Of the defined class: a handle that takes a handle's state, and returns an {@code Object}. */
  public MethodHandle constructor(Lookup defined) {
    try {
      return defined
          .findConstructor(defined.lookupClass(), CONSTRUCTOR)
          .asType(CONSTRUCTOR.changeReturnType(Object.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.getName(), e);
    }
  }

  @Override
  public Class<?> implemented() {
    return type;
  }

  @Override
  public String text() {
    return type.getName() + " handle";
  }

  @Override
  protected Class<?> write(ClassWriter writer) {
    Class<?> base = TypeEngine.HandleBase.class;
    inheritConstructor(writer, ClassFile.ACC_PRIVATE, base, CONSTRUCTOR);
    // A saved class hands over its lookup when it asks for its data.
    initializer(writer, Object.class).op(Opcode.POP, -1).leave().end();
    return base;
  }
}
