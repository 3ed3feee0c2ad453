package muffin.core.loading;

import static muffin.core.loading.Probe.call;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import muffin.core.host.Gcc;
import muffin.core.host.Host;
import muffin.core.host.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackedLibraryTest {
  private static final String FOLDER = "META-INF/native/linux-" + Host.architecture() + "/";

  @TempDir Path root;
  private Path jar;
  private Path place;

  @BeforeEach
  void pack() throws IOException {
    jar = root.resolve("with space.jar");
    place = Files.createDirectory(root.resolve("un pack"));
    Path library = Gcc.library(root.resolve("a.so"), "long n = 41; long answer() { return ++n; }");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry(FOLDER + "libcount.so"));
      Files.copy(library, out);
      out.putNextEntry(new JarEntry(FOLDER + "libjunk.so"));
      out.write(new byte[100]);
    }
  }

  private ProcessBuilder jvm(Class<?> main, String... arguments) {
    String classPath = Run.classPath() + File.pathSeparator + jar;
    return Run.jvm(
        List.of("-cp", classPath, "-Dmuffin.native.directory=" + place), main, arguments);
  }

  @Test
  void loadingTwiceGivesOneLibraryAndLeavesNoFile() {
    assertThat(Run.of(jvm(Probe.class, "packed:count", "packed:libcount.so")).success())
        .isEqualTo("42\n43");
    assertThat(place).isEmptyDirectory();
  }

  @Test
  void processesThatStartAtOnceAllLoadIt() {
    var runs =
        Stream.generate(() -> jvm(Probe.class, "packed:count"))
            .limit(4)
            .map(
                jvm -> CompletableFuture.supplyAsync(() -> Run.of(jvm), Thread::startVirtualThread))
            .toList();
    assertThat(runs).allSatisfy(run -> assertThat(run.join().success()).isEqualTo("42"));
  }

  @Test
  void onlyItsUserCanEnterTheFolder() {
    assertThat(Run.of(jvm(PrintPermissions.class, place.toString())).success())
        .isEqualTo("42\nrwx------");
  }

  @Test
  void eachFailureSaysWhatIsWrong() {
    assertThat(Run.of(jvm(Probe.class, "packed:none", "packed:junk", "packed:../x")).success())
        .contains(FOLDER + "libnone.so: no such resource")
        .contains("libjunk.so: neither a shared library", "without a folder")
        .doesNotContain("noexec");
  }

  @Test
  void aPlaceThatCannotBeWrittenNamesTheProperty() {
    place = jar.resolve("below a file");
    assertThat(Run.of(jvm(Probe.class, "packed:count")).success())
        .contains("cannot be unpacked", "-Dmuffin.native.directory=");
  }

  @Test
  void aSimulatedNoexecFolderNamesTheProperty() {
    assertBlamesNoexec(simulatingNoexec());
  }

  @Test
  void aNoexecFolderNamesTheProperty() {
    List<String> mount =
        List.of(
            "unshare",
            "-rm",
            "sh",
            "-c",
            "mount -t tmpfs -o noexec tmpfs \"$0\" && exec \"$@\"",
            place.toString());
    ProcessBuilder trial = new ProcessBuilder("true");
    trial.command().addAll(0, mount);
    ProcessBuilder jvm = jvm(Probe.class, "packed:count");
    jvm.command().addAll(0, mount);
    // Not every machine lets a user have a mount namespace.
    assertBlamesNoexec(Run.of(trial).exitCode() == 0 ? jvm : simulatingNoexec());
  }

  private ProcessBuilder simulatingNoexec() {
    String source = Gcc.source(PackedLibraryTest.class, "noexec.c");
    Path shim = Gcc.library(root.resolve("noexec.so"), source, "-DFOLDER=\"" + place + "\"");
    ProcessBuilder jvm = jvm(Probe.class, "packed:count");
    jvm.environment().put("LD_PRELOAD", shim.toString());
    return jvm;
  }

  private void assertBlamesNoexec(ProcessBuilder jvm) {
    assertThat(Run.of(jvm).success())
        .contains(place + ", which is mounted noexec", "-Dmuffin.native.directory=");
  }

  static final class PrintPermissions {
    static void main(String[] place) {
      LoadedLibrary library = LoadedLibrary.fromResource(Probe.class, "count", Arena.global(), 0);
      System.out.println(call(library, "answer"));
      try (Stream<Path> folders = Files.list(Path.of(place[0]))) {
        for (Path folder : folders.toList()) {
          System.out.println(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
