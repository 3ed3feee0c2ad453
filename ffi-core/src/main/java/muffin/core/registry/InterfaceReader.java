package muffin.core.registry;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.annotation.C;
import muffin.api.annotation.Global;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Weak;
import muffin.api.spi.TypeRequest;
import muffin.core.bytecode.Implementation;
import muffin.core.check.Refusal;
import muffin.core.spec.LibrarySpec;
import muffin.core.spec.SymbolSpec;
import org.jspecify.annotations.Nullable;

/** Reads the methods of an annotated interface as the entries of a {@link LibrarySpec}. */
public final class InterfaceReader implements Signatures.Types {
  private final Resolver resolver;
  private final Class<?> type;
  private final JavaType owner;

  /** The methods with a body whose first parameter declares a function's result. */
  private final List<Method> checks = new ArrayList<>();

  private final IdentityHashMap<Class<?>, Repeats> repeats = new IdentityHashMap<>();

  public InterfaceReader(Resolver resolver, Class<?> type) {
    this.resolver = resolver;
    this.type = type;
    this.owner = JavaType.of(type);
  }

  public static String symbolOf(Method method) {
    Symbol symbol = method.getDeclaredAnnotation(Symbol.class);
    if (symbol != null) {
      return symbol.value();
    }
    return method.isAnnotationPresent(Global.class)
        ? muffin.core.type.Types.memberOf(method)
        : nameOf(method);
  }

  /** A method's name in its source. */
  public static String nameOf(Method method) {
    return muffin.core.type.Types.nameOf(method);
  }

  public LibrarySpec describe() {
    List<SymbolSpec> entries = new ArrayList<>();
    Refusal refusal =
        type.isInterface()
            ? null
            : Refusal.of("it is not an interface").within(type.getSimpleName());
    List<Method> methods = Implementation.abstractMethods(type);
    Map<String, Long> uses =
        methods.stream()
            .collect(Collectors.groupingBy(InterfaceReader::nameOf, Collectors.counting()));
    for (Method method : methods) {
      try {
        SymbolSpec entry = read(method);
        entries.add(
            uses.getOrDefault(entry.name(), 0L) > 1
                ? new SymbolSpec(overload(method), entry.symbol(), entry.isWeak(), entry.kind())
                : entry);
      } catch (Refusal problem) {
        refusal =
            Refusal.join(refusal, problem.within(type.getSimpleName() + "." + nameOf(method)));
      }
    }
    Refusal wrappers = type.isInterface() ? checkWrappers() : null;
    if (wrappers != null) {
      refusal = refusal == null ? wrappers : Refusal.join(wrappers, refusal);
    }
    if (refusal != null) {
      throw refusal.toException("describe " + type.getSimpleName());
    }
    return new LibrarySpec(type.getSimpleName(), entries);
  }

  private static String overload(Method method) {
    return Arrays.stream(method.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(Collectors.joining(", ", method.getName() + "(", ")"));
  }

  /**
   * Refuses Muffin's annotations on methods that have a body, where they would do nothing. Read the
   * other methods first.
   */
  public @Nullable Refusal checkWrappers() {
    Refusal refusal = null;
    for (Method method : Implementation.methodsOf(type)) {
      if ((method.getModifiers() & (Modifier.ABSTRACT | Modifier.PUBLIC)) != Modifier.PUBLIC
          || method.isBridge()) {
        continue;
      }
      List<Annotation> annotations = new ArrayList<>(List.of(method.getDeclaredAnnotations()));
      Annotation[][] ofParameters = method.getParameterAnnotations();
      for (int i = checks.contains(method) ? 1 : 0; i < ofParameters.length; i++) {
        annotations.addAll(List.of(ofParameters[i]));
      }
      for (Annotation annotation : annotations) {
        // A wrapper may well repeat a type as the function declares it.
        if (Qualifiers.isMuffins(annotation) && !(annotation instanceof C)) {
          refusal =
              Refusal.join(
                  refusal,
                  Refusal.of(
                          Qualifiers.nameOf(annotation)
                              + " has no effect on a method that has a body. Put it on the abstract method.")
                      .within(type.getSimpleName() + "." + nameOf(method)));
        }
      }
    }
    return refusal;
  }

  public SymbolSpec read(Method method) {
    Global global = method.getDeclaredAnnotation(Global.class);
    SymbolSpec.Kind kind = global == null ? callable(method) : variable(method, global);
    return new SymbolSpec(
        nameOf(method), symbolOf(method), method.isAnnotationPresent(Weak.class), kind);
  }

  @Override
  public CType<?> of(TypeKey key) {
    CType<?> known = resolver.cache.get(key);
    return known != null ? known : new Resolution(resolver).complete(key);
  }

  @Override
  public CFunction withConventions(
      Method method, CFunction declared, List<@Nullable Refusal> unresolved) {
    Resolution resolution = new Resolution(resolver);
    CFunction function =
        new Conventions(resolution, resolver, owner, method, declared, checks)
            .apply(declared, unresolved);
    resolution.finish();
    return function;
  }

  private SymbolSpec.Kind callable(Method method) {
    Repeats known = repeats.get(method.getDeclaringClass());
    if (known == null) {
      known = new Repeats(method.getDeclaringClass());
      repeats.put(method.getDeclaringClass(), known);
    }
    CFunction function = known.function(method, owner, this);
    if (function.onException().isPresent()) {
      throw Refusal.of("@OnException applies to the method of a callback's interface. Remove it.");
    }
    if (function.traits().contains(CFunction.Trait.NO_RETURN)) {
      throw Refusal.of(
          "@NoReturn applies to the method of a callback's interface. Mark a function that runs such a callback @Unwinds.");
    }
    return new SymbolSpec.Callable(function);
  }

  private SymbolSpec.Kind variable(Method method, Global global) {
    CFunction signature =
        Signatures.read(method, owner, this, TypeRequest.Place.MEMORY, TypeRequest.Place.MEMORY);
    if (!signature.traits().isEmpty()
        || signature.mapping().isPresent()
        || signature.firstVariadic().isPresent()
        || signature.failsWith().isPresent()
        || signature.onException().isPresent()) {
      throw Refusal.of(
          "a @Global is not called, so the annotations of a function do not apply to it. Remove them.");
    }
    boolean returns = method.getReturnType() != void.class;
    if (returns && method.getParameterCount() == 0) {
      return new SymbolSpec.Variable(
          signature.result(),
          global.address() ? SymbolSpec.Access.ADDRESS : SymbolSpec.Access.READ);
    }
    if (!returns && method.getParameterCount() == 1 && !global.address()) {
      return new SymbolSpec.Variable(signature.parameters().getFirst(), SymbolSpec.Access.WRITE);
    }
    throw Refusal.of("a @Global is a getter with no parameter, or a void setter with one");
  }
}
