package muffin.core.registry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import muffin.api.CType;
import muffin.api.Serde;
import org.jspecify.annotations.Nullable;

/**
 * Remembers resolved types without keeping anybody's classes alive. A type whose classes may be
 * unloaded before the cache is kept in the youngest of those classes.
 */
public final class TypeCache {
  private final Map<TypeKey, CType<?>> lasting = new ConcurrentHashMap<>();
  private final boolean isShared;
  private final @Nullable ClassLoader home;

  private final ClassValue<Map<TypeKey, CType<?>>> inClass =
      new ClassValue<>() {
        @Override
        protected Map<TypeKey, CType<?>> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private TypeCache(boolean isShared, @Nullable ClassLoader home) {
    this.isShared = isShared;
    this.home = home;
  }

  /** A cache that lives as long as a class loader does. */
  public static TypeCache sharedIn(@Nullable ClassLoader home) {
    return new TypeCache(true, home);
  }

  /** A cache that only the user holds. */
  static TypeCache own() {
    return new TypeCache(false, null);
  }

  /** Whether a loader is another's ancestor, or that loader itself. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean outlives(@Nullable ClassLoader loader, @Nullable ClassLoader other) {
    for (ClassLoader ancestor = other; ancestor != null; ancestor = ancestor.getParent()) {
      if (ancestor == loader) {
        return true;
      }
    }
    return loader == null;
  }

  @Nullable CType<?> get(TypeKey key) {
    CType<?> known = lasting.get(key);
    return known != null ? known : shelf(key).get(key);
  }

  @SuppressWarnings("ReferenceEquality")
  boolean keepsForGood(Serde<?> serde) {
    if (isShared && outlives(home, ClassLoader.getSystemClassLoader())) {
      for (CType<?> type : lasting.values()) {
        if (type.serde() == serde) {
          return true;
        }
      }
    }
    return false;
  }

  void put(TypeKey key, CType<?> type) {
    shelf(key).putIfAbsent(key, type);
  }

  private Map<TypeKey, CType<?>> shelf(TypeKey key) {
    if (!isShared) {
      return lasting;
    }
    List<Class<?>> classes = new ArrayList<>();
    key.type().collectClasses(classes);
    Class<?> youngest = null;
    for (Class<?> type : classes) {
      ClassLoader loader = type.getClassLoader();
      if (outlives(loader, home)
          || (youngest != null && outlives(loader, youngest.getClassLoader()))) {
        continue;
      }
      if (youngest != null && !outlives(youngest.getClassLoader(), loader)) {
        return new HashMap<>();
      }
      youngest = type;
    }
    return youngest == null ? lasting : inClass.get(youngest);
  }
}
