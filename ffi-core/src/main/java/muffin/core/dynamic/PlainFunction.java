package muffin.core.dynamic;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import muffin.api.CType;
import muffin.api.Ref;
import muffin.api.Serde;
import org.jspecify.annotations.Nullable;

/** A function object of any language as a callback, with its arguments and result converted. */
record PlainFunction(JavaSide type, Object target, Method method, String place)
    implements InvocationHandler {
  /** How Clojure and Kotlin, Groovy, and Scala call their functions. Any has other methods too. */
  private static final List<String> USUAL_NAMES = List.of("invoke", "call", "apply");

  private static final MethodHandle CALL = findCall();

  /** Returns a method handle, or an instance of the callback's interface. */
  static Object adapt(
      Class<?> wanted, Serde.FunctionPointer<?> pointer, Object target, String place) {
    JavaSide type = JavaSide.of(pointer.function());
    int arity = type.parameters().size();
    PlainFunction function = new PlainFunction(type, target, methodOf(target, arity, place), place);
    return wanted == MethodHandle.class
        ? CALL.bindTo(function)
            .asCollector(Object[].class, arity)
            .asType(pointer.function().methodType())
        : Proxy.newProxyInstance(wanted.getClassLoader(), new Class<?>[] {wanted}, function);
  }

  private static Method methodOf(Object target, int arity, String place) {
    List<Method> named = new ArrayList<>();
    List<Method> functional = new ArrayList<>();
    collect(target.getClass(), target, arity, named, functional);
    named.sort(
        Comparator.comparingInt((Method method) -> USUAL_NAMES.indexOf(method.getName()))
            .thenComparing(Method::isVarArgs));
    named.addAll(functional);
    if (named.isEmpty()) {
      throw new IllegalArgumentException(
          place
              + ": it takes a function of "
              + arity
              + " parameters, not "
              + target.getClass().getTypeName());
    }
    return named.getFirst();
  }

  private static void collect(
      Class<?> type, Object target, int arity, List<Method> named, List<Method> functional) {
    List<Method> open = new ArrayList<>();
    for (Method method : type.getMethods()) {
      List<Class<?>> takes = List.of(method.getParameterTypes());
      if (Modifier.isStatic(method.getModifiers()) || method.getName().equals("equals")) {
        continue;
      }
      if (Modifier.isAbstract(method.getModifiers())) {
        open.add(method);
      }
      boolean takesAny =
          takes.equals(
              method.isVarArgs()
                  ? List.of(Object[].class)
                  : Collections.nCopies(arity, Object.class));
      if (takesAny && USUAL_NAMES.contains(method.getName()) && isCallable(method, target)) {
        named.add(method);
      }
    }
    // A string or a number is Comparable, and no function for that.
    if (type.isInterface()
        && type != Comparable.class
        && open.size() == 1
        && open.getFirst().getParameterCount() == arity
        && !Iterable.class.isAssignableFrom(type)
        && isCallable(open.getFirst(), target)
        && (type.isAnnotationPresent(FunctionalInterface.class) || type.getClassLoader() != null)) {
      functional.add(open.getFirst());
    }
    for (Class<?> parent : type.getInterfaces()) {
      collect(parent, target, arity, named, functional);
    }
    if (type.getSuperclass() != null) {
      collect(type.getSuperclass(), target, arity, named, functional);
    }
  }

  private static boolean isCallable(Method method, Object target) {
    return method.canAccess(target) || method.trySetAccessible();
  }

  @Override
  public @Nullable Object invoke(
      Object proxy, Method called, @Nullable Object @Nullable [] arguments) throws Throwable {
    @Nullable Object[] given = arguments == null ? new Object[0] : arguments;
    if (called.getDeclaringClass() == Object.class) {
      return called.getName().equals("equals")
          ? (Object) isSame(proxy, given[0])
          : called.invoke(target);
    }
    return called.isDefault() ? InvocationHandler.invokeDefault(proxy, called, given) : call(given);
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(Object one, @Nullable Object other) {
    return one == other;
  }

  @Nullable Object call(@Nullable Object[] arguments) throws Throwable {
    List<CType<?>> parameters = type.parameters();
    @Nullable Object[] plain = new Object[arguments.length];
    for (int i = 0; i < plain.length; i++) {
      // A parameter that is declared as a primitive wants exactly that.
      boolean isExact =
          !method.isVarArgs() && method.getParameterTypes()[i] == parameters.get(i).javaType();
      plain[i] = isExact ? arguments[i] : Coercion.fromC(parameters.get(i), arguments[i]);
    }
    Object result;
    try {
      result =
          method.isVarArgs() ? method.invoke(target, (Object) plain) : method.invoke(target, plain);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    for (int i = 0; i < plain.length; i++) {
      if (plain[i] instanceof Ref<?> cell) {
        Coercion.ofValue().toC(parameters.get(i), cell, place + ", its parameter " + (i + 1));
      }
    }
    return type.result().javaType() == void.class
        ? null
        : Coercion.ofValue().toC(type.result(), result, place + ", its result");
  }

  private static MethodHandle findCall() {
    try {
      return MethodHandles.lookup()
          .findVirtual(
              PlainFunction.class, "call", MethodType.methodType(Object.class, Object[].class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("PlainFunction.call", e);
    }
  }
}
