package muffin.core.discovery;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells what {@link java.util.ServiceLoader} would find, without loading it. It knows only the
 * JDK's own application class loader, as any other may see what it likes.
 */
public final class Services {
  private static final Map<String, Set<String>> FOUND = new HashMap<>();

  private Services() {}

  /** The names of a service's providers, or null if only {@code ServiceLoader} can tell. */
  public static synchronized @Nullable Set<String> of(
      String service, @Nullable ClassLoader loader) {
    ClassLoader system = ClassLoader.getSystemClassLoader();
    if (!system.equals(loader) || !system.getClass().getModule().equals(Object.class.getModule())) {
      return null;
    }
    Set<String> names = FOUND.get(service);
    if (names == null) {
      names = new HashSet<>();
      addModules(service, names);
      try {
        for (Enumeration<URL> lists = system.getResources("META-INF/services/".concat(service));
            lists.hasMoreElements(); ) {
          addList(lists.nextElement(), names);
        }
      } catch (IOException unreadable) {
        return null;
      }
      FOUND.put(service, names);
    }
    return names;
  }

  private static void addModules(String service, Set<String> names) {
    for (Module module : ModuleLayer.boot().modules()) {
      for (ModuleDescriptor.Provides provides : module.getDescriptor().provides()) {
        if (provides.service().equals(service)) {
          names.addAll(provides.providers());
        }
      }
    }
  }

  private static void addList(URL list, Set<String> names) throws IOException {
    try (InputStream in = list.openStream()) {
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1)) {
        String name = (line.indexOf('#') < 0 ? line : line.substring(0, line.indexOf('#'))).trim();
        if (!name.isEmpty()) {
          names.add(name);
        }
      }
    }
  }
}
