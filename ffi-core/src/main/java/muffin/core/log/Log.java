package muffin.core.log;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;
import org.slf4j.spi.SLF4JServiceProvider;

/** Hands out loggers, without the warnings that slf4j prints when it has no provider. */
public final class Log {
  private static final String SERVICE = "org.slf4j.spi.SLF4JServiceProvider";
  private static final boolean HAS_PROVIDER = hasProvider();

  private Log() {}

  /** Returns the logger of a class: a silent one if slf4j has no provider. */
  public static Logger of(Class<?> owner) {
    return HAS_PROVIDER ? LoggerFactory.getLogger(owner) : NOPLogger.NOP_LOGGER;
  }

  /** Logs a program's mistake, which must not pass in silence: with no provider, to System.err. */
  public static void mistake(Class<?> owner, String message) {
    if (HAS_PROVIDER) {
      of(owner).warn("{}", message);
    } else {
      System.err.println("muffin: " + message);
    }
  }

  private static boolean hasProvider() {
    if (!System.getProperty("slf4j.provider", "").isEmpty()) {
      return true;
    }
    ClassLoader loader = Logger.class.getClassLoader();
    try {
      ClassLoader system = ClassLoader.getSystemClassLoader();
      if (system.equals(loader) && system.getClass().getModule().equals(Object.class.getModule())) {
        return onModulePath() || onClassPath(system);
      }
      Log.class.getModule().addUses(SLF4JServiceProvider.class);
      return ServiceLoader.load(SLF4JServiceProvider.class, loader).iterator().hasNext();
    } catch (IOException | ServiceConfigurationError | LinkageError e) {
      return true; // Something is there, and slf4j explains best what is wrong with it.
    }
  }

  // These two answer as ServiceLoader would, without its search through every module of the JDK.

  private static boolean onModulePath() {
    for (Module module : ModuleLayer.boot().modules()) {
      for (ModuleDescriptor.Provides provides : module.getDescriptor().provides()) {
        if (provides.service().equals(SERVICE)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean onClassPath(ClassLoader loader) throws IOException {
    try (InputStream list =
        loader.getUnnamedModule().getResourceAsStream("META-INF/services/" + SERVICE)) {
      return list != null;
    }
  }
}
