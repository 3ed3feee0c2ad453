package muffin.testkit.compiler;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compiles headers together with questions about them. Nothing is linked or run, so a cross
 * compiler serves as well.
 *
 * @param command the program and its options; no shell sees them
 * @param headers names that the caller has found safe between {@code <} and {@code >}
 */
public record HeaderCompiler(List<String> command, List<String> headers) {
  private static final int TIMEOUT_MINUTES = 5;
  private static final String VARIABLE = "muffin_question_";
  private static final Pattern REJECTED =
      Pattern.compile(
          "^(" + VARIABLE + "\\d+):[\\d:]+ (?:error|note: in expansion of macro)",
          Pattern.MULTILINE);
  private static final Pattern ASM_LABEL =
      Pattern.compile("\\b(?:__asm__|__asm|asm)\\s*\\(([\\s\"\\w$.]*)\\)");
  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Run(boolean succeeded, String messages, byte[] output) {}

  /** The first of {@code cc}, {@code gcc} and {@code clang} on the path. */
  public static String defaultProgram() {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Stream.of("cc", "gcc", "clang")
        .filter(name ->
            Arrays.stream(path.split(File.pathSeparator, -1))
                .anyMatch(folder ->
                    new File(folder, name).canExecute()
                        || new File(folder, name + ".exe").isFile()))
        .findFirst()
        .orElse("cc");
  }

  /** Asks all questions at once, and again without those that the compiler rejects. */
  public Answers ask(Collection<Question> questions) {
    if (questions.isEmpty()) {
      return new Answers();
    }
    Map<String, Question> open = new LinkedHashMap<>();
    for (Question question : new LinkedHashSet<>(questions)) {
      open.put(VARIABLE + open.size(), question);
    }
    List<String> options =
        new ArrayList<>(
            List.of("-c", "-O0", "-w", "-g", "-gdwarf-4", "-gz=none", "-fno-lto", "-fno-builtin"));
    while (true) {
      // The first variable makes sure that there is debug information.
      StringBuilder source =
          new StringBuilder(Question.PRELUDE + includes()).append("int muffin_header_check = 1;\n");
      open.forEach((variable, question) ->
          source.append("#line 1 \"" + variable + "\"\n").append(question.source(variable)));
      Run run = run(source.toString(), options);
      if (run.succeeded()) {
        return new Answers(ObjectFile.of(run.output()), open);
      }
      Set<String> rejected =
          REJECTED
              .matcher(run.messages())
              .results()
              .map(error -> error.group(1))
              .collect(Collectors.toSet());
      if (!open.keySet().removeAll(rejected)) {
        throw failure(run);
      }
      if (run.messages()
          .contains("-ferror-limit")) { // clang stops early, and gcc has no such option.
        options.add("-ferror-limit=0");
      }
    }
  }

  /** For each asm label in the headers, the words of its declaration, one of which it renames. */
  public Map<String, List<String>> asmLabels() {
    Run run = run(includes(), List.of("-E", "-P", "-w"));
    if (!run.succeeded()) {
      throw failure(run);
    }
    String text = new String(run.output(), StandardCharsets.UTF_8);
    Map<String, List<String>> labels = new HashMap<>();
    for (Matcher label = ASM_LABEL.matcher(text); label.find(); ) {
      String declaration = text.substring(text.lastIndexOf(';', label.start()) + 1, label.start());
      String symbol = label.group(1).replaceAll("[\\s\"]", "");
      List<String> words = WORD.matcher(declaration).results().map(word -> word.group()).toList();
      // On macOS a label has an underscore that is no part of the symbol's name.
      for (String name : Set.copyOf(List.of(symbol, symbol.replaceFirst("^_", "")))) {
        labels.computeIfAbsent(name, _ -> new ArrayList<>()).addAll(words);
      }
    }
    return labels;
  }

  private String includes() {
    return headers.stream()
        .map(header -> "#include <" + header + ">\n")
        .collect(Collectors.joining());
  }

  private AssertionError failure(Run run) {
    return new AssertionError(
        String.join(" ", command)
            + " cannot compile "
            + String.join(", ", headers)
            + ". Check the include folders, the defines and the order of the headers.\n"
            + run.messages().lines().limit(20).collect(Collectors.joining("\n")));
  }

  private Run run(String source, List<String> options) {
    try {
      Path folder = Files.createTempDirectory("muffin-header-check");
      Path input = folder.resolve("check.c");
      Path output = folder.resolve("check.out");
      Path messages = folder.resolve("messages.txt");
      try {
        Files.writeString(input, source);
        List<String> line = new ArrayList<>(command);
        line.addAll(options);
        line.addAll(List.of("-o", output.toString(), input.toString()));
        ProcessBuilder builder =
            new ProcessBuilder(line).redirectErrorStream(true).redirectOutput(messages.toFile());
        builder.environment().put("LC_ALL", "C"); // Its messages are parsed.
        boolean succeeded = await(builder.start()) == 0 && Files.exists(output);
        return new Run(
            succeeded,
            new String(Files.readAllBytes(messages), StandardCharsets.UTF_8),
            succeeded ? Files.readAllBytes(output) : new byte[0]);
      } finally {
        try (Stream<Path> files = Files.walk(folder)) {
          for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(file);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot run the C compiler "
              + command.getFirst()
              + ". Install gcc or clang, or name one with HeaderCheck.withCompiler.",
          e);
    }
  }

  private int await(Process process) {
    try {
      if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
        throw new IllegalStateException(
            command.getFirst() + " did not finish in " + TIMEOUT_MINUTES + " minutes");
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while " + command.getFirst() + " ran", e);
    } finally {
      process.destroyForcibly();
    }
  }
}
