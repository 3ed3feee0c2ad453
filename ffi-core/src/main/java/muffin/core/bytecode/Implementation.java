package muffin.core.bytecode;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.StackMapFrameInfo;
import java.lang.classfile.attribute.StackMapTableAttribute;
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
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A thin class that implements a user's interface. Each method passes some of the instance's fields
 * and its own arguments to a constant handle, which is linked when the method first runs. Its data
 * is an {@link IntFunction} that gives the handle for the method at an index, of the type that
 * {@link #handleType} says. The last field stands for an instance in {@code toString}, {@code
 * equals} and {@code hashCode}.
 */
public class Implementation extends ClassSource {
  /** The name of the fields, before their index. */
  public static final String STATE = "state";

  /** Each takes four of a class file's 65,535 constants, and a new signature up to four more. */
  private static final int MAX_METHODS = 16_000;

  private static final String LINKER = "linker";
  private static final String LINK = "muffin$link";

  // Computing stack maps takes as long as all the rest, and only one method needs one.
  private static final ClassFile FORMAT = ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS);

  private final Class<?> type;
  private final List<Method> methods;
  private final MethodType fields;
  private final int passed;
  private final String role;
  private final BitSet shared = new BitSet();
  private @Nullable DirectMethodHandleDesc bootstrap;

  /**
   * Describes the class.
   *
   * @param passed how many of the fields each handle takes first
   * @param role tells it from the interface's other implementations
   */
  public Implementation(
      Class<?> type, List<Method> methods, List<Class<?>> fields, int passed, String role) {
    super(type.getSimpleName() + "$Muffin");
    this.type = type;
    this.methods = methods;
    this.fields = MethodType.methodType(void.class, fields);
    this.passed = passed;
    this.role = role;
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
        methods.putIfAbsent(keyOf(method), method);
      }
    }
    return List.copyOf(methods.values());
  }

  /** What tells a method from the others of its interface. */
  public static String keyOf(Method method) {
    return method.getName() + typeOf(method).descriptorString();
  }

  /** The type of a method's handle, without the fields: every reference is an {@code Object}. */
  public static MethodType handleType(Method method) {
    return typeOf(method).erase();
  }

  /** Has a method call a handle of its {@link SharedSignature}, which it must have. */
  public final void share(int index) {
    shared.set(index);
  }

  /** Of the defined class: a handle that takes the fields, and returns an {@code Object}. */
  public final MethodHandle constructor(Lookup defined) {
    try {
      return defined
          .findConstructor(defined.lookupClass(), fields)
          .asType(fields.changeReturnType(Object.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.getName(), e);
    }
  }

  /** Of the defined class: a handle that takes an instance, and returns its one field. */
  public final MethodHandle getter(Lookup defined) {
    try {
      return defined
          .findGetter(defined.lookupClass(), STATE + 0, Object.class)
          .asType(MethodType.genericMethodType(1));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.getName(), e);
    }
  }

  /** Calls the {@link #constructor} of a class whose one field is an {@code Object}. */
  public static Object instantiate(MethodHandle constructor, Object state) {
    try {
      return (Object) constructor.invokeExact(state);
    } catch (Throwable e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  @Override
  public final Class<?> implemented() {
    return type;
  }

  @Override
  public final String text() {
    StringJoiner text = new StringJoiner("\n");
    text.add(type.getName() + " " + role + " " + fields.descriptorString() + passed);
    for (Method method : methods) {
      text.add(keyOf(method));
    }
    return text.toString();
  }

  @Override
  public final void accept(ClassBuilder builder) {
    builder.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL | ClassFile.ACC_SYNTHETIC);
    builder.withInterfaceSymbols(Descriptors.of(type));
    int fixed = ClassFile.ACC_PRIVATE | ClassFile.ACC_FINAL;
    builder.withField(LINKER, Descriptors.of(IntFunction.class), fixed | ClassFile.ACC_STATIC);
    for (int i = 0; i < fields.parameterCount(); i++) {
      builder.withField(STATE + i, Descriptors.of(fields.parameterType(i)), fixed);
    }
    int hidden = ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC;
    add(builder, ConstantDescs.CLASS_INIT_NAME, MethodType.methodType(void.class), hidden, -1);
    add(builder, ConstantDescs.INIT_NAME, fields, ClassFile.ACC_PRIVATE, -1);
    MethodType link =
        MethodType.methodType(MethodHandle.class, Lookup.class, String.class, Class.class);
    add(builder, LINK, link, hidden, -1);
    add(builder, "toString", MethodType.methodType(String.class), ClassFile.ACC_PUBLIC, -1);
    add(builder, "hashCode", MethodType.methodType(int.class), ClassFile.ACC_PUBLIC, -1);
    add(
        builder,
        "equals",
        MethodType.methodType(boolean.class, Object.class),
        ClassFile.ACC_PUBLIC,
        -1);
    for (int i = 0; i < methods.size(); i++) {
      add(builder, methods.get(i).getName(), typeOf(methods.get(i)), ClassFile.ACC_PUBLIC, i);
    }
  }

  @Override
  protected ClassFile format() {
    return FORMAT;
  }

  /**
   * Leaves the result of the interface's method at an index on the stack, as an object if it is
   * one.
   */
  protected void call(CodeBuilder code, int index, MethodType own) {
    loadHandle(code, index);
    SharedSignature signature = shared.get(index) ? SharedSignature.of(own) : null;
    if (signature != null) {
      signature.call(code, own);
      return;
    }
    for (int i = 0; i < passed; i++) {
      loadField(code, 0, i);
    }
    Descriptors.loadParameters(code, own)
        .invokevirtual(
            ConstantDescs.CD_MethodHandle,
            "invokeExact",
            Descriptors.of(
                own.erase().insertParameterTypes(0, fields.parameterList().subList(0, passed))));
  }

  protected final CodeBuilder loadHandle(CodeBuilder code, int index) {
    if (bootstrap == null || !bootstrap.owner().equals(self())) {
      bootstrap = ConstantDescs.ofConstantBootstrap(self(), LINK, ConstantDescs.CD_MethodHandle);
    }
    return code.ldc(
        DynamicConstantDesc.ofNamed(
            bootstrap, Integer.toString(index), ConstantDescs.CD_MethodHandle));
  }

  protected final CodeBuilder loadField(CodeBuilder code, int slot, int field) {
    code.aload(slot);
    return (slot == 0 ? code : code.checkcast(self()))
        .getfield(self(), STATE + field, Descriptors.of(fields.parameterType(field)));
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

  /** The index is negative for a method that is not the interface's. */
  private void add(ClassBuilder builder, String name, MethodType own, int flags, int index) {
    builder.withMethodBody(
        name,
        Descriptors.of(own),
        flags,
        new Consumer<CodeBuilder>() {
          @Override
          public void accept(CodeBuilder code) {
            if (index < 0) {
              writeOwn(code, name, own);
            } else {
              call(code, index, own);
              if (!own.returnType().isPrimitive()) {
                code.checkcast(Descriptors.of(own.returnType()));
              }
            }
            code.return_(TypeKind.from(own.returnType()));
          }
        });
  }

  private void writeOwn(CodeBuilder code, String name, MethodType own) {
    ClassDesc linker = Descriptors.of(IntFunction.class);
    int last = fields.parameterCount() - 1;
    switch (name) {
      case ConstantDescs.CLASS_INIT_NAME ->
          loadData(code, linker).putstatic(self(), LINKER, linker);
      case ConstantDescs.INIT_NAME -> {
        code.aload(0).invokespecial(ConstantDescs.CD_Object, name, ConstantDescs.MTD_void);
        for (int i = 0; i <= last; i++) {
          code.aload(0)
              .aload(i + 1)
              .putfield(self(), STATE + i, Descriptors.of(own.parameterType(i)));
        }
      }
      case LINK ->
          code.getstatic(self(), LINKER, linker)
              .aload(1)
              .invokestatic(
                  ConstantDescs.CD_Integer, "parseInt", Descriptors.of(int.class, String.class))
              .invokeinterface(linker, "apply", Descriptors.of(Object.class, int.class))
              .checkcast(ConstantDescs.CD_MethodHandle);
      case "equals" -> writeEquals(code, last, Descriptors.of(own));
      default ->
          loadField(code, 0, last)
              .invokevirtual(ConstantDescs.CD_Object, name, Descriptors.of(own));
    }
  }

  private void writeEquals(CodeBuilder code, int field, MethodTypeDesc equals) {
    Label different = code.newLabel();
    code.aload(1).instanceOf(self()).ifeq(different);
    loadField(loadField(code, 0, field), 1, field)
        .invokevirtual(ConstantDescs.CD_Object, "equals", equals)
        .ireturn();
    // One interface may have several implementations. The state may know the other's.
    loadField(code.labelBinding(different).aload(1).instanceOf(Descriptors.of(type)), 0, field)
        .aload(1)
        .invokevirtual(ConstantDescs.CD_Object, "equals", equals)
        .iand();
    if (format().equals(FORMAT)) {
      List<StackMapFrameInfo.VerificationTypeInfo> locals =
          List.of(
              StackMapFrameInfo.ObjectVerificationTypeInfo.of(self()),
              StackMapFrameInfo.ObjectVerificationTypeInfo.of(ConstantDescs.CD_Object));
      code.with(
          StackMapTableAttribute.of(List.of(StackMapFrameInfo.of(different, locals, List.of()))));
    }
  }
}
