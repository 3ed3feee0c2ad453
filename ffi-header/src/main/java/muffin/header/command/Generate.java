package muffin.header.command;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import muffin.core.error.LoadException;
import muffin.header.clang.Clang;
import muffin.header.hints.Hints;
import muffin.header.mapping.Binding;
import muffin.header.mapping.BindingTarget;
import muffin.header.mapping.BindingWriter;
import muffin.header.mapping.UsedBindings;
import muffin.header.model.BadInputException;
import muffin.header.model.Header;
import muffin.header.reading.Filter;
import muffin.header.reading.HeaderReader;
import muffin.header.reading.Selection;
import muffin.header.reading.Sources;
import muffin.header.shim.ShimCompiler;
import muffin.header.shim.ShimSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line, and the way from a header to a file. */
@Command(
    name = "muffin generate",
    description = "Writes the Java declarations of C headers, as one interface.",
    sortOptions = false,
    sortSynopsis = false,
    usageHelpWidth = 100)
public final class Generate implements Callable<Integer> {
  @Parameters(
      paramLabel = "HEADER",
      arity = "1..*",
      description = "A file, or a name as in #include, such as sys/stat.h.")
  private List<String> headers = new ArrayList<>();

  @Option(
      names = "--library",
      paramLabel = "NAME",
      required = true,
      description = "The library to call: a short name such as z, or a path.")
  private String library = "";

  @Option(
      names = "--package",
      paramLabel = "P",
      required = true,
      description = "The package of the interface.")
  private String packageName = "";

  @Option(
      names = "--name",
      paramLabel = "N",
      required = true,
      description = "The name of the interface.")
  private String name = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The source folder to write in.")
  private Path folder = Path.of("");

  @Option(names = "-I", paramLabel = "DIR", description = "Look for headers in this folder too.")
  private List<String> includeFolders = new ArrayList<>();

  @Option(names = "-D", paramLabel = "MACRO[=VALUE]", description = "Define a macro.")
  private List<String> definitions = new ArrayList<>();

  @Option(
      names = "--hints",
      paramLabel = "FILE",
      description = "What the headers cannot say, such as who frees a result.")
  private @Nullable Path hintsFile;

  @Option(
      names = "--suggest-hints",
      paramLabel = "FILE",
      arity = "0..1",
      description =
          "Write a new file of hints to start from, all commented out. The default is DIR/N.hints.")
  private @Nullable String suggestionsFile;

  @Option(
      names = "--shim",
      paramLabel = "DIR",
      description =
          "Also bind inline functions and macros, through C that is written and compiled there.")
  private @Nullable Path shimFolder;

  @Option(
      names = "--cc",
      paramLabel = "PROGRAM",
      description = "The C compiler for the shim, in place of CC.")
  private @Nullable String compiler;

  @Option(
      names = "--uses",
      paramLabel = "P.N",
      description = "Take the types that this interface, in the same --out, already has.")
  private List<String> usedNames = new ArrayList<>();

  @Option(
      names = "--views",
      description =
          "Give every struct a view, whose setters chain and whose structs are views too.")
  private boolean hasAllViews;

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "Take only these names, and the types that they need.")
  private List<String> includedNames = new ArrayList<>();

  @Option(names = "--exclude", paramLabel = "GLOB", description = "Leave out these names.")
  private List<String> excludedNames = new ArrayList<>();

  @Option(
      names = "--include-file",
      paramLabel = "GLOB",
      description = "Also take what these included files declare.")
  private List<String> includedFiles = new ArrayList<>();

  @Option(
      names = "--exclude-file",
      paramLabel = "GLOB",
      description = "Leave out what these files declare.")
  private List<String> excludedFiles = new ArrayList<>();

  @Option(
      names = "--libclang",
      paramLabel = "FILE",
      description = "Use this libclang, and not the installed one.")
  private @Nullable Path libclang;

  @Option(
      names = "--list-inputs",
      paramLabel = "FILE",
      description = "Write there the path of each file that the run has read.")
  private @Nullable Path inputsFile;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this text.")
  @SuppressWarnings("UnusedVariable") // picocli reads it.
  private boolean help;

  private final PrintWriter out;
  private final PrintWriter err;

  private Generate(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  /** Runs the tool, and returns 0, or 1 for bad input, or 2 for a wrong command line. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      return new CommandLine(new Generate(out, err))
          .setExpandAtFiles(false)
          .setOut(out)
          .setErr(err)
          .execute(arguments);
    } finally {
      out.flush();
      err.flush();
    }
  }

  @Override
  public Integer call() {
    try {
      generate();
      return 0;
    } catch (BadInputException e) {
      err.println("muffin generate: " + e.getMessage());
      return 1;
    } catch (InvalidPathException e) {
      err.println(
          "muffin generate: " + e.getMessage() + ". If the path has accents, set LC_ALL=C.UTF-8.");
      return 1;
    }
  }

  private void generate() {
    BindingTarget target = new BindingTarget(packageName, name, library);
    Hints hints = hintsFile == null ? Hints.none() : Hints.read(hintsFile);
    Selection selection =
        new Selection(
            Filter.ofNames("--include", includedNames),
            Filter.ofNames("--exclude", excludedNames),
            Filter.ofFiles("--include-file", includedFiles),
            Filter.ofFiles("--exclude-file", excludedFiles));
    Sources sources = new Sources(headers, includeFolders, definitions);
    UsedBindings used = new UsedBindings(usedNames, folder, target);
    Optional<Path> suggestions = suggestions();
    Predicate<String> isExported = exports(target);
    Header header =
        HeaderReader.read(
            libclang == null ? Clang.installed() : Clang.at(libclang),
            sources,
            selection,
            new HeaderReader.Shimming(shimFolder != null, isExported, hints));
    String title =
        headers.stream()
            .map(path -> String.valueOf(Path.of(path).getFileName()))
            .collect(Collectors.joining(", "));
    Binding binding =
        BindingWriter.write(header, title, target, hints, used, isExported, hasAllViews);
    if (binding.isEmpty()) {
      Summary.printSkipped(out, binding);
      throw new BadInputException(
          "nothing in " + title + " was bound. " + Summary.remedy(header, binding));
    }

    List<Path> written = new ArrayList<>();
    if (shimFolder != null && !binding.shimmed().isEmpty()) {
      ShimSource shim = new ShimSource(sources, binding.shimmed());
      ShimCompiler shimCompiler = new ShimCompiler(compiler, target);
      byte[] compiled = shimCompiler.compile(shim);
      written.add(OutputFile.replace(shimFolder.resolve(target.shimName() + ".c"), shim.text()));
      written.add(OutputFile.replace(shimFolder.resolve(shimCompiler.resource()), compiled));
    }
    written.add(
        OutputFile.replace(
            folder.resolve(packageName.replace('.', '/')).resolve(name + ".java"),
            binding.source()));
    suggestions.ifPresent(
        file -> written.add(OutputFile.replace(file, binding.suggestions().text())));
    if (inputsFile != null) {
      OutputFile.replace(inputsFile, inputs(header, used, target));
    }
    Summary.print(out, header, binding, hints, written);
  }

  private Optional<Path> suggestions() {
    Optional<Path> file =
        Optional.ofNullable(suggestionsFile)
            .map(path -> path.isEmpty() ? folder.resolve(name + ".hints") : Path.of(path));
    if (file.filter(Files::exists).isPresent()) {
      throw new BadInputException(
          "--suggest-hints would replace "
              + file.get()
              + ", which may hold your own work. Name a new file.");
    }
    return file;
  }

  private String inputs(Header header, UsedBindings used, BindingTarget target) {
    List<Path> files = new ArrayList<>(used.files());
    header.inputs().forEach(path -> files.add(Path.of(path)));
    Stream.of(hintsFile, libclang, target.isPath() ? Path.of(library) : null)
        .filter(Objects::nonNull)
        .forEach(files::add);
    return files.stream()
        .map(file -> file.toAbsolutePath() + "\n")
        .distinct()
        .sorted()
        .collect(Collectors.joining());
  }

  private Predicate<String> exports(BindingTarget target) {
    try {
      return target.load()::has;
    } catch (LoadException e) {
      err.println(
          "muffin generate: warning: no function is marked @Weak, as the library could not be asked what it exports.\n"
              + e.getMessage());
      return _ -> true;
    }
  }
}
