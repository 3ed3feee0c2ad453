package muffin.header.clang;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import muffin.api.Ref;
import muffin.api.annotation.Weak;
import muffin.core.Library;
import muffin.core.error.BindingException;
import muffin.core.error.LoadException;
import muffin.header.clang.LibClang.CXIndex;
import muffin.header.clang.LibClang.CXTranslationUnit;
import muffin.header.clang.LibClang.CXUnsavedFile;
import muffin.header.model.BadInputException;
import org.jspecify.annotations.Nullable;

/** A loaded libclang. */
public final class Clang {
  private static final int OLDEST_VERSION = 14;
  private static final int NEWEST_VERSION = 30;
  private static final String INSTALL =
      "On Debian or Ubuntu, install it with: sudo apt-get install libclang-dev";

  private static @Nullable Clang installed;

  private final LibClang api;
  private final List<String> ownArguments;

  interface Environment {
    @Weak
    int setenv(String name, String value, int overwrite);
  }

  private Clang(Library library, @Nullable Path file) {
    // Clang would otherwise replace the signal handlers that the JVM depends on. Windows has none.
    if (Library.system().has("setenv")) {
      Library.system()
          .bind(Environment.class, MethodHandles.lookup())
          .setenv("LIBCLANG_DISABLE_CRASH_RECOVERY", "1", 0);
    }
    api = library.bind(LibClang.class, MethodHandles.lookup());
    ownArguments =
        hasOwnHeaders(List.of())
            ? List.of()
            : OwnHeaders.candidates(file).filter(this::hasOwnHeaders).findFirst().orElse(List.of());
  }

  private boolean hasOwnHeaders(List<String> arguments) {
    try (Unit unit = start("#include <stddef.h>\n#include <stdarg.h>\n", arguments, false)) {
      return unit.errors().isEmpty();
    }
  }

  /** Returns the libclang that is installed on this machine. */
  public static synchronized Clang installed() {
    if (installed == null) {
      installed = search();
    }
    return installed;
  }

  /** Returns the libclang in that file. */
  public static Clang at(Path file) {
    try {
      return new Clang(Library.load(file), file);
    } catch (LoadException | BindingException e) {
      throw new BadInputException(
          file
              + " is not libclang "
              + OLDEST_VERSION
              + " or later. "
              + INSTALL
              + "\n"
              + e.getMessage(),
          e);
    }
  }

  private static Clang search() {
    List<String> names = new ArrayList<>();
    for (int version = OLDEST_VERSION; version <= NEWEST_VERSION; version++) {
      names.add("clang-" + version);
    }
    names.addAll(List.of("clang", "libclang", "libclang-13"));
    RuntimeException last = null;
    for (String name : names) {
      try {
        return new Clang(Library.load(name), null);
      } catch (LoadException | BindingException e) {
        last = e;
      }
    }
    throw new BadInputException(
        "libclang "
            + OLDEST_VERSION
            + " or later was not found. "
            + INSTALL
            + "\nOr name its file with --libclang.",
        requireNonNull(last));
  }

  /** Parses C source that is in no file. Its errors are the unit's {@link Unit#errors}. */
  public Unit parse(String source, List<String> arguments) {
    return parse(source, arguments, false);
  }

  /** Does the same, and if asked reads the bodies of functions too. */
  public Unit parse(String source, List<String> arguments, boolean withBodies) {
    return start(
        source, Stream.concat(arguments.stream(), ownArguments.stream()).toList(), withBodies);
  }

  private Unit start(String source, List<String> arguments, boolean withBodies) {
    CXIndex index = api.clang_createIndex(0, 0);
    api.clang_toggleCrashRecovery(false);
    Ref<CXTranslationUnit> unit = Ref.empty();
    int status =
        api.clang_parseTranslationUnit2(
            index,
            Unit.SOURCE,
            arguments.toArray(String[]::new),
            arguments.size(),
            new CXUnsavedFile(Unit.SOURCE, source, source.getBytes(StandardCharsets.UTF_8).length),
            1,
            LibClang.DETAILED_PREPROCESSING_RECORD
                | (withBodies ? 0 : LibClang.SKIP_FUNCTION_BODIES),
            unit);
    if (status != 0) {
      api.clang_disposeIndex(index);
      throw new BadInputException(
          "clang could not start with " + arguments + " (error " + status + ")");
    }
    return new Unit(api, index, requireNonNull(unit.get()));
  }
}
