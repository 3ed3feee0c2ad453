package muffin.core.bytecode;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * The body of one generated method, written as statements. Every result goes to a local, so the
 * operand stack is empty between statements, and any of them can be guarded or repeated.
 */
public final class Code {
  private static final Map<Class<?>, Method[]> METHODS = new ConcurrentHashMap<>();

  private final CodeBuilder code;
  private final ClassMaker maker;
  private final MethodType type;

  Code(CodeBuilder code, ClassMaker maker, MethodType type) {
    this.code = code;
    this.maker = maker;
    this.type = type;
  }

  public Value parameter(int index) {
    return new Value.Local(type.parameterType(index), code.parameterSlot(index));
  }

  /** An object that the JIT sees as a constant. The type is the JDK's or Muffin's. */
  public Value constant(Class<?> type, Object value) {
    return maker.constant(type, value);
  }

  /** A variable that starts as zero or null, for values of any class. */
  public Value.Local variable(Class<?> javaType) {
    Value.Local variable = local(Descriptors.erase(javaType));
    set(variable, Value.zero(variable.type()));
    return variable;
  }

  public void set(Value.Local variable, Value value) {
    push(value, variable.type());
    code.storeLocal(TypeKind.from(variable.type()), variable.slot);
  }

  /** Widens, narrows, boxes, unboxes or casts. */
  public Value convert(Value value, Class<?> to) {
    if (value.type() == to) {
      return value;
    }
    push(value, to);
    return result(to);
  }

  /** The value as a user's class would hold it. */
  public Value as(Value value, Class<?> javaType) {
    return convert(value, Descriptors.erase(javaType));
  }

  /** Calls a handle as a constant, which the JIT always inlines. */
  public Value invoke(MethodHandle handle, Value... arguments) {
    MethodType erased = Descriptors.erase(handle.type());
    constant(MethodHandle.class, handle.asFixedArity().asType(erased)).load(code);
    for (int i = 0; i < arguments.length; i++) {
      push(arguments[i], erased.parameterType(i));
    }
    code.invokevirtual(ConstantDescs.CD_MethodHandle, "invokeExact", Descriptors.of(erased));
    return result(erased.returnType());
  }

  /** Calls the one method of that name and arity; a receiver comes first among the arguments. */
  public Value call(Class<?> owner, String name, Value... arguments) {
    Method method = find(owner, name, arguments.length);
    Class<?>[] parameters = method.getParameterTypes();
    int receivers = arguments.length - parameters.length;
    for (int i = 0; i < arguments.length; i++) {
      push(arguments[i], i < receivers ? owner : parameters[i - receivers]);
    }
    Opcode opcode =
        receivers == 0
            ? Opcode.INVOKESTATIC
            : owner.isInterface() ? Opcode.INVOKEINTERFACE : Opcode.INVOKEVIRTUAL;
    code.invoke(
        opcode,
        Descriptors.of(owner),
        name,
        Descriptors.of(method.getReturnType(), parameters),
        owner.isInterface());
    return result(method.getReturnType());
  }

  /** Computes {@code base + index * stride} as a long. */
  public Value stride(Value base, Value index, long stride) {
    push(base, long.class);
    push(index, long.class);
    code.loadConstant(stride).lmul().ladd();
    return result(long.class);
  }

  public Value length(Value array, Class<?> arrayType) {
    push(array, erasedArray(arrayType));
    code.arraylength();
    return result(int.class);
  }

  public Value element(Value array, Class<?> arrayType, Value index) {
    Class<?> erased = erasedArray(arrayType);
    push(array, erased);
    push(index, int.class);
    code.arrayLoad(TypeKind.from(erased.componentType()));
    return result(erased.componentType());
  }

  public void setElement(Value array, Class<?> arrayType, Value index, Value element) {
    Class<?> erased = erasedArray(arrayType);
    push(array, erased);
    push(index, int.class);
    push(element, erased.componentType());
    code.arrayStore(TypeKind.from(erased.componentType()));
  }

  public Value newArray(Class<?> arrayType, Value length) {
    constant(Class.class, arrayType.componentType()).load(code);
    push(length, int.class);
    code.invokestatic(
        Descriptors.of(java.lang.reflect.Array.class),
        "newInstance",
        Descriptors.of(Object.class, Class.class, int.class));
    return result(Object.class);
  }

  /** Runs one branch if the value is anything but zero, false or null, and the other if not. */
  public void ifPresent(Value value, Runnable then, Runnable otherwise) {
    Label absent = code.newLabel();
    Label end = code.newLabel();
    jumpIfEqual(value, Value.zero(value.type()), absent);
    then.run();
    code.goto_(end).labelBinding(absent);
    otherwise.run();
    code.labelBinding(end);
  }

  public void ifPresent(Value value, Runnable then) {
    Label end = code.newLabel();
    jumpIfEqual(value, Value.zero(value.type()), end);
    then.run();
    code.labelBinding(end);
  }

  /** A boolean that says whether two values of one type are equal or identical. */
  public Value same(Value left, Value right) {
    Value.Local same = variable(boolean.class);
    Label equal = code.newLabel();
    Label end = code.newLabel();
    jumpIfEqual(left, right, equal);
    code.goto_(end).labelBinding(equal);
    set(same, Value.ofBoolean(true));
    code.labelBinding(end);
    return same;
  }

  /** Runs the body for each index from 0 to an int count. */
  public void repeat(Value count, Consumer<Value> body) {
    Value.Local index = variable(int.class);
    Label start = code.newBoundLabel();
    Label end = code.newLabel();
    index.load(code);
    push(count, int.class);
    code.if_icmpge(end);
    body.accept(index);
    code.iinc(index.slot, 1).goto_(start).labelBinding(end);
  }

  /** Runs the body, and the handler with whatever it throws. */
  public void guard(Runnable body, Consumer<Value> handler) {
    Label start = code.newBoundLabel();
    code.nop();
    body.run();
    Label end = code.newBoundLabel();
    Label done = code.newLabel();
    code.goto_(done);
    code.exceptionCatchAll(start, end, code.newBoundLabel());
    handler.accept(result(Throwable.class));
    code.labelBinding(done);
  }

  public void raise(Value exception) {
    push(exception, Throwable.class);
    code.athrow();
  }

  /** Returns from the method; the value is ignored if it is void. */
  public void finish(Value value) {
    if (type.returnType() != void.class) {
      push(value, type.returnType());
    }
    code.return_(TypeKind.from(type.returnType()));
  }

  private void jumpIfEqual(Value left, Value right, Label target) {
    left.load(code);
    push(right, left.type());
    switch (TypeKind.from(left.type())) {
      case REFERENCE -> code.if_acmpeq(target);
      case LONG -> code.lcmp().ifeq(target);
      case FLOAT -> code.fcmpl().ifeq(target);
      case DOUBLE -> code.dcmpl().ifeq(target);
      default -> code.if_icmpeq(target);
    }
  }

  private void push(Value value, Class<?> to) {
    Class<?> from = value.type();
    value.load(code);
    if (to.isAssignableFrom(from)) {
      return;
    }
    if (from == void.class) {
      Value.zero(to).load(code);
    } else if (from.isPrimitive() && to.isPrimitive()) {
      convertPrimitive(TypeKind.from(from), TypeKind.from(to));
    } else if (from.isPrimitive()) {
      Class<?> box = MethodType.methodType(from).wrap().returnType();
      code.invokestatic(Descriptors.of(box), "valueOf", Descriptors.of(box, from));
    } else if (to.isPrimitive()) {
      code.invokestatic(
          Descriptors.of(Unboxing.class), to.getName() + "Of", Descriptors.of(to, Object.class));
    } else {
      code.checkcast(Descriptors.of(to));
    }
  }

  private void convertPrimitive(TypeKind from, TypeKind to) {
    if (from.asLoadable() != to.asLoadable()) {
      code.conversion(from.asLoadable(), to.asLoadable());
    }
    if (to != to.asLoadable()) {
      code.conversion(TypeKind.INT, to);
    }
  }

  private Value result(Class<?> resultType) {
    if (resultType == void.class) {
      return Value.zero(void.class);
    }
    Value.Local local = local(resultType);
    code.storeLocal(TypeKind.from(resultType), local.slot);
    return local;
  }

  private Value.Local local(Class<?> localType) {
    return new Value.Local(localType, code.allocateLocal(TypeKind.from(localType)));
  }

  private static Class<?> erasedArray(Class<?> arrayType) {
    return arrayType.componentType().isPrimitive() ? arrayType : Object[].class;
  }

  private static Method find(Class<?> owner, String name, int arity) {
    Method[] methods = METHODS.get(owner);
    if (methods == null) {
      methods = owner.getDeclaredMethods();
      METHODS.put(owner, methods);
    }
    for (Method method : methods) {
      int receivers = Modifier.isStatic(method.getModifiers()) ? 0 : 1;
      if (method.getName().equals(name)
          && method.getParameterCount() + receivers == arity
          && !method.isBridge()) {
        return method;
      }
    }
    throw new NoSuchMethodError(owner.getName() + "." + name);
  }
}
