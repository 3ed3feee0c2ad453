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
 * A C library of many functions, and small programs that bind it and call some of them once. Each
 * is made from a template beside this class when it is first needed.
 */
public final class Programs {
  private static final String MUFFIN_JARS = "(muffin|ffi)-(api|core|types-std)|slf4j-api";

  /** The jars that each program gets, so that none pays for opening another's. */
  private static final Map<Contender, String> JARS =
      Map.of(
          Contender.MUFFIN,
          MUFFIN_JARS,
          Contender.PREPARED,
          MUFFIN_JARS,
          Contender.JNR,
          "jnr-|jffi-|asm-",
          Contender.JNA,
          "jna-",
          Contender.PROXY,
          "jna-");

  private final int count;
  private final int called;
  private final List<Prototype> functions;
  private final List<Prototype> warmUp = Prototype.mixed(30, 2);

  /** Describes a library of that many functions, of which some are called. */
  public Programs(int count, int called) {
    this.called = called;
    this.count = count;
    // The templates declare one more: the function that is called last.
    this.functions = Prototype.mixed(count - 1, 1);
  }

  int count() {
    return count;
  }

  int called() {
    return called;
  }

  /** {@return the command that runs a template's program} */
  List<String> command(String program, Contender contender, List<String> jvmOptions)
      throws IOException {
    Path folder =
        Files.createDirectories(Workshop.folder().resolve("startup-" + count + "-" + called));
    Path library = folder.resolve("libmany.so");
    if (!Files.exists(library)) {
      Path source = fill("many.c", folder, Prototype::defineInC, _ -> "");
      Workshop.compile(library, List.of(source.toString()));
    }
    Path classes = Files.createDirectories(folder.resolve(program + "-" + contender.id()));
    String classPath = classPath(classes, contender);
    if (!Files.exists(classes.resolve(program + ".class"))) {
      compile(
          fill(
              program + ".java",
              classes,
              function -> declare(function, contender),
              function -> call(function, contender)),
          classPath);
      if (contender == Contender.PREPARED) {
        run(
            ToolProvider.findFirst("muffin-prepare").orElseThrow(),
            "--only",
            classes.toString(),
            program + "$Many");
      }
    }
    List<String> command = new ArrayList<>();
    command.add(Workshop.java());
    if (contender == Contender.PREPARED) {
      command.add("-Dmuffin.prepared=require");
    }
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
      case PROXY -> function.declare(kind -> kind.jna) + ";";
      case JNR -> function.declare(kind -> kind.jnr) + ";";
      default -> function.declare(kind -> kind.muffin) + ";";
    };
  }

  private static String call(Prototype function, Contender contender) {
    return switch (contender) {
      case FFM -> function.callByHand();
      case JNA -> function.name() + function.arguments() + ";";
      default -> "many." + function.name() + function.arguments() + ";";
    };
  }

  private Path fill(
      String file, Path folder, Function<Prototype, String> line, Function<Prototype, String> call)
      throws IOException {
    String text =
        Workshop.resource(Programs.class, file + ".template")
            .replace("@FUNCTIONS@", functions.stream().map(line).collect(Collectors.joining("\n")))
            .replace(
                "@CALLS@",
                functions.stream().limit(called - 1L).map(call).collect(Collectors.joining("\n")))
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
    run(
        ToolProvider.findFirst("javac").orElseThrow(),
        "-proc:none",
        "-cp",
        classPath,
        source.toString());
  }

  private static void run(ToolProvider tool, String... arguments) throws IOException {
    if (tool.run(System.err, System.err, arguments) != 0) {
      throw new IOException(tool.name() + " failed on " + String.join(" ", arguments));
    }
  }
}
