package muffin.core.binding;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import muffin.api.CFunction;
import muffin.api.spi.TypeProvider;
import muffin.core.bytecode.Implementation;
import muffin.core.check.Refusal;
import muffin.core.link.PlainSymbols;
import muffin.core.link.SavedClasses;
import muffin.core.link.StandardResolvers;
import muffin.core.link.Symbols;
import muffin.core.plan.SymbolKind;
import muffin.core.registry.InterfaceReader;
import muffin.core.registry.Resolver;
import muffin.core.runtime.Callee;
import muffin.core.spec.SymbolSpec;
import org.jspecify.annotations.Nullable;

/** What all the bindings of one prepared interface share, and what its saved classes call. */
public final class PreparedInterface implements IntFunction<MethodHandle> {
  /** Separates the symbols in a function's recipe. */
  public static final String NEXT_SYMBOL = "\n";

  /** Separates a symbol's kind, its name and its {@link Shortcuts shortcut}. */
  public static final String NEXT_PART = "\t";

  /** In a recipe, the first binding's callee at the index that follows. */
  public static final String CALLEE = "#";

  private static final ClassValue<PreparedInterface> ALL =
      new ClassValue<>() {
        @Override
        protected PreparedInterface computeValue(Class<?> type) {
          return new PreparedInterface(type);
        }
      };

  final Class<?> type;

  /** What needed no provider, by its line of a recipe. */
  private final Map<String, Object> constants = new ConcurrentHashMap<>();

  /** Those of its {@link Manifest#CLASSES} that are initialized. */
  private final Map<Class<?>, Lookup> implementations = new ConcurrentHashMap<>();

  /** The manifest's line that names them, once that is found to be current. */
  private volatile String @Nullable [] classes;

  /** What {@code bind} compared, whichever thread calls. It is null if that compared only names. */
  private volatile @Nullable Resolver resolver;

  private volatile @Nullable PreparedBinding first;
  private volatile @Nullable Callee @Nullable [] firstCallees;
  private volatile @Nullable Map<String, Method> methods;

  /** The providers that it was last found to be prepared with. */
  private volatile @Nullable Object accepted;

  private PreparedInterface(Class<?> type) {
    this.type = type;
  }

  static PreparedInterface of(Class<?> type) {
    return ALL.get(type);
  }

  /** A class that implements the interface calls this as it is initialized. */
  public static Object linker(Lookup own, Class<?> type) {
    PreparedInterface shared = of(type);
    shared.implementations.put(own.lookupClass(), own);
    return shared;
  }

  /** A function's class calls this as it is initialized. */
  public static @Nullable Object[] constants(Lookup own, Class<?> type, String key, String recipe) {
    PreparedInterface shared = of(type);
    String[] symbols = recipe.split(NEXT_SYMBOL, -1);
    @Nullable Object[] constants = new Object[symbols.length];
    Symbols ofFunction = null;
    for (int i = 0; i < symbols.length; i++) {
      // An empty line is that of a handle whose member is called directly.
      if (symbols[i].isEmpty()) {
        continue;
      }
      if (symbols[i].startsWith(CALLEE)) {
        constants[i] =
            Objects.requireNonNull(shared.firstCallees)[
                Integer.parseInt(symbols[i].substring(CALLEE.length()))];
        continue;
      }
      Object found = shared.findAlone(own, symbols[i]);
      if (found == null) {
        String[] parts = symbols[i].split(NEXT_PART, -1);
        ofFunction = ofFunction != null ? ofFunction : new Symbols(shared.function(key));
        found = ofFunction.find(SymbolKind.valueOf(parts[0]), parts[1]);
      }
      constants[i] = found;
    }
    return constants;
  }

  /** Links a method of the first binding at run time. */
  @Override
  public MethodHandle apply(int index) {
    return Objects.requireNonNull(first).link(index);
  }

  static IOException damaged(Throwable cause) {
    return new IOException("its prepared classes are damaged: " + cause, cause);
  }

  /** Returns the manifest's lines for the methods, or throws with why it cannot be used. */
  List<String[]> open(Manifest manifest, @Nullable Resolver given)
      throws IOException, ClassNotFoundException {
    // The files cannot change while their classes are loaded, so they are compared once.
    Set<String> names = StandardResolvers.namesFor(type);
    Resolver compared = given;
    if (names == null || (!names.equals(accepted) && !manifest.hasProviders(type, names))) {
      compared = given != null ? given : StandardResolvers.of(type);
      List<TypeProvider> providers = compared.providers();
      if (!providers.equals(accepted)) {
        manifest.requireProviders(providers);
      }
      accepted = providers;
    } else {
      accepted = names;
    }
    if (classes == null) {
      manifest.requireCurrent(type);
      if (!SavedClasses.admit(type.getModule())) {
        throw new IOException(type.getModule() + " does not require muffin.core");
      }
    }
    List<String[]> entries = new ArrayList<>();
    for (String[] line : manifest.lines()) {
      if (line[0].equals(Manifest.FUNCTION) || line[0].equals(Manifest.OTHER)) {
        entries.add(line);
      } else if (line[0].equals(Manifest.CLASSES)) {
        classes = line;
      }
    }
    if (classes == null) {
      throw new ClassNotFoundException("none implements it");
    }
    if (resolver == null) {
      resolver = compared;
    }
    return entries;
  }

  synchronized boolean offerFirst(PreparedBinding binding) {
    boolean isFirst = first == null;
    first = isFirst ? binding : first;
    return isFirst;
  }

  /**
   * Whether these become the constants of the functions' classes, which are then as fast as any
   * that are made at run time. Only the first binding's can, and only if its library stays.
   */
  synchronized boolean offerCallees(@Nullable Callee[] callees, boolean arePermanent) {
    boolean isFirst = firstCallees == null;
    if (isFirst) {
      firstCallees = arePermanent ? callees : new Callee[callees.length];
    }
    return isFirst && arePermanent;
  }

  /** The callees are null if they are the constants. */
  Object instantiate(@Nullable Callee @Nullable [] callees, PreparedBinding binding)
      throws IOException, ReflectiveOperationException {
    Lookup own = initialize(Objects.requireNonNull(classes)[callees == null ? 1 : 2]);
    MethodHandle constructor =
        own.findConstructor(
            own.lookupClass(), MethodType.methodType(void.class, Callee[].class, Object.class));
    try {
      return (Object) constructor.invoke(callees, binding);
    } catch (Throwable e) {
      throw new LinkageError(type.getName(), e);
    }
  }

  Method method(String key) {
    Map<String, Method> known = methods;
    if (known == null) {
      known = new HashMap<>();
      for (Method method : Implementation.abstractMethods(type)) {
        known.put(Implementation.keyOf(method), method);
      }
      methods = known;
    }
    return Objects.requireNonNull(known.get(key), key);
  }

  private Lookup initialize(String name) throws IOException, ClassNotFoundException {
    Lookup own;
    try {
      own = implementations.get(Class.forName(name, true, type.getClassLoader()));
    } catch (LinkageError e) {
      throw damaged(e);
    }
    if (own == null) {
      throw new ClassNotFoundException(name + " does not implement it");
    }
    return own;
  }

  private @Nullable Object findAlone(Lookup own, String symbol) {
    Object found = constants.get(symbol);
    if (found == null) {
      String[] parts = symbol.split(NEXT_PART, -1);
      found =
          parts[2].isEmpty()
              ? PlainSymbols.find(SymbolKind.valueOf(parts[0]), parts[1])
              : Shortcuts.follow(own, parts[2]);
      if (found != null) {
        constants.put(symbol, found);
      }
    }
    return found;
  }

  /** Asks the providers again. */
  private CFunction function(String key) {
    Resolver known = resolver;
    try {
      SymbolSpec entry =
          new InterfaceReader(known != null ? known : StandardResolvers.ofMuffin(), type)
              .read(method(key));
      return ((SymbolSpec.Callable) entry.kind()).function();
    } catch (Refusal refusal) {
      throw refusal
          .within(type.getSimpleName() + "." + method(key).getName())
          .toException("link " + type.getSimpleName());
    }
  }
}
