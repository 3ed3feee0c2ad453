package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of the tool, in this JVM. It writes the interface {@code gen.Lib}. */
record Run(int status, String out, String err, Path folder) {

  static Run of(Path folder, String library, String... arguments) {
    List<String> all =
        new ArrayList<>(
            List.of(
                "--library",
                library,
                "--package",
                "gen",
                "--name",
                "Lib",
                "--out",
                folder.toString()));
    all.addAll(List.of(arguments));
    return withOnly(folder, all.toArray(String[]::new));
  }

  static Run withOnly(Path folder, String... arguments) {
    String libclang = System.getProperty("muffin.header.libclang", "");
    List<String> all = new ArrayList<>(List.of(arguments));
    if (!libclang.isEmpty() && all.stream().noneMatch(each -> each.startsWith("--libclang"))) {
      all.addFirst("--libclang=" + libclang);
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        ToolProvider.findFirst("muffin-generate")
            .orElseThrow()
            .run(new PrintWriter(out), new PrintWriter(err), all.toArray(String[]::new));
    return new Run(status, out.toString(), err.toString(), folder);
  }

  /** Runs it on a header of this text, against libc. */
  static Run ofText(Path folder, String header, String... arguments) throws IOException {
    Path file = Files.writeString(folder.resolve("lib.h"), header);
    return of(
        folder,
        "c",
        Stream.concat(Stream.of(file.toString()), Stream.of(arguments)).toArray(String[]::new));
  }

  /** Runs it on NAME.h beside the tests, against the library that gcc makes of NAME.c. */
  static Run ofFixture(Path folder, String name, String... arguments) throws Exception {
    Path library = folder.resolve("lib" + name + ".so");
    command(
        "gcc",
        "-shared",
        "-fPIC",
        "-Wno-psabi",
        "-o",
        library.toString(),
        fixture(name + ".c").toString());
    return of(
        folder,
        library.toString(),
        Stream.concat(Stream.of(fixture(name + ".h").toString()), Stream.of(arguments))
            .toArray(String[]::new));
  }

  /** Runs it on a header and hints of these texts, against the library that gcc makes of the C. */
  static Run ofSources(Path folder, String header, String c, String hints, String... arguments)
      throws IOException {
    Path file = Files.writeString(folder.resolve("lib.h"), header);
    Path source = Files.writeString(folder.resolve("lib.c"), "#include \"lib.h\"\n" + c);
    Path library = Files.createTempFile(folder, "lib", ".so");
    command("gcc", "-shared", "-fPIC", "-I" + folder, "-o", library.toString(), source.toString());
    return of(
        folder,
        library.toString(),
        Stream.concat(Stream.of(file.toString(), hints(folder, hints)), Stream.of(arguments))
            .toArray(String[]::new));
  }

  /** Writes hints, and returns the option that names them. */
  static String hints(Path folder, String text) throws IOException {
    return "--hints="
        + Files.writeString(Files.createDirectories(folder).resolve("lib.hints"), text);
  }

  /** Returns the option that puts a shim where {@link #compile} has its class path. */
  static String shim(Path folder) {
    return "--shim=" + folder.resolve("classes");
  }

  /** Returns the output of a program that must succeed. */
  static String command(String... command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.onExit().join().exitValue()).as(output).isZero();
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Has gcc list the functions in the files that the tool says it read, inline ones too. */
  Set<String> functionsByGcc(List<String> headers, List<String> options) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("all.c"),
            headers.stream()
                .map(header -> "#include <" + header + ">\n")
                .collect(Collectors.joining()));
    Path list = folder.resolve("functions.txt");
    List<String> command =
        new ArrayList<>(
            List.of("gcc", "-fsyntax-only", "-aux-info", list.toString(), source.toString()));
    command.addAll(options);
    command(command.toArray(String[]::new));
    List<String> files =
        List.of(
            out.lines()
                .filter(line -> line.startsWith("Read "))
                .findFirst()
                .orElseThrow()
                .substring("Read ".length())
                .split(", ", -1));
    return Pattern.compile("/\\* (\\S+):\\d+:\\w+ \\*/ (?:extern|static) .*?(\\w+) \\((?!\\*)")
        .matcher(Files.readString(list))
        .results()
        .filter(match -> files.contains(match.group(1)))
        .map(match -> match.group(2))
        .collect(Collectors.toCollection(HashSet::new));
  }

  static Path fixture(String name) {
    return Path.of(
        System.getProperty("muffin.root"), "ffi-header/src/test/java/muffin/header", name);
  }

  Path file() {
    return folder.resolve("gen/Lib.java");
  }

  String source() throws IOException {
    assertThat(status).as(err).isZero();
    return Files.readString(file());
  }

  /** Returns the source with each run of white space as one space. */
  String flatSource() throws IOException {
    return source().replaceAll("\\s+", " ");
  }

  Compiled compile() throws Exception {
    assertThat(status).as(err).isZero();
    return Compiled.of(file(), folder.resolve("classes"));
  }
}
