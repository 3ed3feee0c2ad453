package muffin.core.binding;

import java.util.List;
import java.util.Set;
import muffin.api.CFunction;
import muffin.api.CTypes;
import muffin.api.annotation.C;
import muffin.api.annotation.In;
import muffin.api.spi.TypeProvider;
import muffin.core.discovery.Services;
import muffin.core.link.Calls;
import muffin.core.link.SavedClasses;
import muffin.core.planner.DowncallPlanner;
import muffin.core.runtime.Memory;
import muffin.core.system.NativeAccess;
import org.jspecify.annotations.Nullable;

/**
 * Does ahead of time what nearly every program will do, so that its classes are loaded by then. It
 * runs no code of a user's or a provider's, whose initialization could wait for the program's.
 */
final class Rehearsal {

  private static final @Nullable ClassLoader LOADER = Rehearsal.class.getClassLoader();

  interface Sample {
    int call(@C("size_t") long size, @In List<String> names);
  }

  private Rehearsal() {}

  static void run() throws ClassNotFoundException {
    if (LOADER == null || LOADER.getResource(SavedClasses.INDEX) != null) {
      return; // A prepared program needs little of it.
    }
    loadProviders(LOADER);
    // The JDK spins many classes for the first annotation.
    var _ = Sample.class.getDeclaredMethods()[0].getAnnotatedParameterTypes();
    // The JDK's classes for memory initialize each other, so two threads must not enter them at
    // once.
    if (!NativeAccess.wasGranted()) {
      return;
    }
    Memory.rehearse();
    CFunction function = CFunction.of(CTypes.INT, CTypes.ref(CTypes.INT));
    var _ =
        Calls.source(
                function,
                "Sample.call",
                DowncallPlanner.Target.PERMANENT,
                function.methodType().erase())
            .assemble("Sample", null);
  }

  private static void loadProviders(ClassLoader loader) throws ClassNotFoundException {
    Set<String> names = Services.of(TypeProvider.class.getName(), loader);
    for (String name : names == null ? Set.<String>of() : names) {
      // Reflection has a class verified, but not initialized.
      var _ = Class.forName(name, false, loader).getDeclaredConstructors();
    }
  }
}
