package muffin.core.loading;

import static muffin.core.host.current.Current.HOST;
import static muffin.core.loading.Probe.answering;
import static muffin.core.loading.Probe.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import muffin.core.error.LoadException;
import muffin.core.host.Gcc;
import muffin.core.host.Host;
import muffin.core.host.Run;
import muffin.core.host.WordCall;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static final String LAZY = "long absent(void); long answer(void) { return absent(); }";

  private final String libraryPath = System.getProperty("java.library.path");
  @TempDir Path root;
  private Path first;
  private Path second;

  @BeforeEach
  void searchTwoFolders() throws IOException {
    first = Files.createDirectory(root.resolve("first folder"));
    second = Files.createDirectory(root.resolve("second"));
    System.setProperty("java.library.path", first + ":" + second);
  }

  @AfterEach
  void restore() {
    System.setProperty("java.library.path", libraryPath);
  }

  private static long answerOf(String name) {
    try (Arena arena = Arena.ofConfined()) {
      return call(LoadedLibrary.byName(name, arena, 0), "answer");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "z, libz.so.1, crc32",
    "libz, libz.so.1, crc32",
    "libz.so, libz.so.1, crc32",
    "libz.so.1, libz.so.1, crc32",
    "m, libm.so.6, cos",
    "libm.so, libm.so.6, cos",
    "c, libc.so.6, strlen",
    "pthread, libpthread.so.0, pthread_create",
    "dl, libdl.so.2, dlopen",
    "glib-2.0, libglib-2.0.so, g_malloc"
  })
  void theSystemsLibrariesLoadByAnyOfTheirNames(String name, String description, String symbol) {
    LoadedLibrary library = LoadedLibrary.byName(name, Arena.global(), 0);
    assertThat(library.description()).startsWith(description);
    assertThat(library.find(symbol)).isPresent();
  }

  @Test
  void zlibLoadsWhereOnlyItsVersionedFileExists() throws IOException {
    SharedObject installed = SharedObject.open("libz.so.1", false, 0);
    Files.copy(Path.of(installed.path()), first.resolve("libz.so.1"));
    try (Arena arena = Arena.ofConfined()) {
      var crc32 = LoadedLibrary.byName("z", arena, 0).find("crc32").orElseThrow();
      assertThat(HOST.imageAt(crc32.address()).path()).isEqualTo(first + "/libz.so.1");
      assertThat(WordCall.call(crc32, 0, arena.allocateFrom("123456789").address(), 9))
          .isEqualTo(0xCBF43926L);
    }
  }

  @Test
  void theHighestVersionWinsUnlessOneIsNamed() {
    Gcc.library(first.resolve("libv.so.2"), answering(2));
    Gcc.library(first.resolve("libv.so.10"), answering(10));
    Gcc.library(first.resolve("libv.so.10.1.0"), answering(1010));
    Gcc.library(first.resolve("libv.so.11.bak"), answering(11));
    assertThat(answerOf("v")).isEqualTo(10);
    assertThat(answerOf("libv.so.2")).isEqualTo(2);
    assertThatThrownBy(() -> answerOf("libv.so.3")).isInstanceOf(LoadException.class);
    Gcc.library(first.resolve("libv.so"), answering(0));
    assertThat(answerOf("v")).isZero();
  }

  @Test
  void ldLibraryPathComesBeforeJavaLibraryPath() {
    Gcc.library(first.resolve("libv.so.1"), answering(1));
    Gcc.library(second.resolve("libv.so"), answering(2));
    Gcc.library(second.resolve("libw.so"), answering(3));
    var jvm = Run.jvm(List.of("-Djava.library.path=" + second), Probe.class, "v", "w");
    jvm.environment().put("LD_LIBRARY_PATH", first.toString());
    assertThat(Run.of(jvm).success()).isEqualTo("1\n3");
  }

  @Test
  void aLinkerScriptLoadsAllItsInputs() throws IOException {
    Path spaced = Gcc.library(first.resolve("a b.so"), "long spaced(void) { return 3; }");
    Gcc.library(first.resolve("libs.so.6"), answering(6));
    Gcc.library(second.resolve("libinfo.so"), "long info(void) { return 7; }");
    Files.writeString(
        first.resolve("libs.so"),
        "/* INPUT(no) */ OUTPUT_FORMAT(elf64-x86-64)\nINPUT(libs.so.6 -linfo)\n"
            + ("GROUP ( \"" + spaced + "\", libx.a AS_NEEDED ( libgone.so.1 ) )"));
    try (Arena arena = Arena.ofConfined()) {
      LoadedLibrary library = LoadedLibrary.byName("s", arena, 0);
      assertThat(List.of(call(library, "answer"), call(library, "info"), call(library, "spaced")))
          .containsExactly(6L, 7L, 3L);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "INPUT(-lbad), leads back to itself",
    "INPUT(libgone.so.1), input libgone.so.1 did not load",
    "GROUP ( /* open, neither a shared library nor a linker script",
    "'', neither a shared library nor a linker script"
  })
  void aBadScriptIsExplained(String text, String reason) throws IOException {
    Files.writeString(first.resolve("libbad.so"), text);
    assertThatThrownBy(() -> answerOf("bad"))
        .isInstanceOf(LoadException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({"4, 1, 32-bit", "18, 22, it is for s390x", "16, 1, ET_DYN"})
  void anUnfitFileIsPassedOverWithItsReason(int offset, byte value, String reason)
      throws IOException {
    Path unfit = Gcc.library(first.resolve("libv.so"), answering(1));
    byte[] bytes = Files.readAllBytes(unfit);
    bytes[offset] = value;
    Files.write(unfit, bytes);
    assertThatThrownBy(() -> answerOf("v")).hasMessageContainingAll(unfit + ": ", reason);
    Gcc.library(second.resolve("libv.so"), answering(2));
    assertThat(answerOf("v")).isEqualTo(2);
  }

  @Test
  void aTruncatedFileNeverReachesTheLoader() throws IOException {
    byte[] whole = Files.readAllBytes(Gcc.library(second.resolve("libv.so"), answering(1)));
    Files.write(first.resolve("libv.so"), Arrays.copyOf(whole, 2000));
    Files.write(first.resolve("libv.so.1"), Arrays.copyOf(whole, 20));
    Files.write(first.resolve("libv.so.2"), Arrays.copyOf(whole, 5000));
    var jvm = Run.jvm(List.of(), Probe.class, "v", "libv.so.2");
    jvm.environment().put("LD_LIBRARY_PATH", first.toString());
    assertThat(Run.of(jvm).success())
        .contains("libv.so: truncated", "libv.so.1: truncated", "load library \"libv.so.2\"");
  }

  @Test
  void anUnresolvedLazySymbolFailsTheLoad() {
    Path file = Gcc.library(first.resolve("liblazy.so"), LAZY, "-Wl,-z,lazy");
    assertThatThrownBy(() -> LoadedLibrary.byPath(file, Arena.global(), 0))
        .isInstanceOf(LoadException.class)
        .hasMessageContaining(file + ": undefined symbol: absent");
  }

  @Test
  void aMissingDependencyIsNamed() throws IOException {
    Path needed = Gcc.library(root.resolve("libneeded.so"), "long absent(void) { return 1; }");
    Gcc.library(first.resolve("libv.so"), LAZY, "-L" + root, "-lneeded");
    Files.delete(needed);
    assertThatThrownBy(() -> answerOf("v")).hasMessageContaining("libneeded.so: cannot open");
  }

  @Test
  void eachVirtualThreadGetsItsOwnReason() throws Exception {
    List<Path> files =
        IntStream.range(0, 4)
            .mapToObj(i -> Gcc.library(first.resolve(i + ".so"), LAZY.replace("absent", "no" + i)))
            .toList();
    try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
      var results =
          IntStream.range(0, 200)
              .mapToObj(i ->
                  threads.submit(() -> catchThrowable(() -> HOST.open(files.get(i % 4) + "", 0))))
              .toList();
      for (int i = 0; i < results.size(); i++) {
        assertThat(results.get(i).get()).hasMessageEndingWith("undefined symbol: no" + i % 4);
      }
    }
  }

  @Test
  void aFailureListsEachPlaceTried() {
    assertThatThrownBy(() -> answerOf("nowhere"))
        .hasMessageStartingWith("Cannot load library \"nowhere\". Install it")
        .hasMessageContainingAll(
            first + "/libnowhere.so[.N]: no such file",
            "/usr/lib/" + Host.architecture() + "-linux-gnu/libnowhere.so",
            "libnowhere.so, by the system's loader: cannot open shared object file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "z\0", "/", "/no/such.so", "."})
  void aNameOfNoLibraryIsRefused(String name) {
    assertThatThrownBy(() -> answerOf(name)).isInstanceOf(LoadException.class);
  }

  @Test
  void aRelativePathIsNotSearchedFor() {
    assertThatThrownBy(() -> LoadedLibrary.byPath(Path.of("libz.so.1"), Arena.global(), 0))
        .hasMessageContaining(Path.of("libz.so.1").toAbsolutePath() + ": no such file");
  }
}
