package muffin.core.loading;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.util.List;
import muffin.core.host.Run;
import org.junit.jupiter.api.Test;

class StartUpTest {
  @Test
  void loadingLinksNoDowncallAndSpinsNoLambda() {
    List<String> classes =
        Run.of(Run.jvm(List.of("-Xlog:class+load"), Load.class)).success().lines().toList();
    assertThat(classes).noneMatch(line -> line.contains("DowncallStub/"));
    assertThat(classes).noneMatch(line -> line.contains(" muffin.") && line.contains("$$Lambda"));
    assertThat(classes).noneMatch(line -> line.contains("java.util.regex.Pattern "));
  }

  static final class Load {
    static void main() {
      check(LoadedLibrary.byName("z", Arena.global(), 0), "crc32");
      check(LoadedLibrary.byName("m", Arena.global(), 0), "cos");
      check(LoadedLibrary.system(), "strlen");
    }

    private static void check(LoadedLibrary library, String function) {
      if (!library.isCode(library.find(function).orElseThrow())) {
        throw new AssertionError(function);
      }
    }
  }
}
