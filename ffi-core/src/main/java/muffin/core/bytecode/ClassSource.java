package muffin.core.bytecode;

import java.lang.classfile.ClassFile;
import java.lang.classfile.Opcode;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A class that is yet to be written: to be defined now, or saved by the build. */
public abstract class ClassSource {
  private static final Invocation LOOKUP =
      new Invocation(MethodHandles.class, "lookup", MethodType.methodType(Lookup.class), true);
  private static final Invocation CLASS_DATA =
      new Invocation(
          MethodHandles.class,
          "classData",
          MethodType.methodType(Object.class, Lookup.class, String.class, Class.class),
          true);

  private final String name;
  private @Nullable Consumer<Code> data;

  /** The name shows in profiles, and in traces with hidden frames. */
  protected ClassSource(String name) {
    this.name = name;
  }

  public final String name() {
    return name;
  }

  /** The user's interface that it implements, if any. That may decide its package. */
  public @Nullable Class<?> implemented() {
    return null;
  }

  /** All that decides its contents, in any JVM. */
  public abstract String text();

  /**
   * Writes the class, under a binary name.
   *
   * @param loadsData replaces its lookup, on the stack, with the object that it is initialized
   *     with; {@code null} for a hidden class, which has that as its class data
   */
  public final byte[] assemble(String as, @Nullable Consumer<Code> loadsData) {
    data = loadsData;
    ClassWriter writer = new ClassWriter(as, false);
    Class<?> superclass = write(writer);
    if (writer.needsFarJumps) {
      writer = new ClassWriter(as, true);
      superclass = write(writer);
    }
    return writer.toBytes(ClassFile.ACC_PUBLIC, superclass, implemented());
  }

  /** Adds the fields and the methods, and returns the superclass. */
  protected abstract Class<?> write(ClassWriter writer);

  /** Adds a constructor that only calls the superclass's of the same type. */
  protected static void inheritConstructor(
      ClassWriter writer, int flags, Class<?> superclass, MethodType type) {
    writer
        .method(flags, ConstantDescs.INIT_NAME, type)
        .loadThis()
        .loadParameters()
        .call(Opcode.INVOKESPECIAL, superclass, ConstantDescs.INIT_NAME, type)
        .leave()
        .end();
  }

  /** Begins the class's initializer, with its data on the stack. */
  protected final Code initializer(ClassWriter writer, Class<?> type) {
    Code code =
        writer.method(
            ClassFile.ACC_STATIC, ConstantDescs.CLASS_INIT_NAME, MethodType.methodType(void.class));
    code.call(LOOKUP);
    if (data != null) {
      data.accept(code);
    } else {
      code.text(ConstantDescs.DEFAULT_NAME).constant(code.pool.type(type)).call(CLASS_DATA);
    }
    return code.cast(type);
  }
}
