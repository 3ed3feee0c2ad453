package muffin.core.binding;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import muffin.api.CFunction;
import muffin.core.bytecode.Implementation;
import muffin.core.check.Refusal;
import muffin.core.link.SavedClasses;
import muffin.core.link.StandardResolvers;
import muffin.core.link.Symbols;
import muffin.core.plan.SymbolKind;
import muffin.core.registry.InterfaceReader;
import muffin.core.registry.Resolver;
import muffin.core.registry.Written;
import muffin.core.runtime.Callee;
import muffin.core.spec.SymbolSpec;
import org.jspecify.annotations.Nullable;

/**
 * One binding of an interface whose classes the build saved. They are the same for every library,
 * and get each function's {@link Callee} from here. It is also what the binding prints as.
 */
public final class PreparedBinding {
  /** Separates the symbols in a function's recipe. */
  public static final String NEXT_SYMBOL = "\n";

  /** Separates a symbol's kind, its name and its {@link Shortcuts shortcut}. */
  public static final String NEXT_PART = "\t";

  private static final ClassValue<Shared> SHARED =
      new ClassValue<>() {
        @Override
        protected Shared computeValue(Class<?> type) {
          return new Shared(type);
        }
      };

  private final Class<?> type;
  private final String description;
  private final @Nullable Callee[] callees;
  private final @Nullable Linkable[] others;
  private final @Nullable MethodHandle[] handles;
  private final String[] keys;
  private boolean hasOthers;
  private boolean isFirst;

  private PreparedBinding(Class<?> type, String description, int count) {
    this.type = type;
    this.description = description;
    this.callees = new Callee[count];
    this.others = new Linkable[count];
    this.handles = new MethodHandle[count];
    this.keys = new String[count];
  }

  /**
   * Binds an interface by its saved classes.
   *
   * @return null if the library has a problem, which the binder has then noted
   * @throws IOException with the reason why they cannot be used
   */
  static @Nullable Object bind(
      Class<?> type, Resolver resolver, Binder binder, AtomicReference<Object> self)
      throws IOException {
    Manifest manifest = Manifest.of(type);
    if (!StandardResolvers.areAllServices(resolver, type)) {
      throw new IOException("its registry has providers or conventions of its own");
    }
    if (!SavedClasses.admit(type.getModule())) {
      throw new IOException(type.getModule() + " does not require muffin.core");
    }
    Shared shared = SHARED.get(type);
    List<String[]> entries = new ArrayList<>();
    try {
      shared.open(manifest, resolver, entries);
    } catch (IndexOutOfBoundsException | ReflectiveOperationException | LinkageError damaged) {
      throw new IOException("its prepared classes are damaged: " + damaged, damaged);
    }
    PreparedBinding binding = new PreparedBinding(type, binder.description(), entries.size());
    for (int i = 0; i < entries.size(); i++) {
      binding.find(i, entries.get(i), resolver, binder, self);
    }
    return binder.hasRefused() ? null : shared.instantiate(binding);
  }

  /** A function's class calls this as it is initialized. */
  public static Object[] constants(Lookup own, Class<?> type, String key, String recipe) {
    String[] symbols = recipe.split(NEXT_SYMBOL, -1);
    Object[] constants = new Object[symbols.length];
    Symbols ofFunction = null;
    for (int i = 0; i < symbols.length; i++) {
      String[] parts = symbols[i].split(NEXT_PART, -1);
      SymbolKind kind = SymbolKind.valueOf(parts[0]);
      Object found = Symbols.findAlone(kind, parts[1]);
      found = found != null ? found : Shortcuts.follow(own, parts[2]);
      if (found == null && ofFunction == null) {
        ofFunction = new Symbols(SHARED.get(type).function(key));
      }
      constants[i] =
          found != null ? found : Objects.requireNonNull(ofFunction).find(kind, parts[1]);
    }
    return constants;
  }

  /** The class that implements the interface calls this as it is initialized. */
  public static Object linker(Lookup own, Class<?> type) {
    Shared shared = SHARED.get(type);
    shared.implementation = own;
    return shared;
  }

  /** The callee of a weak function. */
  public Callee present(int index) {
    Callee callee = callees[index];
    if (callee == null) {
      throw new UnsupportedOperationException(
          ((Binder.Missing) Objects.requireNonNull(others[index])).message());
    }
    return callee;
  }

  /** The handle of a method that is linked at run time. Only the first binding's is a constant. */
  public MethodHandle handle(int index, MethodHandle ofFirst) {
    return isFirst ? ofFirst : link(index);
  }

  @Override
  public String toString() {
    return description;
  }

  private MethodHandle link(int index) {
    MethodHandle known = handles[index];
    if (known == null) {
      Method method = SHARED.get(type).method(keys[index]);
      known = Objects.requireNonNull(others[index]).link(Implementation.handleType(method));
      handles[index] = known;
    }
    return known;
  }

  private void find(
      int index, String[] line, Resolver resolver, Binder binder, AtomicReference<Object> self) {
    keys[index] = line[1];
    boolean isOther = line[0].equals(Manifest.OTHER);
    hasOthers |= isOther;
    if (isOther || line[4].indexOf(Manifest.CHECKED) >= 0) {
      others[index] =
          binder.check(
              new InterfaceReader(resolver, type),
              type,
              new Written(SHARED.get(type).method(line[1])),
              self);
    }
    if (!isOther) {
      boolean isWeak = line[4].indexOf(Manifest.WEAK) >= 0;
      callees[index] =
          binder.callee(
              line[2], line[3], isWeak, Arrays.asList(line).subList(5, line.length), self);
      others[index] = callees[index] == null ? binder.missing(line[2], line[3]) : null;
    }
  }

  /** What all the bindings of one interface share. It links for the first. */
  private static final class Shared implements IntFunction<MethodHandle> {
    private final Class<?> type;
    private volatile @Nullable Lookup implementation;
    private volatile @Nullable Resolver resolver;
    private volatile @Nullable PreparedBinding first;
    private volatile @Nullable Map<String, Method> methods;

    Shared(Class<?> type) {
      this.type = type;
    }

    /** The files cannot change while their classes are loaded, so they are compared once. */
    void open(Manifest manifest, Resolver given, List<String[]> entries)
        throws IOException, ReflectiveOperationException {
      Resolver known = resolver;
      if (known == null || !known.providers().equals(given.providers())) {
        manifest.requireCurrent(type, given.providers());
      }
      for (String[] line : manifest.lines()) {
        if (line[0].equals(Manifest.CLASS)) {
          Class.forName(line[1], true, type.getClassLoader());
        } else if (line[0].equals(Manifest.FUNCTION) || line[0].equals(Manifest.OTHER)) {
          entries.add(line);
        }
      }
      if (implementation == null) {
        throw new ClassNotFoundException("none implements it");
      }
      resolver = known == null ? given : known;
    }

    Object instantiate(PreparedBinding binding) {
      Lookup own = Objects.requireNonNull(implementation);
      // Only a method that is linked at run time needs the first binding kept.
      if (binding.hasOthers) {
        synchronized (this) {
          binding.isFirst = first == null;
          first = first == null ? binding : first;
        }
      }
      try {
        MethodType fields = MethodType.methodType(void.class, Callee[].class, Object.class);
        return (Object)
            own.findConstructor(own.lookupClass(), fields).invoke(binding.callees, binding);
      } catch (Throwable e) {
        throw new LinkageError(type.getName(), e);
      }
    }

    @Override
    public MethodHandle apply(int index) {
      return Objects.requireNonNull(first).link(index);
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

    /** Asks the providers again. */
    CFunction function(String key) {
      try {
        SymbolSpec entry =
            new InterfaceReader(Objects.requireNonNull(resolver), type)
                .read(new Written(method(key)));
        return ((SymbolSpec.Callable) entry.kind()).function();
      } catch (Refusal refusal) {
        throw refusal
            .within(type.getSimpleName() + "." + method(key).getName())
            .toException("link " + type.getSimpleName());
      }
    }
  }
}
