package muffin.core.bytecode;

import java.lang.classfile.ClassFile;
import java.lang.classfile.Opcode;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;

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

  private static final String LINK = "muffin$link";

  private final Class<?> type;
  private final List<Method> methods;
  private final MethodType fields;
  private final int passed;
  private final String role;

  /** For each method that shares a signature, the one whose code it repeats; else -1. */
  private final int[] twins;

  // Constants of the class that is being written.
  private int self;
  private int bootstrap;
  private final int[] states;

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
    this.states = new int[fields.size()];
    this.twins = new int[methods.size()];
    Arrays.fill(twins, -1);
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

  /** The methods that an implementation must have, by their names and then their keys. */
  public static List<Method> abstractMethods(Class<?> type) {
    Method[] all = methodsOf(type);
    Comparator<Method> order = new ByKey();
    Arrays.sort(all, order);
    List<Method> methods = new ArrayList<>();
    for (Method method : all) {
      if (Modifier.isAbstract(method.getModifiers())
          && !isObjects(method)
          && (methods.isEmpty() || order.compare(methods.getLast(), method) != 0)) {
        methods.add(method);
      }
    }
    return methods;
  }

  /** An interface's public methods, and maybe its private ones. */
  public static Method[] methodsOf(Class<?> type) {
    // Merging inherited methods takes long even where there are none.
    try {
      return type.isInterface() && type.getInterfaces().length == 0
          ? type.getDeclaredMethods()
          : type.getMethods();
    } catch (LinkageError ofAPrivateMethod) {
      return type.getMethods();
    }
  }

  /** What tells a method from the others of its interface. */
  public static String keyOf(Method method) {
    return method.getName() + typeOf(method).descriptorString();
  }

  /** The type of a method's handle, without the fields: every reference is an {@code Object}. */
  public static MethodType handleType(Method method) {
    return typeOf(method).erase();
  }

  /**
   * Has a method call a handle of its {@link SharedSignature}, if it has one.
   *
   * @param twin the index of the first such method with the same classes, or its own
   */
  public final void share(int index, int twin) {
    twins[index] = twin;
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
  protected final Class<?> write(ClassWriter writer) {
    self = writer.self;
    int fixed = ClassFile.ACC_PRIVATE | ClassFile.ACC_FINAL;
    int linker = writer.field(fixed | ClassFile.ACC_STATIC, "linker", IntFunction.class);
    initializer(writer, IntFunction.class).op(Opcode.PUTSTATIC, linker, -1).leave().end();
    Code code = writer.method(ClassFile.ACC_PRIVATE, ConstantDescs.INIT_NAME, fields);
    code.loadThis()
        .call(
            Opcode.INVOKESPECIAL,
            Object.class,
            ConstantDescs.INIT_NAME,
            MethodType.methodType(void.class));
    for (int i = 0; i < fields.parameterCount(); i++) {
      Class<?> field = fields.parameterType(i);
      states[i] = writer.field(fixed, STATE + i, field);
      code.loadThis().load(field, i + 1).op(Opcode.PUTFIELD, states[i], -1 - Code.sizeOf(field));
    }
    code.leave().end();
    writeBootstrap(writer, linker);
    writeObjectMethods(writer);
    writer.expect(methods.size());
    int[] positions = new int[methods.size()];
    for (int i = 0; i < methods.size(); i++) {
      Method method = methods.get(i);
      if (twins[i] >= 0 && twins[i] < i) {
        writer.repeat(positions[twins[i]], method.getName(), handleOf(writer.pool, i));
        continue;
      }
      positions[i] = writer.position();
      SharedSignature signature =
          twins[i] == i
              ? SharedSignature.of(method.getReturnType(), method.getParameterTypes())
              : null;
      if (signature != null) {
        writer.forward(method, signature, handleOf(writer.pool, i));
      } else {
        code = writer.method(method);
        call(code, i);
        (code.result.isPrimitive() ? code : code.cast(code.result)).leave().end();
      }
    }
    return Object.class;
  }

  /**
   * Leaves the result of the interface's method at an index on the stack, as an object if it is
   * one.
   */
  protected void call(Code code, int index) {
    loadHandle(code, index);
    for (int i = 0; i < passed; i++) {
      loadField(code.loadThis(), i);
    }
    code.loadParameters()
        .callHandle(
            code.type().erase().insertParameterTypes(0, fields.parameterList().subList(0, passed)));
  }

  protected final Code loadHandle(Code code, int index) {
    return code.op(Opcode.LDC_W, handleOf(code.pool, index), 1);
  }

  private int handleOf(Pool pool, int index) {
    return pool.lazyHandle(bootstrap, index);
  }

  /** Of the instance that is on the stack. */
  protected final Code loadField(Code code, int field) {
    return code.op(Opcode.GETFIELD, states[field], Code.sizeOf(fields.parameterType(field)) - 1);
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

  private void writeBootstrap(ClassWriter writer, int linker) {
    MethodType link =
        MethodType.methodType(MethodHandle.class, Lookup.class, String.class, Class.class);
    bootstrap = writer.pool.handle(self, LINK, link);
    writer
        .method(ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC, LINK, link)
        .op(Opcode.GETSTATIC, linker, 1)
        .load(String.class, 1)
        .call(
            Opcode.INVOKESTATIC,
            Integer.class,
            "parseInt",
            MethodType.methodType(int.class, String.class))
        .call(
            Opcode.INVOKEINTERFACE,
            IntFunction.class,
            "apply",
            MethodType.methodType(Object.class, int.class))
        .cast(MethodHandle.class)
        .leave()
        .end();
  }

  private void writeObjectMethods(ClassWriter writer) {
    int last = fields.parameterCount() - 1;
    for (String name : List.of("toString", "hashCode")) {
      MethodType own = MethodType.methodType(name.equals("hashCode") ? int.class : String.class);
      loadField(writer.method(ClassFile.ACC_PUBLIC, name, own).loadThis(), last)
          .call(Opcode.INVOKEVIRTUAL, Object.class, name, own)
          .leave()
          .end();
    }
    MethodType equals = MethodType.methodType(boolean.class, Object.class);
    Label different = new Label();
    Code code = writer.method(ClassFile.ACC_PUBLIC, "equals", equals);
    code.loadParameters().op(Opcode.INSTANCEOF, self, 0).jump(Opcode.IFEQ, different);
    loadField(code.loadThis(), last);
    loadField(code.loadParameters().op(Opcode.CHECKCAST, self, 0), last);
    code.call(Opcode.INVOKEVIRTUAL, Object.class, "equals", equals).leave();
    // One interface may have several implementations. The state may know the other's.
    code.bind(different).loadParameters().op(Opcode.INSTANCEOF, code.pool.type(type), 0);
    loadField(code.loadThis(), last).loadParameters();
    code.call(Opcode.INVOKEVIRTUAL, Object.class, "equals", equals)
        .op(Opcode.IAND, -1)
        .leave()
        .end();
  }

  private static final class ByKey implements Comparator<Method> {
    @Override
    public int compare(Method one, Method other) {
      int byName = one.getName().compareTo(other.getName());
      return byName != 0 || one.equals(other) ? byName : keyOf(one).compareTo(keyOf(other));
    }
  }
}
