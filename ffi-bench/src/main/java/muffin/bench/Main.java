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
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import muffin.bench.report.Chart;
import muffin.bench.report.Contender;
import muffin.bench.report.Machine;
import muffin.bench.report.Page;
import muffin.bench.report.Report;
import muffin.bench.report.Row;
import muffin.bench.run.Case;
import muffin.bench.run.Effort;
import muffin.bench.run.OtherBuild;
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
      description =
          "Run the cases with a match in their name, or a table: calls, types, program, sessions, warm_up, sizes. Default: all.")
  Pattern cases = Pattern.compile("");

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "WHO",
      description = "Run only these: ${COMPLETION-CANDIDATES}.")
  List<Contender> only = new ArrayList<>();

  @Option(names = "--quick", description = "One fork of about 2 s for each benchmark.")
  boolean quick;

  @Option(names = "--short", description = "Three forks of about 1.5 s for each benchmark.")
  boolean brief;

  @Option(
      names = "--targets",
      arity = "0..1",
      split = ",",
      fallbackValue = "all",
      paramLabel = "SECTION",
      description =
          "Run only what the targets need: all, or those of goals, peers, startup or guards.")
  List<String> sections = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "JARS",
      description = "Also measure another build of Muffin. JARS is what its ./muffin path prints.")
  @Nullable String against;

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
    if (sections.contains("all")) {
      sections = Report.sections();
    }
    if (!Report.sections().containsAll(sections)) {
      return refuse("--targets takes any of " + Report.sections() + ".");
    }
    if (against != null && !OtherBuild.holdsMuffin(against)) {
      return refuse("--against takes the jars of another build, as its ./muffin path prints them.");
    }
    if (against != null && write) {
      return refuse("the manual shows one build. Leave out --write or --against.");
    }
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
              "%-22s %-50s %s%n",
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
      Effort effort = effort(log);
      progress.println("JMH's own output goes to " + logFile);
      publish(effort, measure(agreeing(trials), effort));
    }
    return failed ? 1 : 0;
  }

  private Effort effort(PrintStream log) {
    if (quick) {
      return new Effort(forks == null ? 1 : forks, 5, 3, 120, 3, false, jvmOptions, log);
    }
    return brief
        ? new Effort(forks == null ? 3 : forks, 6, 3, 80, 5, true, jvmOptions, log)
        : new Effort(forks == null ? 5 : forks, 5, 5, 130, 11, false, jvmOptions, log);
  }

  private List<Trial> select() {
    BiPredicate<String, Contender> targeted = Report.targeted(sections);
    return Catalog.all().stream()
        .filter(subject ->
            cases.matcher(subject.name()).find()
                || cases.pattern().equalsIgnoreCase(subject.group().name()))
        .<Case>map(subject -> against == null ? subject : new OtherBuild(subject, against))
        .map(subject ->
            new Trial(
                subject,
                subject.contenders().stream()
                    .filter(who -> {
                      Contender as = who == Contender.OTHER ? Contender.MUFFIN : who;
                      return (only.isEmpty() || only.contains(as) || only.contains(who))
                          && (sections.isEmpty() || targeted.test(subject.name(), as));
                    })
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
          "%2d/%d %-22s", trials.indexOf(trial) + 1, trials.size(), trial.subject().name());
      try {
        Row row = trial.measure(effort);
        row.figures()
            .forEach((who, figure) -> progress.print("  " + who.id() + " " + figure.describe()));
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
    out.print("\n" + report + Report.targets(rows));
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
