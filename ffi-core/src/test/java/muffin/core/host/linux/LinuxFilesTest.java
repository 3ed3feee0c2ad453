package muffin.core.host.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import muffin.core.host.Host;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinuxFilesTest {
  @TempDir Path root;

  @Test
  void ldSoConfIsReadWithItsIncludes() throws IOException {
    Path second = Files.createDirectory(root.resolve("second"));
    Files.writeString(second.resolve("b.conf"), "/b\ninclude ../ld.so.conf\n");
    Files.writeString(second.resolve("a.conf"), "# none\n  /a # one\n");
    Files.writeString(second.resolve("c.more"), "/c\n");
    Path conf = root.resolve("ld.so.conf");
    Files.writeString(conf, "include\tsecond/*.conf " + second + "/?.more\n/last");
    assertThat(LoaderFolders.configuredIn(conf.toFile()))
        .containsExactly("/a", "/b", "/c", "/last");
  }

  @Test
  void muslsListHasColonsOrLinesAndADefault() throws IOException {
    Path list = root.resolve("ld-musl.path");
    assertThat(LoaderFolders.ofMusl(list.toFile()))
        .containsExactly("/lib", "/usr/local/lib", "/usr/lib");
    Files.writeString(list, "/a:/b c\n\n/d\n");
    assertThat(LoaderFolders.ofMusl(list.toFile())).containsExactly("/a", "/b c", "/d");
  }

  @Test
  void theFoldersThatDebiansJdkAddsComeAfterUsrLocalLib() {
    String multiarch = "/usr/lib/" + Host.architecture() + "-linux-gnu";
    List<String> added = List.of(multiarch + "/jni", multiarch, "/usr/lib/jni", "/lib", "/usr/lib");
    List<String> path = new ArrayList<>(List.of("/mine", "/usr/java/packages/lib"));
    path.addAll(added);
    assertThat(LoaderFolders.chosenIn(path)).containsExactly("/mine", "/usr/java/packages/lib");
    assertThat(LoaderFolders.ofSystem(false))
        .containsAll(added)
        .containsSubsequence("/usr/local/lib", multiarch);
    assertThat(LoaderFolders.chosenIn(new ArrayList<>(added))).isEqualTo(added);
  }

  @Test
  void withNoMemoryMapARangeIsTakenOnTrust() {
    assertThat(MemoryMap.parse("").isReadable(4096, 1 << 16)).isTrue();
  }
}
