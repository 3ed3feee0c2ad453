package muffin.tests.musl;

import static muffin.tests.loading.Libraries.answerOf;
import static muffin.tests.loading.Libraries.build;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import muffin.api.shape.Platform;
import muffin.core.Library;
import muffin.tests.loading.Libraries;
import muffin.tests.support.TestFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("musl")
class MuslTest {
  private static Path answering(String name, int answer) {
    return build(TestFiles.newFolder("musl"), name, "int answer(void) { return " + answer + "; }");
  }

  @Test
  void thePlatformIsLinuxThoughThereIsNoGlibc() {
    assertThat(Library.system().has("gnu_get_libc_version")).isFalse();
    assertThat(Platform.current()).isEqualTo(Platform.LINUX_X86_64);
  }

  @ParameterizedTest
  @CsvSource({"c, strlen", "m, cos", "libm.so.6, cos", "pthread, pthread_create", "dl, dlopen"})
  void theNamesOfTheCLibrarysPartsAllMeanMusl(String name, String symbol) {
    assertThat(Library.load(name).symbol(symbol).address())
        .isEqualTo(Library.system().symbol(symbol).address());
  }

  @Test
  void aPackedLibraryForMuslComesBeforeOneForAnyLinux() {
    Path root = TestFiles.newFolder("packed");
    Libraries.packed(
        root, "META-INF/native/linux-x86_64", answering("both", 1), answering("one", 2));
    Libraries.packed(root, "META-INF/native/linux-musl-x86_64", answering("both", 3));
    Class<?> owner = Libraries.ownerIn(root);
    assertThat(answerOf(Library.loadResource(owner, "both"))).isEqualTo(3);
    assertThat(answerOf(Library.loadResource(owner, "one"))).isEqualTo(2);
  }
}
