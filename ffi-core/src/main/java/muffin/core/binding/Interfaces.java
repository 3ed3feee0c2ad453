package muffin.core.binding;

import java.io.FileNotFoundException;
import java.io.IOException;
import muffin.core.link.StandardResolvers;
import muffin.core.loading.LoadedLibrary;
import muffin.core.log.Log;
import muffin.core.registry.Resolver;
import org.jspecify.annotations.Nullable;

/**
 * Implements an interface: by the classes that the build saved, or else by ones that are made now.
 */
public final class Interfaces {
  private Interfaces() {}

  /**
   * Binds an interface, or throws with all that is wrong.
   *
   * @param given null for the providers that are services, which a prepared binding need not load
   */
  public static <T> T bind(Class<T> type, LoadedLibrary library, @Nullable Resolver given) {
    String mode = System.getProperty("muffin.prepared", "");
    String unprepared = "muffin.prepared is ignore";
    if (!mode.equals("ignore")) {
      try {
        Object prepared = PreparedBinding.bind(type, library, given);
        if (prepared != null) {
          Log.of(Interfaces.class).debug("{} is bound by its prepared classes", type.getName());
          return type.cast(prepared);
        }
        // What is wrong is now reported, with all else that is.
        unprepared = "its prepared classes do not fit the library";
      } catch (FileNotFoundException none) {
        unprepared = String.valueOf(none.getMessage());
        Log.of(Interfaces.class).debug("{} is bound at run time: {}", type.getName(), unprepared);
      } catch (IOException unusable) {
        unprepared = String.valueOf(unusable.getMessage());
        Log.of(Interfaces.class).warn("{} is bound at run time: {}", type.getName(), unprepared);
      }
    }
    String objection = null;
    if (mode.equals("require")) {
      objection =
          "muffin.prepared is require, but "
              + unprepared
              + ". Run muffin prepare on it, or unset the property.";
    } else if (!mode.isEmpty() && !mode.equals("ignore")) {
      objection =
          "the system property muffin.prepared is \"" + mode + "\". Make it require or ignore.";
    }
    Resolver resolver = given != null ? given : StandardResolvers.of(type);
    return type.cast(CompiledBinding.bind(type, library, resolver, objection));
  }
}
