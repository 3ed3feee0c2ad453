package muffin.core.loading;

import static muffin.core.host.current.Current.HOST;
import static muffin.core.loading.Probe.call;
import static muffin.core.loading.SymbolInfo.Kind.DATA;
import static muffin.core.loading.SymbolInfo.Kind.FUNCTION;
import static muffin.core.loading.SymbolInfo.Kind.THREAD_LOCAL;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import muffin.core.host.Gcc;
import muffin.core.host.Run;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymbolsTest {
  @SuppressWarnings("MustBeClosedChecker")
  private final Arena arena = Arena.ofConfined();

  @TempDir Path folder;

  @AfterEach
  void unload() {
    arena.close();
  }

  private LoadedLibrary fixture(String... flags) {
    String source = Gcc.source(SymbolsTest.class, "symbols.c");
    return LoadedLibrary.byPath(
        Gcc.library(folder.resolve("libsymbols.so"), source, flags), arena, 0);
  }

  private static SymbolInfo inspect(LoadedLibrary library, String name) {
    return library.inspect(library.find(name).orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Wl,--hash-style=gnu",
        "-Wl,--hash-style=sysv",
        "-Wl,-z,noseparate-code",
        "-Wl,-Ttext-segment=0x10000000",
        "-s"
      })
  void symbolsAreDescribedHoweverTheLibraryWasLinked(String flag) throws IOException {
    LoadedLibrary library = fixture(flag, "-Wl,-z,relro");
    Files.delete(folder.resolve("libsymbols.so"));
    assertThat(inspect(library, "counter")).isEqualTo(new SymbolInfo(DATA, 4, 4, true));
    assertThat(inspect(library, "zeroed")).isEqualTo(new SymbolInfo(DATA, 800, 800, true));
    assertThat(inspect(library, "constant")).isEqualTo(new SymbolInfo(DATA, 12, 12, false));
    assertThat(inspect(library, "relocated")).isEqualTo(new SymbolInfo(DATA, 8, 8, false));
    assertThat(inspect(library, "per_thread").kind()).isEqualTo(THREAD_LOCAL);
    assertThat(inspect(library, "deflateInit_").kind()).isEqualTo(FUNCTION);
    assertThat(inspect(library, "indirect")).isEqualTo(new SymbolInfo(FUNCTION, -1, -1, false));
    assertThat(library.nearest("deflateInit")).contains("deflateInit_");
  }

  @Test
  void onlyFunctionsAreCode() {
    LoadedLibrary library = fixture("-Wl,--no-as-needed", "-lc", "-Wl,-z,separate-code");
    assertThat(List.of("deflateInit_", "indirect", "strlen", "time"))
        .allMatch(name -> library.isCode(library.find(name).orElseThrow()));
    assertThat(List.of("counter", "zeroed", "constant", "per_thread", "environ"))
        .noneMatch(name -> library.isCode(library.find(name).orElseThrow()));
  }

  @Test
  void aSymbolIsAnEmptySegmentInTheLifetimesScope() {
    LoadedLibrary library = fixture();
    MemorySegment counter = library.find("counter").orElseThrow();
    assertThat(counter.byteSize()).isZero();
    assertThat(counter.scope()).isEqualTo(arena.scope());
    assertThat(List.of("", "chosen", "counter\0", "counter\0x"))
        .allMatch(name -> library.find(name).isEmpty());
    assertThat(LoadedLibrary.system().find("strlen\0")).isEmpty();
  }

  @Test
  void theNearestNameIsSuggestedOnlyIfItIsNear() {
    LoadedLibrary library = fixture();
    assertThat(library.nearest("conuter")).contains("counter");
    assertThat(library.nearest("COUNTER")).contains("counter");
    assertThat(library.nearest("somethingElse")).isEmpty();
    assertThat(library.nearest("")).isEmpty();
    assertThat(LoadedLibrary.system().nearest("strlne")).contains("strlen");
    assertThat(LoadedLibrary.system().nearest("atann2")).contains("atan2");
  }

  @Test
  void allOfThreeThousandSymbolsAreSeen() {
    List<String> names = IntStream.range(0, 3000).mapToObj(i -> "v" + i).toList();
    String source = names.stream().map(name -> "int " + name + ";").collect(Collectors.joining());
    LoadedLibrary library =
        LoadedLibrary.byPath(Gcc.library(folder.resolve("libmany.so"), source), arena, 0);
    long any = library.find("v0").orElseThrow().address();
    assertThat(HOST.imageAt(any).exportedNames()).containsExactlyInAnyOrderElementsOf(names);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-O2", "-Wl,-Bsymbolic"})
  void aVariableIsTheCopyThatTheLibraryUses(String flag) {
    LoadedLibrary library = fixture(flag);
    assertThat(library.find("opterr").orElseThrow().address())
        .isEqualTo(call(library, "opterr_in_use"));
  }

  @Test
  void aCopyRelocationInTheProgramIsFollowed() {
    String jdk = System.getProperty("java.home");
    Path launcher =
        Gcc.program(
            folder.resolve("launcher"),
            Gcc.source(SymbolsTest.class, "launcher.c"),
            "-no-pie",
            "-fno-pie",
            "-I" + jdk + "/include",
            "-I" + jdk + "/include/linux",
            jdk + "/lib/server/libjvm.so",
            "-Wl,-rpath," + jdk + "/lib/server");
    String main = PrintVariables.class.getName().replace('.', '/');
    var command = new ProcessBuilder(launcher + "", "-Djava.class.path=" + Run.classPath(), main);
    List<String> lines = Run.of(command).success().lines().toList();
    assertThat(lines).hasSize(3).containsOnly(lines.getFirst());
  }

  @Test
  void theSystemHasLibcAndLibm() {
    LoadedLibrary system = LoadedLibrary.system();
    assertThat(system.isCode(system.find("cos").orElseThrow())).isTrue();
    assertThat(inspect(system, "environ")).isEqualTo(new SymbolInfo(DATA, 8, 8, true));
    assertThat(inspect(system, "errno").kind()).isEqualTo(THREAD_LOCAL);
    assertThat(inspect(system, "in6addr_any")).isEqualTo(new SymbolInfo(DATA, 16, 16, false));
  }

  @Test
  @SuppressWarnings("restricted")
  void theSystemSeesWhatIsLoadedLaterForGood() {
    LoadedLibrary system = LoadedLibrary.system();
    assertThat(system.find("by_muffin")).isEmpty();
    assertThat(system.find("by_jvm")).isEmpty();
    LoadedLibrary.byPath(
        Gcc.library(folder.resolve("a.so"), "long by_muffin(void) { return 1; }"),
        Arena.global(),
        0);
    System.load(Gcc.library(folder.resolve("b c.so"), "long by_jvm(void) { return 2; }") + "");
    assertThat(call(system, "by_muffin")).isEqualTo(1);
    assertThat(call(system, "by_jvm")).isEqualTo(2);
  }

  @Test
  void theSystemDoesNotSeeWhatASessionWillUnload() {
    assertThat(fixture().find("opterr_in_use")).isPresent();
    assertThat(LoadedLibrary.system().find("opterr_in_use")).isEmpty();
  }

  static final class PrintVariables {
    static void main() {
      for (var c : List.of(LoadedLibrary.system(), LoadedLibrary.byName("c", Arena.global(), 0))) {
        long environ = c.find("environ").orElseThrow().address();
        System.out.println(environ + " " + c.find("stdout").orElseThrow().address());
      }
    }
  }
}
