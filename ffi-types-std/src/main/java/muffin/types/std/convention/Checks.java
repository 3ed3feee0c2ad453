package muffin.types.std.convention;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import muffin.api.CallBuilder;
import muffin.api.CallMapping.Operand;

/** Finds the method that {@code @CheckedBy} names, and what its parameters receive. */
final class Checks {
  private Checks() {}

  /**
   * The interface that declares a method is asked first, as Java would, and then the one that is
   * bound.
   */
  static Method find(String name, Method checked, Class<?> owner) {
    List<Method> found = new ArrayList<>();
    collect(checked.getDeclaringClass(), name, found);
    if (found.isEmpty()) {
      collect(owner, name, found);
    }
    String subject = "@CheckedBy names " + name + ", ";
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          subject
              + "but "
              + owner.getSimpleName()
              + " has no such method. Declare it, as in: private void "
              + name
              + "(int status) {...}");
    }
    if (found.size() > 1) {
      throw new IllegalArgumentException(
          subject
              + "which is ambiguous: "
              + found.size()
              + " methods have that name. Give each check a name of its own.");
    }
    Method check = found.getFirst();
    if (Modifier.isAbstract(check.getModifiers())) {
      throw new IllegalArgumentException(
          subject + "which is abstract. Name a default, static or private method.");
    }
    if (check.getParameterCount() == 0) {
      throw new IllegalArgumentException(
          subject + "which has no parameter. Give it one for C's result, such as int status.");
    }
    return check;
  }

  private static void collect(Class<?> type, String name, List<Method> found) {
    for (Method method : type.getDeclaredMethods()) {
      // Kotlin adds a dash and a hash to the name of a method that takes a value class.
      boolean isNamed = method.getName().equals(name) || method.getName().startsWith(name + "-");
      if (isNamed && !method.isSynthetic() && !isHidden(method, found)) {
        found.add(method);
      }
    }
    for (Class<?> parent : type.getInterfaces()) {
      collect(parent, name, found);
    }
  }

  private static boolean isHidden(Method method, List<Method> found) {
    for (Method known : found) {
      Class<?> one = known.getDeclaringClass();
      Class<?> other = method.getDeclaringClass();
      if ((other.isAssignableFrom(one) || one.isAssignableFrom(other))
          && Arrays.equals(known.getParameterTypes(), method.getParameterTypes())) {
        return true;
      }
      // An interface inherits no private or static method, so one of its own comes first.
      if (one != other && other.isAssignableFrom(one) && !method.isDefault()) {
        return true;
      }
    }
    return false;
  }

  /** The one argument, or the out result, that fits a parameter of the check best. */
  static Operand input(Method check, int index, Method method, CallBuilder call) {
    Class<?> wanted = boxed(check.getParameterTypes()[index]);
    Type[] written = method.getGenericParameterTypes();
    boolean isOpenEnded = method.isVarArgs() && written[written.length - 1] == Object[].class;
    int arguments = written.length - (isOpenEnded ? 1 : 0);
    List<Operand> best = new ArrayList<>();
    List<String> names = new ArrayList<>();
    int bestFit = 0;
    for (int i = 0; i < arguments + (call.returned().isPresent() ? 1 : 0); i++) {
      Operand candidate = i < arguments ? call.argument(i) : call.returned().orElseThrow();
      Type type = i < arguments ? written[i] : method.getGenericReturnType();
      int fit =
          fit(wanted, check.getGenericParameterTypes()[index], boxed(candidate.javaType()), type);
      if (fit > bestFit) {
        bestFit = fit;
        best.clear();
        names.clear();
      }
      if (fit > 0 && fit == bestFit) {
        best.add(candidate);
        names.add(i < arguments ? "parameter " + (i + 1) : "the out result");
      }
    }
    if (best.size() == 1) {
      return best.getFirst();
    }
    String subject =
        "parameter "
            + (index + 1)
            + " of the check "
            + check.getName()
            + " is "
            + check.getGenericParameterTypes()[index].getTypeName();
    throw new IllegalArgumentException(
        best.isEmpty()
            ? subject
                + ", but no argument or out result has that type. Remove it, or use another check."
            : subject
                + ", which is ambiguous: it fits "
                + String.join(" and ", names)
                + ". Use a check without it.");
  }

  private static int fit(
      Class<?> wanted, Type wantedAsWritten, Class<?> given, Type givenAsWritten) {
    if (!wanted.isAssignableFrom(given)) {
      return 0;
    }
    if (wantedAsWritten.equals(givenAsWritten)) {
      return 3;
    }
    if (wanted == given && isConcrete(wantedAsWritten) && isConcrete(givenAsWritten)) {
      return 0;
    }
    return wanted == given ? 2 : 1;
  }

  /** Whether it has type arguments, with no wildcard or variable among them. */
  private static boolean isConcrete(Type type) {
    if (!(type instanceof ParameterizedType generic)) {
      return false;
    }
    for (Type argument : generic.getActualTypeArguments()) {
      if (!(argument instanceof Class<?>) && !isConcrete(argument)) {
        return false;
      }
    }
    return true;
  }

  private static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }
}
