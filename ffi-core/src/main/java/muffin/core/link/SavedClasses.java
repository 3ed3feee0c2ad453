package muffin.core.link;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles.Lookup;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import muffin.api.CType;
import muffin.core.bytecode.ClassSource;
import muffin.core.log.Log;
import org.jspecify.annotations.Nullable;

/**
 * The classes of types that the build saved. One is found by a digest of its plans, so a stale one
 * is never found. Its constants are static, so it serves the first type that takes it, and any like
 * that.
 */
public final class SavedClasses {
  /** Lists a digest and a class on each line. */
  public static final String INDEX = "META-INF/muffin/classes";

  /** The format of what the build saves, and the version of Muffin whose run time that calls. */
  public static final String FORMAT = "muffin prepared 1 for 0.2.0";

  private static final Map<ClassLoader, Map<String, List<String>>> INDEXES = new WeakHashMap<>();
  private static final ThreadLocal<Use> TAKING = new ThreadLocal<>();
  private static final ClassValue<Use> USES =
      new ClassValue<>() {
        @Override
        protected Use computeValue(Class<?> saved) {
          return new Use();
        }
      };

  private static final class Use {
    @Nullable Symbols first;
    @Nullable Object data;
    @Nullable Lookup lookup;
  }

  private SavedClasses() {}

  /** What names a class by its text and by what was planned. */
  public static String digest(String text, Object root) {
    String subject =
        root instanceof CType<?> type ? type.javaType().getName() + type.shape().name() : "";
    long hash = 0xcbf29ce484222325L;
    for (byte next : (FORMAT + subject + text).getBytes(StandardCharsets.UTF_8)) {
      hash = (hash ^ (next & 0xff)) * 0x100000001b3L;
    }
    return Long.toUnsignedString(hash, Character.MAX_RADIX);
  }

  /**
   * Lets a module's saved classes reach the packages that they call, which stay closed to all else.
   */
  public static boolean admit(Module module) {
    Module core = SavedClasses.class.getModule();
    for (String name : List.of("runtime", "host", "link", "binding")) {
      core.addExports("muffin.core." + name, module);
    }
    return module.canRead(core);
  }

  /** A saved class calls this as it is initialized. */
  public static Object data(Lookup own) {
    Use use = TAKING.get();
    if (use == null) {
      throw new IllegalStateException(own.lookupClass() + " is only for Muffin to initialize");
    }
    use.lookup = own;
    return Objects.requireNonNull(use.data);
  }

  /** Whether any are visible from what was planned. */
  public static boolean exist(Object root) {
    for (ClassLoader loader : loadersOf(root)) {
      if (!indexOf(loader).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** The saved form of a class, initialized with the data, if there is one that can serve. */
  static @Nullable Lookup take(ClassSource source, String text, Symbols symbols, Object data) {
    String digest = digest(text, symbols.root());
    for (ClassLoader loader : loadersOf(symbols.root())) {
      for (String name : indexOf(loader).getOrDefault(digest, List.of())) {
        try {
          Lookup saved =
              take(Class.forName(name, false, loader), source.implemented(), symbols, data);
          if (saved != null) {
            return saved;
          }
        } catch (ClassNotFoundException | LinkageError damaged) {
          Log.of(SavedClasses.class).warn("The prepared class {} cannot be used", name, damaged);
        }
      }
    }
    Log.of(SavedClasses.class).debug("{} was not prepared, so it is compiled now", source.name());
    return null;
  }

  private static @Nullable Lookup take(
      Class<?> saved, @Nullable Class<?> implemented, Symbols symbols, Object data)
      throws ClassNotFoundException {
    if ((implemented != null && !implemented.isAssignableFrom(saved))
        || !admit(saved.getModule())) {
      return null;
    }
    Use use = USES.get(saved);
    synchronized (use) {
      if (use.first != null) {
        return symbols.isLike(use.first) ? use.lookup : null;
      }
      use.first = symbols;
      use.data = data;
      TAKING.set(use);
      try {
        Class.forName(saved.getName(), true, saved.getClassLoader());
      } finally {
        TAKING.remove();
      }
      return use.lookup;
    }
  }

  private static List<ClassLoader> loadersOf(Object root) {
    Set<ClassLoader> loaders = new LinkedHashSet<>();
    Class<?> type = root instanceof CType<?> typed ? typed.javaType() : root.getClass();
    loaders.add(root instanceof Class<?> own ? own.getClassLoader() : type.getClassLoader());
    loaders.add(Thread.currentThread().getContextClassLoader());
    loaders.remove(null);
    return List.copyOf(loaders);
  }

  private static synchronized Map<String, List<String>> indexOf(ClassLoader loader) {
    Map<String, List<String>> index = INDEXES.get(loader);
    if (index == null) {
      index = new HashMap<>();
      try {
        for (URL url : Collections.list(loader.getResources(INDEX))) {
          read(url, index);
        }
      } catch (IOException e) {
        Log.of(SavedClasses.class).warn("The list of prepared classes cannot be read", e);
      }
      INDEXES.put(loader, index);
    }
    return index;
  }

  private static void read(URL url, Map<String, List<String>> index) throws IOException {
    try (InputStream in = url.openStream()) {
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1)) {
        int tab = line.indexOf('\t');
        if (tab > 0) {
          List<String> copies = index.getOrDefault(line.substring(0, tab), new ArrayList<>());
          copies.add(line.substring(tab + 1));
          index.put(line.substring(0, tab), copies);
        }
      }
    }
  }
}
