package muffin.core.system;

import static muffin.core.host.current.Current.HOST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import muffin.core.host.Gcc;
import muffin.core.host.Run;
import muffin.core.host.WordCall;
import muffin.core.loading.LoadedLibrary;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibcTest {
  @TempDir static Path folder;
  private static LoadedLibrary fixture;

  @BeforeAll
  static void compile() {
    Path file = Gcc.library(folder.resolve("libpages.so"), Gcc.source(LibcTest.class, "pages.c"));
    fixture = LoadedLibrary.byPath(file, Arena.global(), 0);
  }

  private static long call(String name, long first, long second) {
    return WordCall.call(fixture.find(name).orElseThrow(), first, second, 0);
  }

  @Test
  void mallocGivesMemoryThatCKnows() {
    long address = Libc.malloc(1000);
    assertThat(WordCall.call(HOST.function("malloc_usable_size"), address, 0, 0))
        .isBetween(1000L, 2000L);
    Libc.free(address);
    Libc.free(0);
  }

  @Test
  void mallocRefusesWhatItCannotGive() {
    assertThatThrownBy(() -> Libc.malloc(Long.MAX_VALUE)).isInstanceOf(OutOfMemoryError.class);
    assertThatIllegalArgumentException().isThrownBy(() -> Libc.malloc(-1));
  }

  @Test
  void errnoIsWhereCHasIt() {
    assertThat(Libc.errnoAddress()).isEqualTo(call("errno_address", 0, 0));
  }

  @ParameterizedTest
  @ValueSource(longs = {1 << 16, 1 << 26})
  void aRangeIsReadableUpToAGuardPageOrAHole(long size) {
    for (long hole = 0; hole <= 1; hole++) {
      long start = call("readable_then_not", size, hole);
      assertThat(Libc.isReadable(start, size)).isTrue();
      assertThat(Libc.isReadable(start + 3, size - 3)).isTrue();
      assertThat(Libc.isReadable(start + 3, size - 2)).isFalse();
    }
  }

  @Test
  void absurdRangesAreNotReadable() {
    long start = call("readable_then_not", 1 << 16, 0);
    assertThat(Libc.isReadable(0, 1 << 16)).isFalse();
    assertThat(Libc.isReadable(-4096, 1 << 16)).isFalse();
    assertThat(Libc.isReadable(start, Long.MAX_VALUE)).isFalse();
    assertThat(Libc.isReadable(start, 1L << 40)).isFalse();
  }

  @Test
  void aPreloadedAllocatorIsTheOneUsed() {
    String source =
        """
        void *__libc_malloc(unsigned long);
        void *malloc(unsigned long n) { return n == 987654 ? (void *) 42 : __libc_malloc(n); }
        """;
    ProcessBuilder jvm = Run.jvm(List.of(), MarkedMalloc.class);
    jvm.environment().put("LD_PRELOAD", Gcc.library(folder.resolve("liba.so"), source).toString());
    assertThat(Run.of(jvm).success()).isEqualTo("42 42");
  }

  static final class MarkedMalloc {
    static void main() {
      MemorySegment malloc = LoadedLibrary.system().find("malloc").orElseThrow();
      System.out.println(Libc.malloc(987654) + " " + WordCall.call(malloc, 987654, 0, 0));
    }
  }
}
