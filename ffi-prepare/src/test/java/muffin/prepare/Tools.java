package muffin.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import muffin.api.CType;
import muffin.core.Library;
import muffin.types.std.StandardTypes;
import org.slf4j.Logger;

/** The programs that these tests run. */
final class Tools {
  static final List<Path> MUFFIN =
      Stream.of(CType.class, Library.class, StandardTypes.class, Logger.class)
          .map(Loaders::locationOf)
          .toList();

  record Outcome(int status, String text) {
    String succeeded() {
      assertThat(status).as(text).isZero();
      return text;
    }
  }

  private Tools() {}

  static String path(List<Path> first, Path... more) {
    return Stream.concat(first.stream(), Stream.of(more))
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  static Outcome prepare(Object... arguments) {
    return tool(new PrepareTool(), List.of(arguments));
  }

  /** Compiles the Java files of a folder. */
  static void compile(Path sources, Path classes, String pathOption, Path... needed)
      throws IOException {
    List<Object> arguments =
        new ArrayList<>(
            List.of("-g", "-proc:none", "-d", classes, pathOption, path(MUFFIN, needed)));
    try (Stream<Path> files = Files.walk(sources)) {
      files.filter(file -> file.toString().endsWith(".java")).forEach(arguments::add);
    }
    tool(ToolProvider.findFirst("javac").orElseThrow(), arguments).succeeded();
  }

  static Outcome run(List<?> command) throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(command.stream().map(Object::toString).toList())
            .redirectErrorStream(true)
            .start();
    child.getOutputStream().close();
    String text = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Outcome(child.waitFor(), text);
  }

  /** All that is in a folder, by its path there. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        contents.put(
            folder.relativize(file).toString(),
            Files.isDirectory(file)
                ? "folder"
                : HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        write(to.resolve(from.relativize(file)), Files.readAllBytes(file));
      }
    }
    return to;
  }

  static void write(Path file, byte[] contents) throws IOException {
    Files.createDirectories(file.getParent());
    Files.write(file, contents);
  }

  static void write(Path file, String text) throws IOException {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  static Outcome tool(ToolProvider tool, List<Object> arguments) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    int status =
        tool.run(out, out, arguments.stream().map(Object::toString).toArray(String[]::new));
    return new Outcome(status, text.toString());
  }
}
