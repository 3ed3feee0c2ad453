package muffin.bench.startup;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import muffin.bench.peer.Workshop;
import muffin.bench.report.Contender;

/**
 * A C library of many functions, and small programs that bind it and print the result of one call.
 * Each is made from a template beside this class when it is first needed.
 */
public final class Programs {
  /** The jars that each program gets, so that none pays for opening another's. */
  private static final Map<Contender, String> JARS =
      Map.of(
          Contender.MUFFIN,
          "(muffin|ffi)-(api|core|types-std)|slf4j-api",
          Contender.FLOOR,
          "(muffin|ffi)-(api|types-std)",
          Contender.JNR,
          "jnr-|jffi-|asm-",
          Contender.JNA,
          "jna-");

  private final int count;
  private final List<Prototype> functions;
  private final List<Prototype> warmUp = Prototype.mixed(30, 2);

  /** Describes a library of that many functions. */
  public Programs(int count) {
    this.count = count;
    // The templates declare one more: the function that is called.
    this.functions = Prototype.mixed(count - 1, 1);
  }

  int count() {
    return count;
  }

  /** {@return the command that runs a template's program} */
  List<String> command(String program, Contender contender, List<String> jvmOptions)
      throws IOException {
    Path folder = Files.createDirectories(Workshop.folder().resolve("startup-" + count));
    Path library = folder.resolve("libmany.so");
    if (!Files.exists(library)) {
      Path source = fill("many.c", folder, Prototype::defineInC);
      Workshop.compile(library, List.of(source.toString()));
    }
    Path classes = Files.createDirectories(folder.resolve(program));
    String classPath = classPath(classes, contender);
    if (!Files.exists(classes.resolve(program + ".class"))) {
      compile(
          fill(program + ".java", classes, function -> declare(function, contender)), classPath);
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // Under the default, a warning about JNR-FFI's use of Unsafe would be printed.
    if (contender == Contender.JNR) {
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    command.addAll(jvmOptions);
    command.addAll(
        List.of(
            "--enable-native-access=ALL-UNNAMED", "-cp", classPath, program, library.toString()));
    return command;
  }

  private static String declare(Prototype function, Contender contender) {
    return switch (contender) {
      case JNA -> "static native " + function.declare(kind -> kind.jna) + ";";
      case JNR -> function.declare(kind -> kind.jnr) + ";";
      default -> function.declare(kind -> kind.muffin) + ";";
    };
  }

  private Path fill(String file, Path folder, Function<Prototype, String> line) throws IOException {
    String text =
        Workshop.resource(Programs.class, file + ".template")
            .replace("@FUNCTIONS@", functions.stream().map(line).collect(Collectors.joining("\n")))
            .replace("@WARM_UP@", warmUp.stream().map(line).collect(Collectors.joining("\n")));
    return Files.writeString(folder.resolve(file), text);
  }

  private static String classPath(Path classes, Contender contender) {
    Stream<String> jars =
        Optional.ofNullable(JARS.get(contender)).map(Pattern::compile).stream()
            .flatMap(wanted ->
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                    .filter(wanted.asPredicate()));
    return Stream.concat(Stream.of(classes.toString()), jars)
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static void compile(Path source, String classPath) throws IOException {
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    if (javac.run(System.err, System.err, "-proc:none", "-cp", classPath, source.toString()) != 0) {
      throw new IOException("javac cannot compile " + source);
    }
  }
}
