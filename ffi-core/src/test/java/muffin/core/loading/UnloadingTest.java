package muffin.core.loading;

import static muffin.core.loading.Probe.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import muffin.core.host.Gcc;
import muffin.core.host.Run;
import muffin.core.host.WordCall;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("MustBeClosedChecker") // When an arena closes is what these test.
class UnloadingTest {
  private static final MemorySegment.Scope GLOBAL = Arena.global().scope();

  @TempDir Path folder;
  private Path file;

  private record Wrapper(Arena inner) implements Arena {
    @Override
    public MemorySegment allocate(long size, long alignment) {
      return inner.allocate(size, alignment);
    }

    @Override
    public MemorySegment.Scope scope() {
      return inner.scope();
    }

    @Override
    public void close() {
      inner.close();
    }
  }

  @BeforeEach
  void compile() {
    file = Gcc.library(folder.resolve("libtext.so"), "const char *text(void) { return \"hi\"; }");
  }

  private boolean isMapped() throws IOException {
    return Files.readString(Path.of("/proc/self/maps")).contains(folder.toString());
  }

  private static MemorySegment.Scope scopeOf(long address) {
    MemorySegment pointer = LoadedLibrary.pointerFromC(address);
    assertThat(pointer.address()).isEqualTo(address);
    assertThat(pointer.byteSize()).isZero();
    return pointer.scope();
  }

  private static void collectUntil(Callable<Boolean> done) throws Exception {
    for (int i = 0; i < 200 && !done.call(); i++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(done.call()).isTrue();
  }

  @Test
  void closingTheLifetimeUnloadsAndEveryUseIsThenAnException() throws IOException {
    Arena arena = new Wrapper(Arena.ofShared());
    LoadedLibrary library = LoadedLibrary.byPath(file, arena, 0);
    MemorySegment text = library.find("text").orElseThrow();
    assertThat(isMapped()).isTrue();
    arena.close();
    assertThat(isMapped()).isFalse();
    assertThatIllegalStateException()
        .isThrownBy(() -> library.find("text"))
        .withMessageContaining("libtext.so was unloaded");
    assertThatIllegalStateException().isThrownBy(() -> library.nearest("tex"));
    assertThatIllegalStateException().isThrownBy(() -> library.inspect(text));
    assertThatIllegalStateException().isThrownBy(() -> library.isCode(text));
    assertThatIllegalStateException().isThrownBy(() -> WordCall.call(text, 0, 0, 0));
  }

  @Test
  void anUnusableLifetimeIsRefusedBeforeAnyCodeRuns() {
    Path mark = folder.resolve("ran");
    String source =
        "#include <stdio.h>\n__attribute__((constructor)) void f(void) { fclose(fopen(MARK, \"w\")); }";
    Path marking = Gcc.library(folder.resolve("libmark.so"), source, "-DMARK=\"" + mark + "\"");
    Arena arena = Arena.ofConfined();
    assertThatThrownBy(
            CompletableFuture.runAsync(() -> LoadedLibrary.byPath(marking, arena, 0))::join)
        .hasCauseInstanceOf(WrongThreadException.class);
    arena.close();
    assertThatIllegalStateException().isThrownBy(() -> LoadedLibrary.byPath(marking, arena, 0));
    assertThat(mark).doesNotExist();
    LoadedLibrary.byPath(marking, new Wrapper(Arena.global()), 0);
    assertThat(mark).exists();
  }

  @Test
  void aPointerIntoTheLibraryHasItsScopeOnEveryThread() {
    for (Arena arena : List.of(Arena.ofConfined(), Arena.ofShared())) {
      long text = call(LoadedLibrary.byPath(file, arena, 0), "text");
      assertThat(scopeOf(text)).isEqualTo(arena.scope());
      assertThat(CompletableFuture.supplyAsync(() -> scopeOf(text)).join())
          .isEqualTo(arena.scope());
      assertThat(scopeOf(arena.allocate(1).address())).isEqualTo(GLOBAL);
      arena.close();
      assertThat(scopeOf(text)).isEqualTo(GLOBAL);
    }
  }

  @Test
  void aDependencyThatGoesWithTheLibraryHasItsScopeButLibcDoesNot() {
    String source = "const char *text(void); const char *relay(void) { return text(); }";
    Path user = Gcc.library(folder.resolve("libuser.so"), source, "-Wl,--no-as-needed", file + "");
    try (Arena arena = Arena.ofConfined()) {
      LoadedLibrary library = LoadedLibrary.byPath(user, arena, 0);
      LoadedLibrary.byName("c", arena, 0);
      assertThat(scopeOf(call(library, "relay"))).isEqualTo(arena.scope());
      assertThat(scopeOf(library.find("strlen").orElseThrow().address())).isEqualTo(GLOBAL);
    }
  }

  @Test
  void aFileThatTwoLifetimesHoldStaysUntilBothClose() throws IOException {
    Arena one = Arena.ofShared();
    try (Arena other = Arena.ofShared()) {
      LoadedLibrary.byPath(file, one, 0);
      LoadedLibrary library = LoadedLibrary.byPath(file, other, 0);
      one.close();
      assertThat(scopeOf(call(library, "text"))).isEqualTo(other.scope());
    }
    assertThat(isMapped()).isFalse();
  }

  @Test
  void aFileThatIsAlsoLoadedForGoodGivesGlobalPointers() throws IOException {
    try (Arena before = Arena.ofConfined();
        Arena after = Arena.ofConfined()) {
      LoadedLibrary.byPath(file, before, 0);
      long text = call(LoadedLibrary.byPath(file, Arena.global(), 0), "text");
      LoadedLibrary.byPath(file, after, 0);
      assertThat(scopeOf(text)).isEqualTo(GLOBAL);
    }
    assertThat(isMapped()).isTrue();
  }

  @Test
  void threadsThatLoadAndUnloadOneFileAlwaysGetScopedPointers() throws IOException {
    IntStream.range(0, 200)
        .parallel()
        .forEach(_ -> {
          try (Arena arena = Arena.ofConfined()) {
            long text = call(LoadedLibrary.byPath(file, arena, 0), "text");
            assertThat(scopeOf(text)).isEqualTo(arena.scope());
          }
        });
    assertThat(isMapped()).isFalse();
  }

  @Test
  @SuppressWarnings("restricted")
  void aSymbolFromTheSystemOutlivesWhoeverLoadedIt() {
    Path foreign = Gcc.library(folder.resolve("libf.so"), "long foreign(void) { return 9; }");
    MemorySegment symbol;
    try (Arena arena = Arena.ofConfined()) {
      assertThat(SymbolLookup.libraryLookup(foreign, arena).find("foreign")).isPresent();
      symbol = LoadedLibrary.system().find("foreign").orElseThrow();
    }
    assertThat(WordCall.call(symbol, 0, 0, 0)).isEqualTo(9);
  }

  @Test
  void anAutomaticLifetimeUnloadsOnceNothingRefersToIt() throws Exception {
    call(LoadedLibrary.byPath(file, new Wrapper(Arena.ofAuto()), 0), "text");
    collectUntil(() -> !isMapped());
  }

  @Test
  void nothingStaticHoldsTheUsersArena() throws Exception {
    var closed = loadWith(new Wrapper(Arena.ofConfined()), true);
    var global = loadWith(new Wrapper(Arena.global()), false);
    collectUntil(() -> closed.get() == null && global.get() == null);
  }

  private WeakReference<Arena> loadWith(Arena arena, boolean close) {
    call(LoadedLibrary.byPath(file, arena, 0), "text");
    if (close) {
      arena.close();
    }
    return new WeakReference<>(arena);
  }

  @Test
  void aLibraryWithAnExecutableStackLeavesStackOverflowAnException() {
    Path library = Gcc.library(folder.resolve("libx.so"), Probe.answering(1), "-Wl,-z,execstack");
    assertThat(Run.of(Run.jvm(List.of(), Overflow.class, library.toString())).success())
        .endsWith("overflowed");
  }

  static final class Overflow {
    static void main(String[] library) {
      Probe.main(library);
      try {
        System.out.println(descend(Long.MAX_VALUE));
      } catch (StackOverflowError expected) {
        System.out.println("overflowed");
      }
    }

    private static long descend(long depth) {
      return depth == 0 ? 0 : 1 + descend(depth - 1);
    }
  }
}
