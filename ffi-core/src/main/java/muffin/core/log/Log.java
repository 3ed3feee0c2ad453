package muffin.core.log;

import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import muffin.core.discovery.Services;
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
      Set<String> names = Services.of(SERVICE, loader);
      if (names != null) {
        return !names.isEmpty();
      }
      Log.class.getModule().addUses(SLF4JServiceProvider.class);
      return ServiceLoader.load(SLF4JServiceProvider.class, loader).iterator().hasNext();
    } catch (ServiceConfigurationError | LinkageError e) {
      return true; // Something is there, and slf4j explains best what is wrong with it.
    }
  }
}
