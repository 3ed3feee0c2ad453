package muffin.core.host.macos;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muffin.core.host.Gcc;
import muffin.core.host.Host;
import muffin.core.host.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be known of macOS without running it. */
class MacHostTest {
  private static final boolean IS_ARM = Host.architecture().equals("aarch64");

  private final Host mac = MacHost.create();
  @TempDir Path folder;

  @Test
  void aNameIsALibraryOrAFramework() {
    assertThat(mac.fileNames("z")).containsExactly("libz.dylib", "z.framework/z");
    assertThat(mac.fileNames("libz.1.dylib")).containsExactly("libz.1.dylib");
    assertThat(mac.fileNames("Security.framework")).containsExactly("Security.framework/Security");
    assertThat(mac.systemFolders()).contains("/opt/homebrew/lib", "/Library/Frameworks");
  }

  @Test
  void whatIsOnlyInTheSharedCacheIsAskedForByItsPath() throws IOException {
    assertThat(
            mac.fileNames("CoreFoundation").stream()
                .flatMap(name -> mac.loaderNames(name).stream()))
        .contains("/System/Library/Frameworks/CoreFoundation.framework/CoreFoundation")
        .noneMatch(name -> name.startsWith("CoreFoundation.framework"));
    assertThat(mac.loaderNames("libSystem.dylib")).startsWith("/usr/lib/libSystem.dylib");
    assertThat(mac.check(new File("/usr/lib/libSystem.B.dylib"))).isTrue();
  }

  @Test
  void errnoHasApplesNumbers() {
    List<String> names = List.of(("- " + mac.errnoNames()).strip().split(" ", -1));
    assertThat(List.of(11, 35, 45, 60, 78, 89, 92, 102, 106).stream().map(names::get))
        .containsExactly(
            "EDEADLK",
            "EAGAIN",
            "ENOTSUP",
            "ETIMEDOUT",
            "ENOSYS",
            "ECANCELED",
            "EILSEQ",
            "EOPNOTSUPP",
            "EQFULL");
  }

  @Test
  void aFileForAnotherMachineIsRefusedWithTheReason() throws IOException {
    assertThat(mac.check(object(IS_ARM).toFile())).isTrue();
    assertThatIOException()
        .isThrownBy(() -> mac.check(object(!IS_ARM).toFile()))
        .withMessageStartingWith("wrong architecture");
    assertThatIOException()
        .isThrownBy(() -> mac.check(Gcc.library(folder.resolve("a.so"), "int a;").toFile()))
        .withMessageStartingWith("wrong system: it is for Linux");
  }

  @Test
  void theLibrariesThatOneLooksForBesideItAreRead() throws IOException {
    byte[] header = Files.readAllBytes(object(IS_ARM));
    ByteBuffer thin = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN).put(header, 0, 32);
    thin.putInt(16, 2);
    for (String path : List.of("/usr/lib/libSystem.B.dylib", "@rpath/libpart.dylib")) {
      int start = thin.position();
      thin.putInt(0xc).putInt(64).putInt(24).put(start + 24, path.getBytes(UTF_8));
      thin.position(start + 64);
    }
    assertThat(mac.neededBy(thin)).containsExactly("libpart.dylib");

    ByteBuffer universal = ByteBuffer.allocate(512).putInt(0xcafebabe).putInt(1);
    universal.putInt(thin.getInt(4)).putInt(0).putInt(256).put(256, thin, 0, 256);
    assertThat(mac.neededBy(universal)).containsExactly("libpart.dylib");
    assertThat(mac.neededBy(universal.limit(300))).isEmpty();
  }

  private Path object(boolean isArm) throws IOException {
    Path source = Files.writeString(folder.resolve("a.c"), "int a;");
    Path object = folder.resolve(isArm + ".o");
    String target = "--target=" + (isArm ? "arm64" : "x86_64") + "-apple-macos11";
    Run.of(new ProcessBuilder("clang", target, "-c", source + "", "-o", object + "")).success();
    return object;
  }
}
