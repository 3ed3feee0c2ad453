package muffin.core.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import muffin.core.error.ErrnoException;
import muffin.core.host.Run;
import muffin.core.loading.LoadedLibrary;
import org.junit.jupiter.api.Test;

class NativeAccessTest {
  @Test
  void whenDeniedEveryCallGivesTheFlag() {
    List<String> lines = run("--illegal-native-access=deny").lines().toList();
    assertThat(lines).hasSize(9).endsWith("X.f failed: ENOENT");
    assertThat(lines.subList(0, 8))
        .allSatisfy(line ->
            assertThat(line)
                .contains("--enable-native-access=ALL-UNNAMED", "Enable-Native-Access: ALL"));
  }

  @Test
  void byDefaultTheJdkWarnsAndCallsGoOn() {
    assertThat(run("--illegal-native-access=warn"))
        .contains("WARNING: A restricted method", "No such file or directory")
        .doesNotContain("Muffin cannot call C");
  }

  @Test
  void onTheModulePathTheFlagNamesTheModule() {
    String build = System.getProperty("muffin.build.directory");
    ProcessBuilder jvm =
        Run.jvmWithoutAccess(
            List.of(
                "--illegal-native-access=deny",
                "--module-path=" + System.getProperty("jdk.module.path"),
                "--patch-module=muffin.core=" + Path.of(build, "test-classes"),
                "--add-modules=muffin.core"),
            EachEntryTwice.class);
    assertThat(Run.of(jvm).success().lines())
        .filteredOn(line -> line.endsWith("--enable-native-access=muffin.core."))
        .hasSize(8);
  }

  private static String run(String option) {
    return Run.of(Run.jvmWithoutAccess(List.of(option), EachEntryTwice.class)).success();
  }

  static final class EachEntryTwice {
    static void main() {
      List<Runnable> entries =
          List.of(
              NativeAccess::require,
              LoadedLibrary::system,
              () -> LoadedLibrary.byName("z", Arena.global(), 0),
              () -> Libc.free(Libc.malloc(1)));
      for (int i = 0; i < 2 * entries.size(); i++) {
        try {
          entries.get(i / 2).run();
        } catch (IllegalCallerException e) {
          System.out.println(e.getMessage());
        }
      }
      System.out.println(new ErrnoException("X.f", 2).getMessage());
    }
  }
}
