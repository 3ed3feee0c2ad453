package muffin.header.clang;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import muffin.api.Ref;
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
  private static final int NEWEST_VERSION = 24;
  private static final String INSTALL =
      "On Debian or Ubuntu, install it with: sudo apt-get install libclang1-14 libclang-common-14-dev";

  private static @Nullable Clang installed;

  private final LibClang api;

  interface Environment {
    int setenv(String name, String value, int overwrite);
  }

  private Clang(Library library) {
    // Clang would otherwise replace the signal handlers that the JVM depends on.
    Library.system()
        .bind(Environment.class, MethodHandles.lookup())
        .setenv("LIBCLANG_DISABLE_CRASH_RECOVERY", "1", 0);
    api = library.bind(LibClang.class, MethodHandles.lookup());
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
      return new Clang(Library.load(file));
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
    names.add("clang");
    RuntimeException last = null;
    for (String name : names) {
      try {
        return new Clang(Library.load(name));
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
    CXIndex index = api.clang_createIndex(0, 0);
    Ref<CXTranslationUnit> unit = Ref.empty();
    int status =
        api.clang_parseTranslationUnit2(
            index,
            Unit.SOURCE,
            arguments.toArray(String[]::new),
            arguments.size(),
            new CXUnsavedFile(Unit.SOURCE, source, source.getBytes(StandardCharsets.UTF_8).length),
            1,
            LibClang.DETAILED_PREPROCESSING_RECORD | LibClang.SKIP_FUNCTION_BODIES,
            unit);
    if (status != 0) {
      api.clang_disposeIndex(index);
      throw new BadInputException(
          "clang could not start with " + arguments + " (error " + status + ")");
    }
    return new Unit(api, index, requireNonNull(unit.get()));
  }
}
