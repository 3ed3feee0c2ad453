package muffin.core.bytecode;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A class that is yet to be written: to be defined now, or saved by the build. */
public abstract class ClassSource implements Consumer<ClassBuilder> {
  private final String name;
  private ClassDesc self = ConstantDescs.CD_Object;
  private @Nullable Consumer<CodeBuilder> data;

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
   * Writes the class.
   *
   * @param loadsData pushes the object that it is initialized with; {@code null} for a hidden
   *     class, which has that as its class data
   */
  public final byte[] assemble(ClassDesc as, @Nullable Consumer<CodeBuilder> loadsData) {
    self = as;
    data = loadsData;
    return format().build(as, this);
  }

  protected ClassFile format() {
    return Descriptors.FORMAT;
  }

  protected final ClassDesc self() {
    return self;
  }

  protected final CodeBuilder loadData(CodeBuilder code, ClassDesc type) {
    code.invokestatic(
        ConstantDescs.CD_MethodHandles,
        "lookup",
        MethodTypeDesc.of(ConstantDescs.CD_MethodHandles_Lookup));
    if (data != null) {
      data.accept(code);
    } else {
      code.ldc(ConstantDescs.DEFAULT_NAME)
          .ldc(type)
          .invokestatic(
              ConstantDescs.CD_MethodHandles,
              "classData",
              Descriptors.of(Object.class, Lookup.class, String.class, Class.class));
    }
    return code.checkcast(type);
  }
}
