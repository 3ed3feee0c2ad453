package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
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
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        ToolProvider.findFirst("muffin-generate")
            .orElseThrow()
            .run(new PrintWriter(out), new PrintWriter(err), arguments);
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
    Process gcc =
        new ProcessBuilder(
                "gcc",
                "-shared",
                "-fPIC",
                "-Wno-psabi",
                "-o",
                library.toString(),
                fixture(name + ".c").toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(gcc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(gcc.waitFor()).as(output).isZero();
    return of(
        folder,
        library.toString(),
        Stream.concat(Stream.of(fixture(name + ".h").toString()), Stream.of(arguments))
            .toArray(String[]::new));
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
