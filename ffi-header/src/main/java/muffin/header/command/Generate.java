package muffin.header.command;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import muffin.core.error.LoadException;
import muffin.header.clang.Clang;
import muffin.header.hints.Hints;
import muffin.header.mapping.Binding;
import muffin.header.mapping.BindingTarget;
import muffin.header.mapping.BindingWriter;
import muffin.header.model.BadInputException;
import muffin.header.model.Header;
import muffin.header.reading.Filter;
import muffin.header.reading.HeaderReader;
import muffin.header.reading.Selection;
import muffin.header.reading.Sources;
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
    } catch (BadInputException | InvalidPathException e) {
      err.println("muffin generate: " + e.getMessage());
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
    Header header =
        HeaderReader.read(
            libclang == null ? Clang.installed() : Clang.at(libclang),
            new Sources(headers, includeFolders, definitions),
            selection);
    String title =
        headers.stream()
            .map(path -> path.replaceFirst(".*/", ""))
            .collect(Collectors.joining(", "));
    Binding binding = BindingWriter.write(header, title, target, hints, exports(target));
    Path file = folder.resolve(packageName.replace('.', '/')).resolve(name + ".java");
    OutputFile.replace(file, binding.source());
    Summary.print(out, header, binding, file);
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
