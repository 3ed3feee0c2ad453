package muffin.tests.realwork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.Global;
import muffin.api.annotation.In;
import muffin.api.annotation.Kept;
import muffin.api.annotation.NullTerminated;
import muffin.api.annotation.OnException;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Variadic;
import muffin.core.Library;
import muffin.core.Session;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("portable")
@Tag("unix")
class LibcTest {
  private static final int FTW_F = 0;

  interface Compare {
    int compare(Ptr<Integer> a, Ptr<Integer> b);
  }

  interface Start {
    MemorySegment run(MemorySegment argument);
  }

  record Position(int base, int level) {}

  interface Visit {
    @OnException(-1)
    int visit(String path, MemorySegment status, int kind, @ByRef Position position);
  }

  record IoVec(MemorySegment base, @C("size_t") long length) {}

  interface LibC {
    void qsort(int[] base, @C("size_t") long count, @C("size_t") long size, Compare compare);

    @Symbol("qsort")
    void sortWords(String[] base, long count, long size, Comparator<Ptr<String>> compare);

    @Symbol("pthread_create")
    int createThread(
        Ref<Long> thread,
        MemorySegment attributes,
        @Kept Start start,
        @Kept MemorySegment argument);

    @Symbol("pthread_join")
    int joinThread(long thread, Ref<MemorySegment> result);

    @FailsWith(-1)
    int nftw(String folder, Visit visit, int descriptors, int flags);

    @Global
    @NullTerminated
    String[] environ();

    @FailsWith(-1)
    int setenv(String name, String value, int overwrite);

    @FailsWith(-1)
    int unsetenv(String name);

    @FailsWith(-1)
    @Variadic(2)
    int open(String path, int flags);

    @FailsWith(-1)
    @C("ssize_t")
    long readv(int fd, @In @CountedBy(parameter = 2) IoVec[] parts, int count);

    @FailsWith(-1)
    int close(int fd);
  }

  private static final LibC LIBC = Library.system().bind(LibC.class);

  @Test
  void qsortSortsNumbersAndText() {
    int[] values = new Random(1).ints(5000).toArray();
    int[] sorted = Arrays.stream(values).sorted().toArray();
    LIBC.qsort(values, values.length, 4, (a, b) -> a.get().compareTo(b.get()));
    assertThat(values).isEqualTo(sorted);
    String[] words = {"pear", "äpfel", "fig"};
    LIBC.sortWords(words, 3, 8, Comparator.comparing(Ptr::get));
    assertThat(words).containsExactly("fig", "pear", "äpfel");
  }

  @Test
  void aComparatorThatThrowsLosesNoElement() {
    int[] values = IntStream.range(0, 1000).toArray();
    assertThatThrownBy(() ->
            LIBC.qsort(
                values,
                values.length,
                4,
                (_, _) -> {
                  throw new ArithmeticException();
                }))
        .isInstanceOf(ArithmeticException.class);
    assertThat(Arrays.stream(values).sorted().toArray())
        .isEqualTo(IntStream.range(0, 1000).toArray());
  }

  @Test
  void aPosixThreadRunsJava() {
    AtomicReference<Thread> ranOn = new AtomicReference<>();
    Ref<Long> thread = Ref.empty();
    Ref<MemorySegment> result = Ref.empty();
    try (Session session = Session.shared()) {
      Start start =
          session.retain(
              Start.class,
              argument -> {
                ranOn.set(Thread.currentThread());
                return MemorySegment.ofAddress(argument.address() + 1);
              });
      assertThat(LIBC.createThread(thread, null, start, MemorySegment.ofAddress(41))).isZero();
      assertThat(LIBC.joinThread(thread.get(), result)).isZero();
    }
    assertThat(result.get().address()).isEqualTo(42);
    assertThat(ranOn.get()).isNotNull().isNotEqualTo(Thread.currentThread());
  }

  @Test
  @Tag("glibc")
  void nftwWalksATree(@TempDir Path root) throws IOException {
    Files.createFile(root.resolve("top"));
    Files.createFile(Files.createDirectories(root.resolve("a/b")).resolve("deep"));
    Map<String, Integer> levels = new HashMap<>();
    LIBC.nftw(
        root.toString(),
        (path, _, kind, position) -> {
          if (kind == FTW_F) {
            levels.put(path.substring(position.base()), position.level());
          }
          return 0;
        },
        4,
        0);
    assertThat(levels).isEqualTo(Map.of("top", 1, "deep", 3));
  }

  @Test
  void environFollowsSetenv() {
    assertThat(LIBC.environ()).contains("PATH=" + System.getenv("PATH"));
    LIBC.setenv("MUFFIN_FLAVOUR", "lemon", 1);
    assertThat(LIBC.environ()).contains("MUFFIN_FLAVOUR=lemon");
    LIBC.unsetenv("MUFFIN_FLAVOUR");
    assertThat(LIBC.environ()).doesNotContain("MUFFIN_FLAVOUR=lemon");
  }

  @Test
  void readvScattersAFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("text"), "one two three");
    try (Session session = Session.confined()) {
      int fd = session.own(LIBC.open(file.toString(), 0), LIBC::close);
      IoVec[] parts =
          IntStream.of(4, 4, 16)
              .mapToObj(size -> new IoVec(session.allocate(size + 1), size))
              .toArray(IoVec[]::new);
      assertThat(LIBC.readv(fd, parts, 3)).isEqualTo(13);
      assertThat(parts)
          .extracting(part -> part.base().getString(0))
          .containsExactly("one ", "two ", "three");
      assertThatIllegalArgumentException().isThrownBy(() -> LIBC.readv(fd, parts, 4));
    }
  }
}
