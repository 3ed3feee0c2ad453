package muffin.core.registry;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Method;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CallBuilder;
import muffin.api.spi.Convention;
import muffin.api.spi.FunctionRequest;
import muffin.api.spi.TypeRequest;
import muffin.core.check.Refusal;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/**
 * Lets the conventions make C's function of a declared method. It is loaded only for a method that
 * asks for one.
 */
final class Conventions implements FunctionRequest {
  // A convention lives beside its annotation, which the interface's own loader sees.
  private static final ClassValue<List<Convention>> FOUND =
      new ClassValue<>() {
        @Override
        protected List<Convention> computeValue(Class<?> owner) {
          List<Convention> found = new ArrayList<>();
          ClassLoader own = Conventions.class.getClassLoader();
          addNew(ServiceLoader.load(Convention.class, owner.getClassLoader()), found);
          if (!TypeCache.outlives(own, owner.getClassLoader())) {
            addNew(ServiceLoader.load(Convention.class, own), found);
          }
          return found;
        }
      };

  private final Resolution resolution;
  private final Resolver resolver;
  private final JavaType owner;
  private final Method method;
  private final CallBuilder call;

  /** What no convention has taken yet: on each parameter, and last on the method. */
  private final List<List<Annotation>> untaken = new ArrayList<>();

  /** The methods whose first parameter declares a C type. */
  private final List<Method> declaring;

  /** The parameter that a convention is dealing with, or -1. */
  private int place = -1;

  private boolean readsResult;

  /** Starts from the function as Java declares it. */
  Conventions(
      Resolution resolution,
      Resolver resolver,
      JavaType owner,
      Method method,
      CFunction declared,
      List<Method> declaring) {
    this.resolution = resolution;
    this.resolver = resolver;
    this.owner = owner;
    this.method = method;
    this.call = CallBuilder.of(declared);
    this.declaring = declaring;
    for (Annotation[] annotations : method.getParameterAnnotations()) {
      untaken.add(Qualifiers.ofFunctions(annotations));
    }
    untaken.add(Qualifiers.ofFunctions(method.getDeclaredAnnotations()));
  }

  /**
   * Asks every convention.
   *
   * @param unresolved why a parameter, or last the result, has no C type. That is no problem if a
   *     convention puts something in its place.
   */
  CFunction apply(CFunction declared, List<@Nullable Refusal> unresolved) {
    Refusal refusal = null;
    for (Convention convention : inOrder()) {
      place = -1;
      try {
        convention.apply(this);
      } catch (Resolution.Cycle passing) {
        throw passing;
      } catch (Refusal problem) {
        refusal = Refusal.join(refusal, problem);
      } catch (IllegalArgumentException wrong) {
        refusal = Refusal.join(refusal, placed(Refusal.of(String.valueOf(wrong.getMessage()))));
      } catch (RuntimeException bug) {
        refusal =
            Refusal.join(
                refusal,
                placed(
                    Refusal.of(
                        convention.getClass().getName(), "this convention threw " + bug, bug)));
      }
    }
    CFunction function = null;
    if (refusal == null) {
      try {
        function = build(unresolved.getLast());
      } catch (Refusal problem) {
        refusal = problem;
      }
    }
    for (int i = 0; i < declared.parameters().size(); i++) {
      Refusal problem = unresolved.get(i);
      boolean isPassed =
          function == null
              || function.mapping().orElseThrow().parameters().contains(call.argument(i));
      if (problem != null && isPassed && call.type(i).equals(declared.parameters().get(i))) {
        refusal = Refusal.join(refusal, problem);
      }
    }
    Refusal.throwIfAny(refusal);
    return Objects.requireNonNull(function);
  }

  private CFunction build(@Nullable Refusal ofResult) {
    Refusal refusal = null;
    for (int i = 0; i < untaken.size(); i++) {
      place = parameterAt(i);
      for (Annotation annotation : untaken.get(i)) {
        refusal =
            Refusal.join(
                refusal,
                placed(
                    Refusal.of(
                        "no convention takes "
                            + Qualifiers.nameOf(annotation)
                            + ", so it would have no effect. Add the module that provides its convention, or remove it.")));
      }
    }
    if (!readsResult && call.returned().isPresent() && !resultType().qualifiers.isEmpty()) {
      refusal =
          Refusal.join(
              refusal,
              Refusal.of(
                      Qualifiers.nameOf(resultType().qualifiers.getFirst())
                          + " would have no effect, since a convention makes the Java result. Remove it.")
                  .within(new Refusal.Result()));
    }
    if (ofResult != null
        && call.returned().isEmpty()
        && !(readsResult && method.getReturnType() == void.class)) {
      refusal = Refusal.join(refusal, ofResult);
    }
    Refusal.throwIfAny(refusal);
    try {
      return call.build();
    } catch (IllegalArgumentException wrong) {
      throw Refusal.of(String.valueOf(wrong.getMessage()));
    }
  }

  private List<Convention> inOrder() {
    List<Convention> all = new ArrayList<>(resolver.conventions);
    addNew(FOUND.get(owner.declared), all);
    List<Convention> sorted = new ArrayList<>();
    for (Convention convention : all) {
      int index = sorted.size();
      while (index > 0 && sorted.get(index - 1).order() > convention.order()) {
        index--;
      }
      sorted.add(index, convention);
    }
    return sorted;
  }

  private static void addNew(Iterable<Convention> more, List<Convention> known) {
    for (Convention convention : more) {
      boolean isNew = true;
      for (Convention other : known) {
        isNew &= other.getClass() != convention.getClass();
      }
      if (isNew) {
        known.add(convention);
      }
    }
  }

  @Override
  public Method method() {
    return method;
  }

  @Override
  public Class<?> owner() {
    return owner.declared;
  }

  @Override
  public CallBuilder call() {
    return call;
  }

  @Override
  public <A extends Annotation> Optional<A> take(Class<A> annotation) {
    return takeAt(untaken.size() - 1, annotation);
  }

  @Override
  public <A extends Annotation> Optional<A> take(int parameter, Class<A> annotation) {
    return takeAt(Objects.checkIndex(parameter, untaken.size() - 1), annotation);
  }

  private <A extends Annotation> Optional<A> takeAt(int index, Class<A> annotation) {
    List<Annotation> left = untaken.get(index);
    for (int i = 0; i < left.size(); i++) {
      if (annotation.isInstance(left.get(i))) {
        place = parameterAt(index);
        return Optional.of(annotation.cast(left.remove(i)));
      }
    }
    return Optional.empty();
  }

  @Override
  public TypeRequest parameter(int parameter) {
    return request(
        parameterType(method, parameter),
        TypeRequest.Place.PARAMETER,
        new Refusal.Parameter(parameter));
  }

  @Override
  public TypeRequest result(TypeRequest.Place at) {
    readsResult = true;
    return request(resultType(), at, new Refusal.Result());
  }

  @Override
  public TypeRequest resultAs(Method other, boolean withAnnotations) {
    readsResult |= withAnnotations;
    declaring.add(other);
    JavaType type = parameterType(other, 0);
    return request(
        withAnnotations ? type.plus(resultType().qualifiers) : type,
        TypeRequest.Place.RESULT,
        new Refusal.Result(),
        new Refusal.Declaration("as " + Types.nameOf(other) + " takes it"));
  }

  @Override
  public <T> CType<T> resolve(Class<T> type, Lookup lookup) {
    return request(JavaType.of(type), TypeRequest.Place.MEMORY).resolve(type, lookup);
  }

  @Override
  public MethodHandle handle(Method other) {
    return resolver.access().method(other);
  }

  private TypeRequest request(JavaType type, TypeRequest.Place at, Refusal.Place... steps) {
    return new Request(
        resolution, resolver, type, at, List.of(steps), new Unread(JavaType.of(void.class)));
  }

  private JavaType parameterType(Method of, int index) {
    return completed(
        of,
        index,
        JavaType.of(
            of.getAnnotatedParameterTypes()[index],
            of.getParameterAnnotations()[index],
            variables(of)));
  }

  private JavaType resultType() {
    try {
      return completed(
          method,
          method.getParameterCount(),
          JavaType.of(
              method.getAnnotatedReturnType(), method.getDeclaredAnnotations(), variables(method)));
    } catch (Refusal refusal) {
      throw refusal.within(new Refusal.Result());
    }
  }

  private static JavaType completed(Method of, int index, JavaType seen) {
    return Types.kotlinMetadata(of.getDeclaringClass()) != null
        ? KotlinTypes.of(of, index, seen)
        : seen;
  }

  private Map<TypeVariable<?>, JavaType> variables(Method of) {
    return owner.asSupertype(of.getDeclaringClass()).variables();
  }

  private int parameterAt(int index) {
    return index < untaken.size() - 1 ? index : -1;
  }

  private Refusal placed(Refusal refusal) {
    return place < 0 ? refusal : refusal.within(new Refusal.Parameter(place));
  }
}
