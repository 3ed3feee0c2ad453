package muffin.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import muffin.bench.report.Chart;
import muffin.bench.report.Contender;
import muffin.bench.report.Machine;
import muffin.bench.report.Page;
import muffin.bench.report.Report;
import muffin.bench.report.Row;
import muffin.bench.report.Units;
import muffin.bench.run.Effort;
import muffin.bench.run.Trial;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks that the contenders agree, measures them, and prints the report. */
@Command(
    name = "./muffin bench",
    sortOptions = false,
    description = "Measures Muffin beside other ways to call C, and prints Markdown tables.")
public final class Main implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "REGEX",
      description = "Run the cases with a match in their name. Default: all.")
  Pattern cases = Pattern.compile("");

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "WHO",
      description = "Run only these: ${COMPLETION-CANDIDATES}.")
  List<Contender> only = new ArrayList<>();

  @Option(names = "--quick", description = "One fork of about 2 s for each benchmark.")
  boolean quick;

  @Option(names = "--forks", paramLabel = "N", description = "Forks of each contender. Default: 5.")
  @Nullable Integer forks;

  @Option(
      names = "--jvm",
      paramLabel = "ARG",
      description = "An option for each measured JVM. What they print goes to target/bench.log.")
  List<String> jvmOptions = new ArrayList<>();

  @Option(
      names = "--write",
      description =
          "Rewrite the tables of performance.md, and draw speed.svg, in module-info-docs.")
  boolean write;

  @Option(names = "--list", description = "List the cases and their contenders.")
  boolean list;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final Path root = Path.of(System.getProperty("muffin.root", "."));
  private final Path docs = root.resolve("module-info-docs");
  private final Page page = new Page(docs.resolve("performance.md"));
  private final PrintStream out = new PrintStream(System.out, true, UTF_8);
  private final PrintStream progress = new PrintStream(System.err, true, UTF_8);
  private final String command;
  private boolean failed;

  private Main(String[] arguments) {
    command = ("./muffin bench " + String.join(" ", arguments)).strip();
  }

  /** Exits with 0 unless something could not be measured. A missed target is not a failure. */
  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Main(arguments))
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    List<Trial> trials = select();
    if (trials.isEmpty()) {
      return refuse(
          "no case matches \"" + cases + "\" with those contenders. See ./muffin bench --list.");
    }
    if (forks != null && forks < 1) {
      return refuse("--forks must be at least 1.");
    }
    if (list) {
      trials.forEach(trial ->
          out.printf(
              "%-16s %-45s %s%n",
              trial.subject().name(),
              trial.subject().title(),
              String.join(",", trial.contenders().stream().map(Contender::id).toList())));
      return 0;
    }
    if (write) {
      try {
        page.check();
      } catch (IOException e) {
        return refuse(String.valueOf(e.getMessage()));
      }
    }
    Path logFile = Files.createDirectories(root.resolve("target")).resolve("bench.log");
    try (PrintStream log = new PrintStream(logFile.toFile(), UTF_8)) {
      Effort effort =
          quick
              ? new Effort(forks == null ? 1 : forks, 5, 3, 120, 3, jvmOptions, log)
              : new Effort(forks == null ? 5 : forks, 5, 5, 130, 11, jvmOptions, log);
      progress.println("JMH's own output goes to " + logFile);
      publish(effort, measure(agreeing(trials), effort));
    }
    return failed ? 1 : 0;
  }

  private List<Trial> select() {
    return Catalog.all().stream()
        .filter(subject -> cases.matcher(subject.name()).find())
        .map(subject ->
            new Trial(
                subject,
                subject.contenders().stream()
                    .filter(who -> only.isEmpty() || only.contains(who))
                    .toList()))
        .filter(trial -> !trial.contenders().isEmpty())
        .toList();
  }

  private List<Trial> agreeing(List<Trial> trials) {
    progress.println("Checking that the contenders return the same results");
    List<Trial> agreeing = new ArrayList<>();
    for (Trial trial : trials) {
      try {
        trial.checkAgreement();
        agreeing.add(trial);
      } catch (Exception e) {
        drop(trial, e);
      }
    }
    return agreeing;
  }

  private List<Row> measure(List<Trial> trials, Effort effort) {
    List<Row> rows = new ArrayList<>();
    for (Trial trial : trials) {
      progress.printf(
          "%2d/%d %-16s", trials.indexOf(trial) + 1, trials.size(), trial.subject().name());
      try {
        Row row = trial.measure(effort);
        row.figures()
            .forEach((who, figure) ->
                progress.print("  " + who.id() + " " + Units.time(figure.nanos())));
        progress.println();
        rows.add(row);
      } catch (Exception e) {
        drop(trial, e);
      }
    }
    return rows;
  }

  private void publish(Effort effort, List<Row> rows) throws IOException {
    String report =
        Report.of(
            "Measured by `" + command + "` on " + Machine.describe() + ".\n" + effort.describe(),
            rows);
    out.print("\n" + report);
    if (write && failed) {
      progress.println("Nothing is written, as some cases failed.");
    } else if (write) {
      page.write(report);
      Optional<String> chart = Chart.of(rows);
      if (chart.isPresent()) {
        Files.writeString(docs.resolve("speed.svg"), chart.get());
      }
      progress.println(
          "Wrote "
              + page.file()
              + (chart.isPresent() ? " and speed.svg" : ". The chart needs all the main cases."));
    }
  }

  /** One broken case does not cost the figures of the others. */
  private void drop(Trial trial, Exception cause) {
    failed = true;
    progress.println("FAILED: " + trial.subject().name());
    cause.printStackTrace(progress);
  }

  private int refuse(String problem) {
    progress.println("muffin: " + problem);
    return CommandLine.ExitCode.USAGE;
  }
}
