package muffin.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One program that uses everything, in a module that opens nothing. */
class BakeryTest {
  private static final String OUTPUT =
      """
      union: Whole[value=1065353216]
      add: 5 9
      structs: Point[x=2, y=1] Pair[first=0.5, second=1.5]
      tray: Muffin MEDIUM Whole[value=9] Point[x=2, y=2]
      ref: Point[x=11, y=1]
      lent: 2 3 6.0
      thrown: ArithmeticException
      pointer: 42 8
      view: Point[x=11, y=7]
      alloc: Crumb[weight=3, size=0.5]
      scalar: 6
      retained: -4 2
      arena: Point[x=10, y=0]
      segment: Point[x=10, y=0]
      handle: 180
      check: IllegalStateException
      freed: scone 2
      sized: 6
      present: 1
      absent: UnsupportedOperationException
      errno: ErrnoException
      global: 6
      variadic: 7
      unwound: IOException
      provider: PT1M1S
      second: 5 0 Point[x=6, y=5]
      second check: IllegalStateException
      unloaded: IllegalStateException
      """;
  private static final String OPEN_ENDED = "open-ended: 6\n";
  private static final String REQUIRE = "-Dmuffin.prepared=require";

  @TempDir static Path folder;
  private static Path app;
  private static Path provider;
  private static String report;

  @BeforeAll
  static void build() throws Exception {
    Path sources = Path.of(BakeryTest.class.getResource("/bakery").toURI());
    app = folder.resolve("app");
    provider = folder.resolve("provider");
    Tools.run(
            List.of(
                "gcc",
                "-shared",
                "-fPIC",
                "-o",
                folder.resolve("first.so"),
                sources.resolve("bakery.c")))
        .succeeded();
    Files.copy(folder.resolve("first.so"), folder.resolve("second.so"));
    Tools.compile(sources.resolve("provider"), provider, "--module-path");
    Tools.write(
        provider.resolve("META-INF/services/muffin.api.spi.TypeProvider"), "clock.SpanProvider\n");
    Tools.compile(sources.resolve("app"), app, "--module-path");
    report =
        Tools.prepare(
                "--class-path",
                provider,
                app,
                "bakery.Main$Bakery",
                "bakery.Main$Crumb",
                "bakery.Main$PointView",
                "bakery.Main$Tick")
            .succeeded();
  }

  @Test
  void everyPlatformThatUnwindsIsPreparedAndOpenEndedCallsAreWarnedOf() {
    assertThat(report).contains("warning: Bakery.sum takes Object...").doesNotContain("sumTwo");
    for (Target target : Target.ALL) {
      Path manifest = app.resolve("META-INF/muffin/" + target.name() + "/bakery.Main$Bakery");
      assertThat(Files.exists(manifest)).as(report).isEqualTo(!target.name().startsWith("macos"));
    }
  }

  @Test
  void itRunsTheSameWithNothingPrepared() throws Exception {
    Path plain = Tools.copy(app, folder.resolve("plain"));
    Files.move(plain.resolve("META-INF"), folder.resolve("unused"));
    Path log = folder.resolve("plain.log");
    assertThat(run(onModulePath(plain, logTo(log)), "open")).isEqualTo(OUTPUT + OPEN_ENDED);
    assertThat(definedAtRunTime(log)).hasSizeGreaterThan(20);
  }

  @Test
  void aClosedModuleDefinesOnlyTheStackProbe() throws Exception {
    Path log = folder.resolve("module.log");
    assertThat(run(onModulePath(app, REQUIRE, logTo(log)))).isEqualTo(OUTPUT);
    assertThat(definedAtRunTime(log)).singleElement().asString().contains("StackProbe");
  }

  @Test
  void theClassPathDefinesOnlyTheStackProbeUntilAnOpenEndedCall() throws Exception {
    Path log = folder.resolve("class.log");
    assertThat(run(onClassPath(Tools.MUFFIN, REQUIRE, logTo(log)), "open"))
        .isEqualTo(OUTPUT + OPEN_ENDED);
    assertThat(definedAtRunTime(log))
        .filteredOn(name -> !name.contains("Bakery_sum/"))
        .singleElement()
        .asString()
        .contains("StackProbe");
  }

  @Test
  void theMetadataListsAllThatARunAsksFor() throws Exception {
    List<Path> path =
        new ArrayList<>(List.of(folder.resolve("recording"), Loaders.locationOf(Recorder.class)));
    for (Path entry : Tools.MUFFIN.subList(0, 3)) {
      Recorder.rewrite(entry, path.getFirst());
    }
    path.addAll(Tools.MUFFIN);
    Map<String, List<String>> needs =
        run(onClassPath(path, REQUIRE, "-Dorg.graalvm.nativeimage.imagecode=runtime"))
            .lines()
            .filter(line -> line.startsWith(Recorder.MARK))
            .map(line -> line.split(" ", 3))
            .collect(
                Collectors.groupingBy(
                    words -> words[1], Collectors.mapping(words -> words[2], Collectors.toList())));
    String json =
        Files.readString(
            app.resolve(
                "META-INF/native-image/muffin/bakery.Main_Bakery/reachability-metadata.json"));
    int upcalls = json.indexOf("\"upcalls\"");

    List<String> unlisted = new ArrayList<>();
    assertThat(needs.keySet()).containsOnly("downcall", "upcall", "type", "members", "resource");
    needs.get("downcall").stream()
        .filter(it -> !json.substring(0, upcalls).contains(it))
        .forEach(unlisted::add);
    needs.get("upcall").stream()
        .filter(it -> !json.substring(upcalls).contains(it))
        .forEach(unlisted::add);
    needs.get("type").stream()
        .filter(it -> !json.contains("{\"type\": \"" + it + "\""))
        .forEach(unlisted::add);
    needs.get("members").stream()
        .filter(it -> !json.contains("{\"type\": \"" + it + "\", \"all"))
        .forEach(unlisted::add);
    List<String> globs =
        Pattern.compile("\\{\"glob\": \"(.*)\"")
            .matcher(json)
            .results()
            .map(it -> it.group(1))
            .toList();
    needs.get("resource").stream()
        .filter(it ->
            globs.stream()
                .noneMatch(glob ->
                    FileSystems.getDefault().getPathMatcher("glob:" + glob).matches(Path.of(it))))
        .forEach(unlisted::add);
    assertThat(unlisted).isEmpty();
    assertThat(json)
        .contains(
            "{\"module\": \"bakery\", \"glob\": \"META-INF/muffin/**\"}",
            "{\"module\": \"clock\", \"glob\": \"clock/SpanProvider.class\"}");
  }

  private static String logTo(Path log) {
    return "-Xlog:class+load:file=" + log + ":none";
  }

  /** The classes that came from no file, but for the JDK's lambdas and proxies. */
  private static List<String> definedAtRunTime(Path log) throws Exception {
    return Files.readAllLines(log).stream()
        .map(line -> line.split(" ", 2)[0])
        .filter(name -> name.contains("/0x") || name.contains("MuffinLookup"))
        .filter(name ->
            !name.matches("(java|jdk|sun)\\..*|.*\\$\\$(Lambda|TypeSwitch|InjectedInvoker).*"))
        .toList();
  }

  private static List<String> onModulePath(Path classes, String... options) {
    return Stream.concat(
            Stream.of(options),
            Stream.of(
                "--enable-native-access=muffin.core",
                "-p",
                Tools.path(Tools.MUFFIN, provider, classes),
                "-m",
                "bakery/bakery.Main"))
        .toList();
  }

  private static List<String> onClassPath(List<Path> muffin, String... options) {
    return Stream.concat(
            Stream.of(options),
            Stream.of(
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                Tools.path(muffin, provider, app),
                "bakery.Main"))
        .toList();
  }

  private static String run(List<String> options, String... arguments) throws Exception {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1"));
    command.addAll(options);
    command.addAll(List.of(folder.resolve("first.so"), folder.resolve("second.so")));
    command.addAll(List.of(arguments));
    return Tools.run(command).succeeded();
  }
}
