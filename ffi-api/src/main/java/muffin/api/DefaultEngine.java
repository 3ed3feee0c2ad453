package muffin.api;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the engine for types that were built by hand, and so came from no registry. */
@SuppressWarnings("deprecation")
final class DefaultEngine {
  private static volatile @Nullable TypeEngine engine;

  private DefaultEngine() {}

  static TypeEngine get() {
    TypeEngine known = engine;
    if (known == null) {
      known =
          ServiceLoader.load(TypeEngine.class, TypeEngine.class.getClassLoader())
              .findFirst()
              .orElseThrow(() ->
                  new IllegalStateException(
                      "Reading and writing native memory needs the dependency dev.muffin:muffin-core. Add it."));
      engine = known;
    }
    return known;
  }
}
