package muffin.core;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.core.binding.Binder;
import muffin.core.binding.Linkable;
import muffin.core.check.Refusal;
import muffin.core.dynamic.DynamicCall;
import muffin.core.error.BindingException;
import muffin.core.link.StandardResolvers;
import muffin.core.loading.LoadedLibrary;
import muffin.core.registry.Resolver;
import muffin.core.runtime.Failures;
import muffin.core.spec.LibrarySpec;
import muffin.core.spec.SymbolSpec;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a {@link LibrarySpec}, bound to a library. It is safe to share between threads.
 *
 * <p>Asking for an entry that is not there, or is of another kind, throws {@link
 * NoSuchElementException}. Using a weak entry whose symbol is missing throws {@link
 * UnsupportedOperationException}.
 */
public final class BoundSpec {
  private static final int CACHED_VARIADICS = 256;

  private final LoadedLibrary library;
  private final Resolver resolver = StandardResolvers.current();
  private final String name;
  private final Map<String, SymbolSpec> entries = new HashMap<>();
  private final Map<String, Linkable> linkables = new HashMap<>();
  private final Map<String, @Nullable Object> values = new HashMap<>();
  private final Map<String, MethodHandle> handles = new ConcurrentHashMap<>();
  private final LinkedHashMap<List<Object>, MethodHandle> variadics =
      new LinkedHashMap<>(16, 0.75f, true);

  BoundSpec(LoadedLibrary library, LibrarySpec spec) {
    this.library = library;
    this.name = spec.name();
    Binder binder = new Binder(library, resolver, name);
    for (SymbolSpec entry : spec.entries()) {
      if (entries.put(entry.name(), entry) != null) {
        binder.refuse(
            entry.name(),
            Refusal.of("two entries have this name. Rename one, and give it withSymbol."));
      }
      linkables.put(entry.name(), binder.check(entry));
    }
    binder.throwIfRefused();
    for (SymbolSpec entry : spec.entries()) {
      if (isFixed(entry) && !(linkables.get(entry.name()) instanceof Binder.Missing)) {
        values.put(entry.name(), evaluate(entry.name()));
      }
    }
  }

  /**
   * {@return the handle of a function, or the getter or setter of a variable} A function's is of
   * its {@linkplain CFunction#methodType type}. Keep it in a {@code static final} field for full
   * speed.
   *
   * @param name the entry's name
   */
  public MethodHandle handle(String name) {
    MethodType type = typeOf(entry(name));
    return handles.computeIfAbsent(
        name, _ -> Objects.requireNonNull(linkables.get(name)).link(type.erase()).asType(type));
  }

  /**
   * {@return the result of a function, or of a variable's getter or setter, for a dynamic language}
   * The arguments and the result are converted as {@link DynamicValues} says. What C writes to an
   * array reaches the list that stood for it. Arguments in place of {@code ...} are not converted.
   *
   * @param name the entry's name
   * @param arguments the arguments
   * @throws IllegalArgumentException before C is called, if an argument does not fit
   */
  public @Nullable Object call(String name, @Nullable Object... arguments) {
    return DynamicCall.call(this.name + "." + name, entry(name), handle(name), arguments);
  }

  /**
   * {@return the handle of a variadic function for further arguments of these types} The most
   * recent are cached.
   *
   * @param name the entry's name
   * @param extra the types in place of {@code ...}
   * @throws BindingException if they cannot be passed
   */
  public synchronized MethodHandle variadic(String name, List<? extends CType<?>> extra) {
    SymbolSpec entry = entry(name);
    if (!(entry.kind() instanceof SymbolSpec.Callable callable)) {
      throw new NoSuchElementException(this.name + "." + name + " is not a function");
    }
    List<Object> key = List.of(name, List.copyOf(extra));
    MethodHandle handle = variadics.get(key);
    if (handle == null) {
      CFunction function = callable.function().withVariadic(extra);
      Binder binder = new Binder(library, resolver, this.name);
      Linkable linkable =
          binder.check(
              new SymbolSpec(
                  name, entry.symbol(), entry.isWeak(), new SymbolSpec.Callable(function)));
      binder.throwIfRefused();
      handle = linkable.link(function.methodType().erase()).asType(function.methodType());
      variadics.put(key, handle);
      if (variadics.size() > CACHED_VARIADICS) {
        variadics.pollFirstEntry();
      }
    }
    return handle;
  }

  /**
   * {@return a constant as it was when it was bound, a variable's {@code Ptr}, or a custom entry's
   * value}
   *
   * @param name the entry's name
   */
  public @Nullable Object value(String name) {
    if (!isFixed(entry(name))) {
      throw new NoSuchElementException(
          this.name + "." + name + " has no fixed value. Use handle(\"" + name + "\").");
    }
    return values.containsKey(name) ? values.get(name) : evaluate(name);
  }

  private SymbolSpec entry(String entryName) {
    SymbolSpec entry = entries.get(entryName);
    if (entry == null) {
      throw new NoSuchElementException(name + " has no entry " + entryName);
    }
    return entry;
  }

  private @Nullable Object evaluate(String entryName) {
    try {
      return handle(entryName).invokeWithArguments();
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  private static boolean isFixed(SymbolSpec entry) {
    return entry.kind() instanceof SymbolSpec.Custom
        || (entry.kind() instanceof SymbolSpec.Variable variable
            && (variable.access() == SymbolSpec.Access.CONSTANT
                || variable.access() == SymbolSpec.Access.ADDRESS));
  }

  private static MethodType typeOf(SymbolSpec entry) {
    return switch (entry.kind()) {
      case SymbolSpec.Callable callable -> callable.function().methodType();
      case SymbolSpec.Variable variable ->
          variable.access() == SymbolSpec.Access.WRITE
              ? MethodType.methodType(void.class, variable.type().javaType())
              : MethodType.methodType(variable.type().javaType());
      case SymbolSpec.Custom _ -> MethodType.methodType(Object.class);
    };
  }
}
