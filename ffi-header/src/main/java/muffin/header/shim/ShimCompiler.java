package muffin.header.shim;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.error.LoadException;
import muffin.header.mapping.BindingTarget;
import muffin.header.model.BadInputException;
import org.jspecify.annotations.Nullable;

/** Compiles a shim with the C compiler of this machine, which takes gcc's options. */
public final class ShimCompiler {
  private static final String SYSTEM = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
  private static final boolean IS_LINUX = SYSTEM.startsWith("linux");
  private static final List<String> USUAL = List.of("cc", "gcc", "clang");
  private static final int MOST_LINES_SHOWN = 40;

  private final List<List<String>> candidates;
  private final BindingTarget target;

  /** Takes the compiler that the user named, or else {@code CC}, or else the first of the usual. */
  public ShimCompiler(@Nullable String program, BindingTarget target) {
    String variable = Objects.requireNonNullElse(System.getenv("CC"), "").strip();
    this.candidates =
        program != null
            ? List.of(List.of(program))
            : variable.isEmpty()
                ? USUAL.stream().map(List::of).toList()
                : List.of(List.of(variable.split("\\s+", -1)));
    this.target = target;
  }

  /** Returns where {@code Library.loadResource} looks for the shim on this platform. */
  public String resource() {
    String system =
        SYSTEM.startsWith("mac") ? "macos" : SYSTEM.startsWith("windows") ? "windows" : SYSTEM;
    String processor = System.getProperty("os.arch", "").replace("amd64", "x86_64");
    return "META-INF/native/"
        + system
        + "-"
        + processor
        + "/"
        + System.mapLibraryName(target.shimName());
  }

  /** Returns the bytes of a library that is known to load. */
  public byte[] compile(ShimSource source) {
    try {
      Path folder = Files.createTempDirectory("muffin-shim");
      Path file = folder.resolve(target.shimName() + ".c");
      Path library = folder.resolve(System.mapLibraryName(target.shimName()));
      try {
        Files.writeString(file, source.text());
        List<String> arguments = new ArrayList<>(List.of("-shared", "-fPIC", "-O2", "-s"));
        arguments.addAll(source.options());
        arguments.addAll(List.of("-o", library.toString(), file.toString()));
        arguments.addAll(libraries());
        run(arguments, source, file);
        checkLoads(library);
        return Files.readAllBytes(library);
      } finally {
        for (Path made : List.of(file, library, folder)) {
          Files.deleteIfExists(made);
        }
      }
    } catch (IOException e) {
      throw new BadInputException("cannot compile the shim in a temporary folder: " + e, e);
    }
  }

  private List<String> libraries() {
    List<String> arguments = new ArrayList<>(IS_LINUX ? List.of("-Wl,--no-as-needed") : List.of());
    if (target.isPath()) {
      arguments.add(
          target.library().startsWith("-") || target.library().startsWith("@")
              ? "./" + target.library()
              : target.library());
    } else if (!target.isSystem()) {
      Stream.of(System.getProperty("java.library.path", "").split(File.pathSeparator, -1))
          .filter(folder -> !folder.isEmpty())
          .forEach(folder -> arguments.add("-L" + folder));
      // The file's own name works where no development package has added a libz.so.
      arguments.add(IS_LINUX ? "-l:" + loaded() : "-l" + target.library());
    }
    arguments.add("-lm");
    return arguments;
  }

  private Library loaded() {
    try {
      return target.load();
    } catch (LoadException e) {
      throw new BadInputException(
          "a shim is linked to its library, so that must be installed.\n" + e.getMessage(), e);
    }
  }

  private void run(List<String> arguments, ShimSource source, Path file) throws IOException {
    Process process = start(arguments);
    try {
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new BadInputException(
            failure(output.replace(file.getParent() + File.separator, ""), source));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BadInputException("interrupted while the shim was compiled", e);
    } finally {
      process.destroy();
    }
  }

  private Process start(List<String> arguments) {
    IOException last = null;
    for (List<String> program : candidates) {
      try {
        return new ProcessBuilder(Stream.concat(program.stream(), arguments.stream()).toList())
            .redirectErrorStream(true)
            .start();
      } catch (IOException e) {
        last = e;
      }
    }
    throw new BadInputException(
        "--shim needs a C compiler, and cannot run "
            + candidates.stream().map(List::getFirst).collect(Collectors.joining(" or "))
            + ". Install one (on Debian: sudo apt-get install gcc), or name it with --cc.",
        Objects.requireNonNull(last));
  }

  private String failure(String output, ShimSource source) {
    StringJoiner message = new StringJoiner("\n").add("the shim does not compile:");
    output.lines().limit(MOST_LINES_SHOWN).forEach(message::add);
    Pattern.compile(Pattern.quote(target.shimName()) + "\\.c:(\\d+)")
        .matcher(output)
        .results()
        .flatMap(place -> source.originOf(Integer.parseInt(place.group(1))).stream())
        .distinct()
        .limit(MOST_LINES_SHOWN)
        .forEach(origin -> message.add("That is for " + origin.place() + ": " + origin.code()));
    return message
        .add("Mend the hint, leave the name out with --exclude, or try another compiler with --cc.")
        .toString();
  }

  /** A linker lets a shared library name symbols that nothing defines. */
  private void checkLoads(Path shim) {
    loaded();
    try (Session session = Session.confined()) {
      Library.load(shim, session);
    } catch (LoadException e) {
      throw new BadInputException(
          "the shim compiles, but does not load. Leave out the macro that needs what is missing.\n"
              + e.getMessage(),
          e);
    }
  }
}
