package muffin.core.link;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import muffin.api.shape.Platform;
import muffin.api.spi.TypeProvider;
import muffin.core.bytecode.ClassAccess;
import muffin.core.discovery.Services;
import muffin.core.registry.Resolver;
import muffin.core.registry.TypeCache;
import org.jspecify.annotations.Nullable;

/**
 * The resolvers over the providers that {@link ServiceLoader} finds. None keeps an application's
 * class loader alive.
 */
public final class StandardResolvers {
  private static final @Nullable ClassLoader OWN_LOADER = StandardResolvers.class.getClassLoader();

  private static final Map<ClassLoader, WeakReference<Resolver>> BY_LOADER = new WeakHashMap<>();

  // A resolver with an application's providers lives in the youngest of their classes.
  private static final ClassValue<Map<List<Class<?>>, Resolver>> ANCHORS =
      new ClassValue<>() {
        @Override
        protected Map<List<Class<?>>, Resolver> computeValue(Class<?> provider) {
          return new ConcurrentHashMap<>();
        }
      };

  private static volatile @Nullable Resolver own;

  private StandardResolvers() {}

  /** For the providers that the current thread's context class loader sees. */
  public static Resolver current() {
    return of(Thread.currentThread().getContextClassLoader());
  }

  /**
   * For the providers that a class sees; for one of the JDK's or a library's, also those of the
   * context.
   */
  public static Resolver of(Class<?> type) {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return of(TypeCache.outlives(type.getClassLoader(), context) ? context : type.getClassLoader());
  }

  /** For the providers that Muffin's own loader sees, as {@link #namesFor} names them. */
  public static Resolver ofMuffin() {
    return of(OWN_LOADER);
  }

  /** The names of the providers of {@link #of(Class)}, if they can be told without loading them. */
  public static @Nullable Set<String> namesFor(Class<?> type) {
    boolean isOneLoader =
        TypeCache.outlives(type.getClassLoader(), OWN_LOADER)
            && TypeCache.outlives(Thread.currentThread().getContextClassLoader(), OWN_LOADER);
    return isOneLoader ? Services.of(TypeProvider.class.getName(), OWN_LOADER) : null;
  }

  /** Whether a registry has nothing but what is found as services for a class. */
  public static boolean areAllServices(Resolver resolver, Class<?> type) {
    return !resolver.hasOwnConventions() && resolver.providers().equals(of(type).providers());
  }

  private static Resolver of(@Nullable ClassLoader loader) {
    Resolver base = own;
    if (base == null) {
      base = create(load(OWN_LOADER, List.of()), OWN_LOADER);
      own = base;
    }
    if (loader == null || TypeCache.outlives(loader, OWN_LOADER)) {
      return base;
    }
    synchronized (BY_LOADER) {
      WeakReference<Resolver> known = BY_LOADER.get(loader);
      Resolver resolver = known == null ? null : known.get();
      if (resolver != null) {
        return resolver;
      }
    }
    Resolver resolver = extend(base, load(loader, base.providers()));
    synchronized (BY_LOADER) {
      BY_LOADER.put(loader, new WeakReference<>(resolver));
    }
    return resolver;
  }

  private static Resolver extend(Resolver base, List<TypeProvider> more) {
    if (more.isEmpty()) {
      return base;
    }
    Class<?> youngest = more.getFirst().getClass();
    List<Class<?>> classes = new ArrayList<>();
    for (TypeProvider provider : more) {
      classes.add(provider.getClass());
      if (TypeCache.outlives(youngest.getClassLoader(), provider.getClass().getClassLoader())) {
        youngest = provider.getClass();
      }
    }
    List<TypeProvider> all = new ArrayList<>(more);
    all.addAll(base.providers());
    ClassLoader home = youngest.getClassLoader();
    return ANCHORS.get(youngest).computeIfAbsent(classes, _ -> create(all, home));
  }

  private static List<TypeProvider> load(@Nullable ClassLoader loader, List<TypeProvider> known) {
    Set<Class<?>> classes = new HashSet<>();
    for (TypeProvider provider : known) {
      classes.add(provider.getClass());
    }
    List<TypeProvider> found = new ArrayList<>();
    for (TypeProvider provider : ServiceLoader.load(TypeProvider.class, loader)) {
      if (classes.add(provider.getClass())) {
        found.add(provider);
      }
    }
    return found;
  }

  private static Resolver create(List<TypeProvider> providers, @Nullable ClassLoader home) {
    return new Resolver(
        providers,
        Platform.current(),
        ClassAccess.DEFAULT,
        TypeCache.sharedIn(home),
        new GeneratedCodec.Compiler());
  }
}
