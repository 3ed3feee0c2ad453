package muffin.core.bytecode;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Assembles one hidden class, whose constants are static final fields, and defines it. */
public final class ClassMaker {
  private static final int NEVER_INLINED = 2000;

  private static final Lookup HERE = MethodHandles.lookup();

  // Variables hold one declared type, so no stack map needs to know a real superclass.
  private static final ClassFile FORMAT =
      ClassFile.of(
          ClassFile.ClassHierarchyResolverOption.of(
              new ClassHierarchyResolver() {
                @Override
                public ClassHierarchyInfo getClassInfo(ClassDesc type) {
                  return ClassHierarchyInfo.ofClass(
                      type.equals(ConstantDescs.CD_Object) ? null : ConstantDescs.CD_Object);
                }
              }));

  private final Lookup host;
  private final ClassDesc self;
  private final Class<?> superclass;
  private final List<Consumer<ClassBuilder>> members = new ArrayList<>();
  private final List<Object> constants = new ArrayList<>();
  private final List<Value.StaticField> fields = new ArrayList<>();
  private final IdentityHashMap<Object, Value.StaticField> fieldOf = new IdentityHashMap<>();

  /**
   * A class in Muffin's own module. The name shows in profiles and in traces with hidden frames.
   */
  public ClassMaker(String name, Class<?> superclass) {
    this(HERE, name, superclass);
  }

  ClassMaker(Lookup host, String name, Class<?> superclass) {
    String packageName = host.lookupClass().getPackageName();
    StringBuilder plain = new StringBuilder(packageName.isEmpty() ? "" : packageName + ".");
    for (int i = 0; i < Math.min(name.length(), 100); i++) {
      plain.append(Character.isJavaIdentifierPart(name.charAt(i)) ? name.charAt(i) : '_');
    }
    this.host = host;
    this.self = ClassDesc.of(plain.toString());
    this.superclass = superclass;
  }

  /** Defines a class of one static method, and returns that. The type names no user's class. */
  public static MethodHandle function(
      String name, Class<?> superclass, MethodType type, Consumer<Code> body) {
    ClassMaker maker = new ClassMaker(name, superclass);
    maker.method(ClassFile.ACC_STATIC, "run", type, body);
    return maker.defineFunction(type);
  }

  /**
   * A method of that many local variables, which does nothing as long as it is given {@code false}.
   */
  public static MethodHandle stackProbe(int slots) {
    ClassMaker maker = new ClassMaker("StackProbe", Object.class);
    MethodType type = MethodType.methodType(void.class, boolean.class);
    maker.add(builder ->
        builder.withMethodBody(
            "run",
            Descriptors.of(type),
            ClassFile.ACC_STATIC,
            code ->
                code.iload(0)
                    .ifThen(taken -> {
                      // Too long to inline: its pages would be touched before the caller's handlers
                      // apply.
                      for (int i = 0; i < NEVER_INLINED; i++) {
                        taken.nop();
                      }
                      taken
                          .iconst_0()
                          .istore(slots)
                          .invokestatic(
                              Descriptors.of(Thread.class), "yield", ConstantDescs.MTD_void);
                    })
                    .return_()));
    return maker.defineFunction(type);
  }

  private MethodHandle defineFunction(MethodType type) {
    Lookup defined = define();
    try {
      return defined.findStatic(defined.lookupClass(), "run", type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(self.displayName(), e);
    }
  }

  /** Overrides a method of the superclass. */
  public void override(String name, MethodType type, Consumer<Code> body) {
    method(ClassFile.ACC_PUBLIC, name, type, body);
  }

  /** Overrides a method so that it makes another instance from its parameters. */
  public void overrideAsFactory(String name, MethodType type) {
    add(builder ->
        builder.withMethodBody(
            name,
            Descriptors.of(type),
            ClassFile.ACC_PUBLIC,
            code -> {
              loadParameters(code.new_(self).dup(), type);
              code.invokespecial(
                      self,
                      ConstantDescs.INIT_NAME,
                      Descriptors.of(type.changeReturnType(void.class)))
                  .areturn();
            }));
  }

  /** Defines the class with the superclass's constructor of that type, and calls it. */
  public Object instantiate(MethodType constructor, @Nullable Object... arguments) {
    MethodTypeDesc descriptor = Descriptors.of(constructor);
    add(builder ->
        builder.withMethodBody(
            ConstantDescs.INIT_NAME,
            descriptor,
            ClassFile.ACC_PUBLIC,
            code -> {
              loadParameters(code.aload(0), constructor);
              code.invokespecial(Descriptors.of(superclass), ConstantDescs.INIT_NAME, descriptor)
                  .return_();
            }));
    try {
      return define().lookupClass().getConstructors()[0].newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(self.displayName(), e);
    }
  }

  ClassDesc self() {
    return self;
  }

  void add(Consumer<ClassBuilder> member) {
    members.add(member);
  }

  Value constant(Class<?> type, Object value) {
    Value.StaticField field = fieldOf.get(value);
    if (field == null || field.type() != type) {
      field = new Value.StaticField(type, self, "constant" + fields.size());
      fieldOf.put(value, field);
      fields.add(field);
      constants.add(value);
    }
    return field;
  }

  Lookup define() {
    byte[] bytes =
        FORMAT.build(
            self,
            builder -> {
              builder.withFlags(
                  ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL | ClassFile.ACC_SYNTHETIC);
              builder.withSuperclass(Descriptors.of(superclass));
              for (Consumer<ClassBuilder> member : members) {
                member.accept(builder);
              }
              for (Value.StaticField field : fields) {
                builder.withField(
                    field.name,
                    Descriptors.of(field.type()),
                    ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC | ClassFile.ACC_FINAL);
              }
              builder.withMethodBody(
                  ConstantDescs.CLASS_INIT_NAME,
                  ConstantDescs.MTD_void,
                  ClassFile.ACC_STATIC,
                  this::initialize);
            });
    try {
      return host.defineHiddenClassWithClassData(bytes, constants.toArray(), true);
    } catch (IllegalAccessException e) {
      throw new LinkageError(self.displayName(), e);
    }
  }

  static byte[] assemble(ClassDesc name, Consumer<ClassBuilder> contents) {
    return FORMAT.build(name, contents);
  }

  static void loadParameters(CodeBuilder code, MethodType type) {
    for (int i = 0; i < type.parameterCount(); i++) {
      code.loadLocal(TypeKind.from(type.parameterType(i)), code.parameterSlot(i));
    }
  }

  private void method(int flags, String name, MethodType type, Consumer<Code> body) {
    add(builder ->
        builder.withMethodBody(
            name, Descriptors.of(type), flags, code -> body.accept(new Code(code, this, type))));
  }

  private void initialize(CodeBuilder code) {
    ClassDesc objects = ConstantDescs.CD_Object.arrayType();
    code.invokestatic(
            ConstantDescs.CD_MethodHandles,
            "lookup",
            Descriptors.of(MethodType.methodType(Lookup.class)))
        .ldc(ConstantDescs.DEFAULT_NAME)
        .ldc(objects)
        .invokestatic(
            ConstantDescs.CD_MethodHandles,
            "classData",
            Descriptors.of(Object.class, Lookup.class, String.class, Class.class))
        .checkcast(objects);
    for (int i = 0; i < fields.size(); i++) {
      ClassDesc type = Descriptors.of(fields.get(i).type());
      code.dup().loadConstant(i).aaload().checkcast(type).putstatic(self, fields.get(i).name, type);
    }
    code.pop().return_();
  }
}
