package muffin.core.registry;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.TailCall;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Critical;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.Global;
import muffin.api.annotation.In;
import muffin.api.annotation.Length;
import muffin.api.annotation.NoReturn;
import muffin.api.annotation.NullTerminated;
import muffin.api.annotation.OnException;
import muffin.api.annotation.Out;
import muffin.api.annotation.SetsErrno;
import muffin.api.annotation.SetsLastError;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Unwinds;
import muffin.api.annotation.Variadic;
import muffin.api.annotation.Weak;
import muffin.api.spi.TypeRequest;
import muffin.core.check.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads a method's parameters, result and annotations as the type of a C function. */
final class Signatures {
  private static final List<Class<? extends Annotation>> OF_SYMBOLS =
      List.of(Symbol.class, Weak.class, Global.class);

  private Signatures() {}

  /** Resolves a type, or throws a {@link Refusal}. */
  interface Types {
    CType<?> of(TypeKey key);

    /** Does {@link Conventions#apply}. */
    CFunction withConventions(
        Method method, CFunction declared, List<@Nullable Refusal> unresolved);
  }

  static CFunction ofCallback(Method method, JavaType owner, Types types) {
    for (Class<? extends Annotation> annotation : OF_SYMBOLS) {
      if (method.isAnnotationPresent(annotation)) {
        throw Refusal.of(
            "@"
                + annotation.getSimpleName()
                + " applies to a method that is bound to a library, not to a function pointer. Remove it.");
      }
    }
    return read(method, owner, types, TypeRequest.Place.PARAMETER, TypeRequest.Place.RESULT);
  }

  static CFunction read(
      Method method,
      JavaType owner,
      Types types,
      TypeRequest.Place ofParameters,
      TypeRequest.Place ofResult) {

    Map<TypeVariable<?>, JavaType> variables =
        owner.asSupertype(method.getDeclaringClass()).variables();
    AnnotatedType[] written = method.getAnnotatedParameterTypes();
    Annotation[][] annotations = method.getParameterAnnotations();
    boolean openEnded =
        method.isVarArgs() && method.getParameterTypes()[written.length - 1] == Object[].class;
    int count = written.length - (openEnded ? 1 : 0);
    boolean isKotlin = Qualifiers.isKotlin(method.getDeclaringClass());
    boolean hasConvention = Qualifiers.hasConvention(method.getDeclaredAnnotations(), annotations);
    List<CType<?>> resolved = new ArrayList<>();
    List<@Nullable Refusal> unresolved = new ArrayList<>();
    Refusal refusal = null;
    for (int i = 0; i <= count; i++) {
      try {
        JavaType seen =
            i < count
                ? JavaType.of(written[i], annotations[i], variables)
                : JavaType.of(
                    method.getAnnotatedReturnType(), method.getDeclaredAnnotations(), variables);
        if (isKotlin) {
          seen = KotlinTypes.of(method, i < count ? i : written.length, seen);
        }
        resolved.add(types.of(new TypeKey(seen, i < count ? ofParameters : ofResult)));
        unresolved.add(null);
      } catch (Refusal problem) {
        Refusal placed = problem.within(i, count);
        if (hasConvention) {
          // A convention may pass something else for it, so a stand-in keeps its place.
          resolved.add(
              CTypes.byRef(
                  i < count ? method.getParameterTypes()[i] : method.getReturnType(), CTypes.VOID));
          unresolved.add(placed);
        } else {
          refusal = Refusal.join(refusal, placed);
        }
      }
    }
    if (openEnded
        && !JavaType.of(written[count], annotations[count], variables).qualifiers.isEmpty()) {
      refusal =
          Refusal.join(
              refusal,
              Refusal.of("annotations have no effect on Object.... Use @Variadic with fixed types.")
                  .within(new Refusal.Parameter(count)));
    }
    if (method.isVarArgs() && !openEnded && !isMarkedAsArray(annotations[count - 1])) {
      String element = method.getParameterTypes()[count - 1].componentType().getSimpleName();
      refusal =
          Refusal.join(
              refusal,
              Refusal.of(
                      element
                          + "... would reach C as one pointer. For C's \"...\", write Object... or use @Variadic. For an array, write "
                          + element
                          + "[] or mark it @In.")
                  .within(new Refusal.Parameter(count - 1)));
    }
    Refusal.throwIfAny(refusal);
    CType<?> result = resolved.removeLast();
    CFunction function = function(method, result, resolved, openEnded);
    if (hasConvention) {
      function = types.withConventions(method, function, unresolved);
    }
    return unwinding(function, method, owner);
  }

  /**
   * The same for a method with no convention and no {@code ...}, whose types are known: its
   * result's last.
   */
  static CFunction withTypes(Method method, JavaType owner, List<CType<?>> types) {
    CType<?> result = types.removeLast();
    return unwinding(function(method, result, types, false), method, owner);
  }

  private static CFunction unwinding(CFunction function, Method method, JavaType owner) {
    return unwindsAll(owner.declared, method)
            && !method.isAnnotationPresent(Critical.class)
            && !method.isAnnotationPresent(Global.class)
        ? function.with(CFunction.Trait.UNWINDS)
        : function;
  }

  /** Whether this interface, or one that it has the method from, is marked as a whole. */
  private static boolean unwindsAll(Class<?> type, Method method) {
    if (!method.getDeclaringClass().isAssignableFrom(type)) {
      return false;
    }
    for (Class<?> parent : type.getInterfaces()) {
      if (unwindsAll(parent, method)) {
        return true;
      }
    }
    return type.isAnnotationPresent(Unwinds.class);
  }

  private static boolean isMarkedAsArray(Annotation[] annotations) {
    for (Annotation annotation : annotations) {
      if (annotation instanceof In
          || annotation instanceof Out
          || annotation instanceof Length
          || annotation instanceof CountedBy
          || annotation instanceof NullTerminated) {
        return true;
      }
    }
    return Qualifiers.hasConvention(annotations);
  }

  private static CFunction function(
      Method method, CType<?> result, List<CType<?>> parameters, boolean openEnded) {
    Set<CFunction.Trait> traits = EnumSet.noneOf(CFunction.Trait.class);
    OptionalInt firstVariadic = OptionalInt.empty();
    OptionalLong failsWith = OptionalLong.empty();
    OptionalLong onException = OptionalLong.empty();
    if (openEnded) {
      traits.add(CFunction.Trait.OPEN_ENDED);
    }
    for (Class<?> thrown : method.getExceptionTypes()) {
      if (thrown == TailCall.class) {
        traits.add(CFunction.Trait.TAIL_CALLS);
      }
    }
    for (Annotation annotation : method.getDeclaredAnnotations()) {
      if (annotation instanceof Critical) {
        traits.add(CFunction.Trait.CRITICAL);
      } else if (annotation instanceof SetsErrno) {
        traits.add(CFunction.Trait.SETS_ERRNO);
      } else if (annotation instanceof SetsLastError) {
        traits.add(CFunction.Trait.SETS_LAST_ERROR);
      } else if (annotation instanceof NoReturn) {
        traits.add(CFunction.Trait.NO_RETURN);
      } else if (annotation instanceof Unwinds) {
        traits.add(CFunction.Trait.UNWINDS);
      } else if (annotation instanceof FailsWith failure) {
        failsWith = OptionalLong.of(failure.value());
      } else if (annotation instanceof OnException fallback) {
        onException = OptionalLong.of(fallback.value());
      } else if (annotation instanceof Variadic variadic) {
        firstVariadic = OptionalInt.of(variadic.value());
      }
    }
    try {
      return new CFunction(
          result,
          parameters,
          firstVariadic,
          traits.isEmpty() ? Set.of() : traits,
          failsWith,
          onException);
    } catch (IllegalArgumentException wrong) {
      throw Refusal.of("@Variadic is out of range: " + wrong.getMessage());
    }
  }
}
