package muffin.prepare.platform;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import muffin.api.Handle;
import muffin.api.Serde;
import muffin.api.View;
import muffin.core.binding.Binder;
import muffin.core.check.JumpCheck;
import muffin.core.check.Refusal;
import muffin.core.check.TypeCheck;
import muffin.core.error.BindingException;
import muffin.core.link.StandardResolvers;
import muffin.core.spec.SymbolSpec;
import org.jspecify.annotations.Nullable;

/** The ways into one platform's class loader. Only the JDK's types cross them. */
public final class Preparation {
  private Preparation() {}

  /**
   * Adds the files of a library's interface, or only checks any other type.
   *
   * @param sources gives the class files that have been read so far
   * @param needs takes what a native image must be told: see {@link Needs}
   * @return why it is refused, or null
   */
  public static @Nullable String prepareInterface(
      Class<?> type,
      Supplier<Map<String, byte[]>> sources,
      Map<String, byte[]> files,
      Set<String> warnings,
      BiConsumer<String, String> needs) {
    try {
      List<SymbolSpec> entries = entriesOf(type);
      if (entries != null) {
        new InterfaceFiles(type, entries, warnings, new Needs(needs)).addTo(files, sources);
      } else {
        TypeCheck.deep().standalone(StandardResolvers.of(type).typeOf(type));
      }
      return null;
    } catch (BindingException refused) {
      return refused.getMessage();
    } catch (Refusal refusal) {
      return refusal
          .within(type.getSimpleName())
          .toException("prepare " + type.getSimpleName())
          .getMessage();
    }
  }

  /** Adds the classes of every type that these lead to, and their lines of the index. */
  public static void prepareTypes(
      List<Class<?>> named,
      Predicate<Class<?>> isInFolder,
      Map<String, byte[]> files,
      Set<String> index,
      BiConsumer<String, String> needs) {
    Class<?> home = named.stream().filter(isInFolder).findFirst().orElse(null);
    if (home == null) {
      return;
    }
    TypeFiles types =
        new TypeFiles(home.getPackageName(), isInFolder, files, index, new Needs(needs));
    for (Class<?> type : named) {
      List<SymbolSpec> entries = entriesOf(type);
      if (entries != null) {
        types.addEntries(type, entries);
      }
      types.addIfResolved(type);
    }
    // What a program allocates without ever naming it in a declaration.
    List.of(
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            Boolean.class,
            Character.class,
            byte.class,
            short.class,
            int.class,
            long.class,
            float.class,
            double.class,
            String.class,
            MemorySegment.class)
        .forEach(types::addIfResolved);
  }

  /** The checked entries of a library's interface; null for any other type. */
  private static @Nullable List<SymbolSpec> entriesOf(Class<?> type) {
    if (!type.isInterface()
        || type.isSealed()
        || type.getClassLoader() == null
        || View.class.isAssignableFrom(type)
        || Handle.class.isAssignableFrom(type)) {
      return null;
    }
    try {
      return new Binder(null, StandardResolvers.of(type), type.getSimpleName()).checkAlone(type);
    } catch (BindingException asLibrary) {
      if (isOnlyACallback(type)) {
        return null;
      }
      throw asLibrary;
    }
  }

  /** An interface of one method may be meant as either, unless it says what only a callback can. */
  private static boolean isOnlyACallback(Class<?> type) {
    try {
      return StandardResolvers.of(type).typeOf(type).serde()
              instanceof Serde.FunctionPointer<?> pointer
          && (pointer.function().onException().isPresent()
              || JumpCheck.isFramed(pointer.function())
              || type.getTypeParameters().length > 0);
    } catch (BindingException neither) {
      return false;
    }
  }
}
