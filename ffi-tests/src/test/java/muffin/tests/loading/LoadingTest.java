package muffin.tests.loading;

import static muffin.tests.loading.Libraries.answerOf;
import static muffin.tests.loading.Libraries.build;
import static muffin.tests.loading.Libraries.ownerOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import muffin.api.annotation.FreeWith;
import muffin.core.Library;
import muffin.core.LoadOption;
import muffin.core.Session;
import muffin.core.error.LoadException;
import muffin.tests.support.CCompiler;
import muffin.tests.support.ChildJvm;
import muffin.tests.support.Machine;
import muffin.tests.support.Outcome;
import muffin.tests.support.TestFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("portable")
class LoadingTest {
  private static volatile double least = Double.MIN_VALUE;
  private static volatile double ten = 10;

  private final Path folder = TestFiles.newFolder("loading");

  private static String calling(String function) {
    return "int %1$s(void); int answer(void) { return %1$s() + 2; }".formatted(function);
  }

  private static String giving(String function, int result) {
    return "int " + function + "(void) { return " + result + "; }";
  }

  @Test
  void whatAConstructorOrDestructorDoesToArithmeticIsUndone() {
    Path file =
        build(
            folder,
            "careless",
            """
            #include <fenv.h>
            __attribute__((constructor, destructor)) static void change(void) {
              fesetround(FE_DOWNWARD);
            #ifdef __x86_64__
              __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
            #else
              __builtin_aarch64_set_fpcr(__builtin_aarch64_get_fpcr() | 1 << 24);
            #endif
            }
            int answer(void) { return 1; }
            """,
            "-lm");
    try (Session session = Session.confined()) {
      Library library = Library.load(file, session);
      assertArithmeticIsJavas();
      assertThat(answerOf(library)).isEqualTo(1);
    }
    assertArithmeticIsJavas();
  }

  private static void assertArithmeticIsJavas() {
    assertThat(Double.doubleToRawLongBits(least + least)).isEqualTo(2);
    assertThat(1 / ten).isEqualTo(0.1);
  }

  @Tag("host")
  @Tag("glibc")
  @ParameterizedTest
  @CsvSource({"itself, false", "itself, true", "needed, false", "needed, true"})
  void anOverflowIsStillAnErrorAfterALibraryThatWantsAnExecutableStack(String who, boolean fails) {
    String flag = "-Wl,-z,execstack";
    Path part = build(folder, "part", giving("part", 1), who.equals("needed") ? flag : "-O1");
    String source = calling(fails ? "nowhere" : "part");
    Path file =
        build(
            folder, "top", source, part, "-Wl,-rpath,$ORIGIN", who.equals("itself") ? flag : "-O1");
    Outcome outcome = ChildJvm.onModulePath().run(Overflow.class, file.toString());
    assertThat(outcome.assertSuccess().stdout()).endsWith("overflowed\n");
  }

  static final class Overflow {
    public static void main(String[] file) {
      try {
        Library.load(Path.of(file[0]));
      } catch (LoadException e) {
        IO.println(e.attempts()); // From 2.41 on, glibc refuses every such library.
      }
      try {
        IO.println(depth(0));
      } catch (StackOverflowError expected) {
        IO.println("overflowed");
      }
    }

    private static int depth(int n) {
      return n < 0 ? 0 : depth(n + 1) + 1;
    }
  }

  @Test
  @Tag("unix")
  void aPlugInFindsItsHostsSymbolsOnlyIfTheHostIsGlobal() {
    Path host = build(folder, "host", giving("of_host", 40));
    Path plugIn = build(folder, "plug-in", calling("of_host"));
    Library.load(host);
    assertThatThrownBy(() -> Library.load(plugIn))
        .isInstanceOf(LoadException.class)
        .hasMessageContaining("of_host");
    Library.load(host.toString(), LoadOption.GLOBAL);
    assertThat(answerOf(Library.load(plugIn))).isEqualTo(42);
  }

  @Test
  @Tag("unix")
  void aLazyPlugInMayLoadBeforeItsHost() {
    Path plugIn = build(folder, "early", calling("of_late_host"), "-Wl,-z,lazy");
    try (Session session = Session.confined()) {
      Library library = Library.load(plugIn, session, LoadOption.LAZY);
      Path host = build(folder, "late", giving("of_late_host", 5));
      Library.loadResource(ownerOf(Machine.resourceFolder(), host), "late", LoadOption.GLOBAL);
      assertThat(answerOf(library)).isEqualTo(7);
    }
  }

  @Test
  void theOptionsAreAcceptedEverywhere() {
    Path file = build(folder, "plain", giving("answer", 2));
    try (Session session = Session.confined()) {
      Library library = Library.load(file, session, LoadOption.LAZY, LoadOption.GLOBAL);
      assertThat(answerOf(library)).isEqualTo(2);
    }
  }

  @Test
  void aPackedLibraryGetsWhatItNeedsFromBesideItAndSharesIt() {
    String origin = Machine.IS_WINDOWS ? "-O1" : "-Wl,-rpath,$ORIGIN";
    Path deep = build(folder, "deep", "static int n; int deep(void) { return ++n; }");
    Path middle =
        build(
            folder, "middle", "int deep(void); int middle(void) { return deep(); }", deep, origin);
    Path top = build(folder, "top", calling("middle"), middle, origin);
    Class<?> owner = ownerOf(Machine.resourceFolder(), top, middle, deep);
    interface Deep {
      int deep();
    }
    assertThat(answerOf(Library.loadResource(owner, "top"))).isEqualTo(3);
    assertThat(Library.loadResource(owner, "deep").bind(Deep.class).deep()).isEqualTo(2);
  }

  @Test
  @Tag("glibc")
  void itNeedsNoRunPathForThat() {
    Path part = build(folder, "pathless", giving("pathless", 40));
    Path top = build(folder, "top", calling("pathless"), part);
    assertThat(answerOf(Library.loadResource(ownerOf(Machine.resourceFolder(), top, part), "top")))
        .isEqualTo(42);
  }

  @Test
  void twoJarsMayPackDifferentLibrariesOfOneName() {
    for (int answer : new int[] {1, 2, 1}) {
      Path file = build(TestFiles.newFolder("twin"), "twin", giving("answer", answer));
      assertThat(answerOf(Library.loadResource(ownerOf(Machine.resourceFolder(), file), "twin")))
          .isEqualTo(answer);
    }
  }

  @Test
  void aTruncatedLibraryThatAPackedOneNeedsIsNamed() throws IOException {
    Path part = build(folder, "cut", giving("cut", 1));
    Path top = build(folder, "uncut", calling("cut"), part);
    Files.write(part, Arrays.copyOf(Files.readAllBytes(part), 2000));
    Class<?> owner = ownerOf(Machine.resourceFolder(), top, part);
    assertThatThrownBy(() -> Library.loadResource(owner, "uncut"))
        .isInstanceOf(LoadException.class)
        .hasMessageContaining(part.getFileName() + ": truncated");
  }

  @Test
  @Tag("host")
  void nothingThatWasUnpackedOutlivesTheProcess() throws Exception {
    Path file = build(folder, "fleeting", giving("answer", 9));
    Path root = Libraries.packed(TestFiles.newFolder("packed"), Machine.resourceFolder(), file);
    Path place = TestFiles.newFolder("place");
    Outcome outcome =
        ChildJvm.onModulePath()
            .options("-Djava.io.tmpdir=" + place)
            .run(Unpack.class, root.toString());
    assertThat(outcome.assertSuccess().stdout()).isEqualTo("9\n");
    for (int tries = 0; tries < 1200 && !isEmpty(place); tries++) {
      Thread.sleep(100); // On Windows another process does it.
    }
    assertThat(place).isEmptyDirectory();
  }

  private static boolean isEmpty(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.findAny().isEmpty();
    }
  }

  static final class Unpack {
    public static void main(String[] root) {
      IO.println(answerOf(Library.loadResource(Libraries.ownerIn(Path.of(root[0])), "fleeting")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x86_64-linux-gnu", "aarch64-linux-gnu", "arm64-apple-macos11", "dll"})
  void aLibraryForAnotherMachineSaysSo(String target) throws IOException {
    Path file = folder.resolve(System.mapLibraryName("foreign"));
    if (target.equals("dll")) {
      Files.write(file, dllFor32Bits());
    } else {
      List<String> command = new ArrayList<>(CCompiler.CLANG.command());
      command.addAll(List.of("--target=" + target, "-c", "-xc", "-", "-o", file.toString()));
      Outcome.of(new ProcessBuilder(command), giving("answer", 1), Duration.ofMinutes(1))
          .assertSuccess();
    }
    boolean isOurFormat = Machine.IS_WINDOWS ? target.equals("dll") : target.contains("linux");
    boolean isOurProcessor = Machine.resourceFolder().contains(target.split("-", -1)[0]);
    assertThatThrownBy(() -> Library.load(file))
        .isInstanceOf(LoadException.class)
        .hasMessageContaining(
            !isOurFormat
                ? "wrong system: it is for"
                : isOurProcessor ? file.toString() : "wrong architecture: it is for");
  }

  private static byte[] dllFor32Bits() {
    byte[] bytes = Arrays.copyOf(new byte[] {'M', 'Z'}, 512);
    bytes[0x3c] = 0x40;
    System.arraycopy(new byte[] {'P', 'E', 0, 0, 0x4c, 1}, 0, bytes, 0x40, 6);
    return bytes;
  }

  @Test
  @Tag("unix")
  void aLibraryForTheOtherCLibrarySaysSo() {
    boolean isMusl = !Library.system().has("gnu_get_libc_version");
    String name = isMusl ? "libc.so.6" : "libc.musl-x86_64.so.1";
    Path other =
        CCompiler.GCC.compileSource(giving("its_own", 1), "-nostdlib", "-Wl,-soname," + name);
    Path file = build(folder, "alien", calling("its_own"), "-nostdlib", other);
    assertThatThrownBy(() -> Library.load(file))
        .isInstanceOf(LoadException.class)
        .hasMessageContaining("wrong C library: it is for " + (isMusl ? "glibc" : "musl"));
  }

  interface Maker {
    @FreeWith("release")
    String make();

    int released();
  }

  @Test
  void aDeallocatorMayComeFromALibraryThatThisOneNeedsAndDoesNotKeepItLoaded() {
    String origin = Machine.IS_WINDOWS ? "-O1" : "-Wl,-rpath,$ORIGIN";
    Path pool =
        build(
            folder,
            "pool",
            "static int n; void release(void *p) { n++; } int count(void) { return n; }");
    String source =
        "int count(void); char *make(void) { return \"made\"; } int released(void) { return count(); }";
    Path file = build(folder, "maker", source, pool, origin);
    boolean unloads = Machine.IS_WINDOWS || Library.system().has("gnu_get_libc_version");
    for (int load = 1; load <= 2; load++) {
      try (Session session = Session.confined()) {
        Maker maker = Library.load(file, session).bind(Maker.class);
        assertThat(maker.make()).isEqualTo("made");
        assertThat(maker.released()).isEqualTo(unloads ? 1 : load);
      }
    }
  }

  @Test
  @Tag("host")
  @Tag("glibc")
  void freeIsThePreloadedAllocatorsAsTheLibrarysMallocIs() {
    Path allocator =
        build(
            folder,
            "allocator",
            """
            #include <unistd.h>
            void *__libc_malloc(size_t); void __libc_free(void *);
            static char special[8] = "special";
            void *malloc(size_t n) { return n == 987654 ? special : __libc_malloc(n); }
            void free(void *p) { if (p == special) (void)!write(1, "freed ", 6); else __libc_free(p); }
            """);
    Path user =
        build(folder, "user", "#include <stdlib.h>\nchar *make(void) { return malloc(987654); }");
    Outcome outcome =
        ChildJvm.onModulePath()
            .environment("LD_PRELOAD", allocator.toString())
            .run(Preloaded.class, user.toString());
    assertThat(outcome.assertSuccess().stdout()).isEqualTo("freed special\n");
  }

  static final class Preloaded {
    interface User {
      @FreeWith("free")
      String make();
    }

    public static void main(String[] file) {
      IO.println(Library.load(Path.of(file[0])).bind(User.class).make());
    }
  }
}
