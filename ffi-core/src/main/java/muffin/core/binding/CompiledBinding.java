package muffin.core.binding;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import muffin.api.CFunction;
import muffin.core.bytecode.Implementation;
import muffin.core.check.Refusal;
import muffin.core.link.Symbols;
import muffin.core.loading.LoadedLibrary;
import muffin.core.registry.Resolver;
import org.jspecify.annotations.Nullable;

/**
 * One binding of an interface whose classes are made at run time. It links each method as that is
 * first called, and is what the binding prints as.
 */
final class CompiledBinding implements IntFunction<MethodHandle> {
  private final List<Method> methods;
  private final List<Linkable> entries;

  private final String description;

  private CompiledBinding(List<Method> methods, List<Linkable> entries, String description) {
    this.description = description;
    this.methods = methods;
    this.entries = entries;
  }

  /**
   * Checks an interface and implements it.
   *
   * @param objection why it is refused if nothing else is wrong
   */
  static Object bind(
      Class<?> type, LoadedLibrary library, Resolver resolver, @Nullable String objection) {
    Binder binder = new Binder(library, resolver, type.getSimpleName());
    binder.checkImplementable(type);
    List<Method> methods = Implementation.abstractMethods(type);
    AtomicReference<Object> self = new AtomicReference<>();
    List<Linkable> entries = binder.check(type, methods, self);
    if (objection != null) {
      binder.refuse(Refusal.of(objection));
    }
    Implementation source = new Implementation(type, methods, List.of(Object.class), 0, "binding");
    // Methods have the very same function only if they have the same classes.
    IdentityHashMap<CFunction, Integer> firsts = new IdentityHashMap<>();
    for (int i = 0; i < entries.size(); i++) {
      Binder.Call call = sharing(entries.get(i));
      if (call != null) {
        Integer first = firsts.putIfAbsent(call.function(), i);
        source.share(i, first == null ? i : first);
      }
    }
    CompiledBinding binding =
        new CompiledBinding(methods, entries, library.describe(type.getSimpleName()));
    Lookup defined;
    try {
      defined = Symbols.defineHidden(source, resolver.access().host(type), binding);
    } catch (IllegalArgumentException tooLarge) {
      binder.refuse(
          Refusal.of(
              "one class cannot implement so many different methods. Split it into several interfaces."));
      throw tooLarge;
    }

    self.set(Implementation.instantiate(source.constructor(defined), binding));
    return self.get();
  }

  @Override
  public MethodHandle apply(int index) {
    MethodType type = Implementation.handleType(methods.get(index));
    Binder.Call call = sharing(entries.get(index));
    return call != null ? call.linkShared(type) : entries.get(index).link(type);
  }

  @Override
  public String toString() {
    return description;
  }

  /** The entry, if it is called through a shared signature where there is one. */
  private static Binder.@Nullable Call sharing(Linkable entry) {
    return entry instanceof Binder.Call call
            && !call.function().traits().contains(CFunction.Trait.OPEN_ENDED)
        ? call
        : null;
  }
}
