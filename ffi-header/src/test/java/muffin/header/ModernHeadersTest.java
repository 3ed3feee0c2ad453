package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import muffin.api.annotation.C;
import muffin.testkit.HeaderCheck;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs no hint: renaming macros, struct constants, anonymous members, attributes. */
class ModernHeadersTest {
  private static final String HEADER =
      """
      #include <stddef.h>
      #include <rename.h>
      #include <parts/other.h>
      int add(int a, int b);
      extern int level_v2;
      #define level level_v2
      #define plus (add)
      #define sum(a, b) add((a), b)
      #define difference(a, b) add(b, a)

      struct later;
      int read_later(struct later *later);
      struct later { int value; };

      struct point { int x, y; };
      enum shade { DARK = 3 };
      struct style {
        struct point point; const char *name; char tag[4]; float width[2]; enum shade shade;
        unsigned big; unsigned bits : 3; void *nothing; union { int whole; double real; };
      };
      static const struct point origin = {1, -2};
      static const struct style plain = {{5, 6}, "crème", "ab", {.5f}, DARK, 4000000000u, 5, .real = 2.5};
      #define CORNER ((struct point){.y = 9 \\
      })
      static const struct { int (*f)(int, int); } moving = {add};

      struct value { int kind; union { int whole; const char *text; struct { short low, high; }; }; };
      struct value make_value(int whole);
      int peek(struct value *value);

      typedef struct { float v[3]; } vec __attribute__((aligned(16)));
      struct body { char tag; vec at; int mass; };
      struct body make_body(void);

      struct span { size_t len; const char *data; };
      struct key { const char *name; int flags; int name_len; };
      struct file { const char *name; size_t size; };
      struct span make_span(void);
      struct key make_key(void);
      struct file make_file(void);
      void change_span(struct span *span);
      void give_text(void (*sink)(size_t length, const char *text));

      typedef struct thing *thing;
      int make_things(int count, thing *things);
      void list_things(unsigned *thing_count, thing *things);
      void make_list(int capacity, thing *list);
      extern struct { int depth; } settings;
      """;
  private static final String C =
      """
      int add(int a, int b) { return a + b; }
      int level_v2 = 7;
      int read_later(struct later *later) { return later->value; }
      struct value make_value(int whole) { return (struct value){.whole = whole}; }
      int peek(struct value *value) { return value->whole; }
      struct body make_body(void) { return (struct body){1, {{2, 3, 4}}, 5}; }
      struct span make_span(void) { return (struct span){2, "oats"}; }
      struct key make_key(void) { return (struct key){"barley", 0, 3}; }
      struct file make_file(void) { return (struct file){"a.txt", 1 << 30}; }
      void change_span(struct span *span) { *span = make_span(); }
      void give_text(void (*sink)(size_t, const char *)) { sink(4, "millet"); }
      int make_things(int count, thing *things) { for (long i = 0; i < count; i++) things[i] = (thing) (i + 1); return count; }
      void list_things(unsigned *count, thing *things) { if (things) make_things(*count, things); else *count = 3; }
      void make_list(int capacity, thing *list) { *list = (thing) 8; }
      """;

  @TempDir static Path folder;
  private static Run run;
  private static Compiled lib;

  @BeforeAll
  static void generate() throws Exception {
    Files.writeString(
        folder.resolve("rename.h"), "#define PASTE(a) a##_v2\n#define add PASTE(add)\n");
    Files.writeString(
        Files.createDirectory(folder.resolve("parts")).resolve("other.h"), "int other(void);");
    run = Run.ofSources(folder, HEADER, C, "", "-I" + folder);
    lib = run.compile();
  }

  @Test
  void theCompilerConfirmsThem() {
    HeaderCheck.including("lib.h").withIncludeFolder(folder).verify(lib.type());
  }

  @Test
  void aMacroThatRenamesGivesAMethodOfItsName() throws Exception {
    assertThat(
            lib.run(
                "lib.level(lib.level() + 1); return List.of(lib.add(1, 2), lib.add_v2(1, 3), lib.plus(1, 4), lib.sum(1, 5), lib.level_v2());"))
        .isEqualTo(List.of(3, 4, 5, 6, 8));
    assertThat(run.out()).contains("skipped macro difference: it takes arguments");
  }

  @Test
  void aConstantStructIsAConstant() throws Exception {
    assertThat(
            lib.run(
                """
                return List.of(origin.toString(), CORNER.toString(), plain.point().y(), plain.name(), Arrays.toString(plain.tag()),
                    plain.width()[0], plain.shade().toString(), plain.big(), plain.bits(), plain.real());
                """))
        .isEqualTo(
            List.of(
                "point[x=1, y=-2]",
                "point[x=0, y=9]",
                6,
                "crème",
                "[97, 98, 0, 0]",
                .5f,
                "DARK",
                4_000_000_000L,
                5,
                2.5));
    assertThat(run.out()).contains("skipped variable moving: ");
  }

  @Test
  void aRecordStartsFromZeroAndChangesByMember() throws Exception {
    assertThat(
            lib.run(
                """
                style changed = style.zero().withName("x").withPoint(point.zero().withY(4)).withWhole(3);
                style back = session.copyOf(style.class, changed).get();
                return List.of(back.name(), back.point().toString(), back.whole(), back.big(), back.tag().length,
                    lib.read_later(session.copyOf(later.class, later.zero().withValue(6))));
                """))
        .isEqualTo(List.of("x", "point[x=0, y=4]", 3, 0L, 4, 6));
  }

  @Test
  void theMembersOfAnAnonymousMemberAreTheStructsOwn() throws Exception {
    assertThat(
            lib.run(
                """
                value made = lib.make_value(0x20001);
                Ptr<value> memory = session.copyOf(value.class, made.withLow((short) 5));
                int copied = lib.peek(memory);
                value.Fields view = memory.view(value.Fields.class);
                view.high((short) 3);
                int inPlace = view.whole();
                view.text("rye");
                return Arrays.asList(made.whole(), made.high(), copied, inPlace, view.text(), memory.get().text(), value.zero().text(),
                    made.withText("oat").text());
                """))
        .isEqualTo(Arrays.asList(0x20001, (short) 2, 0x20005, 0x30005, "rye", "rye", null, "oat"));
  }

  @Test
  void aTypedefThatRaisesTheAlignmentLeavesTheSizeAlone() throws Exception {
    assertThat(
            lib.run("body made = lib.make_body(); return List.of(made.at().v()[2], made.mass());"))
        .isEqualTo(List.of(4f, 5));
  }

  @Test
  void textEndsAtItsLengthAndASizeMayBeAFiles() throws Exception {
    assertThat(
            lib.run(
                """
                Ptr<span> memory = session.alloc(span.class);
                span.Fields view = memory.view(span.Fields.class);
                lib.change_span(memory);
                List<String> seen = new ArrayList<>(List.of(view.data(), lib.make_span().data(), lib.make_key().name(), lib.make_file().name()));
                lib.give_text((length, text) -> seen.add(text));
                view.data("spelt");
                view.len(5);
                seen.add(view.data());
                return seen;
                """))
        .isEqualTo(List.of("oa", "oa", "bar", "a.txt", "mill", "spelt"));
    assertThat(run.out())
        .contains(
            "span.data is taken to have the length len",
            "file.name is a pointer beside the count size");
  }

  @Test
  void aRefIsNeverOverrunByHandles() throws Exception {
    assertThat(
            lib.run(
                """
                List<Object> seen = new ArrayList<>();
                Ref<thing> one = Ref.empty();
                seen.add(lib.make_things(1, one) + one.get().address());
                lib.make_list(100, one);
                seen.add(one.get().address());
                Ptr<Integer> count = session.alloc(int.class);
                lib.list_things(count, null);
                try {
                  lib.list_things(count, one);
                } catch (IllegalArgumentException e) {
                  seen.add(e.getMessage());
                }
                thing[] all = new thing[count.get()];
                lib.list_things_array(count, all);
                seen.add(all[2].address());
                return seen;
                """))
        .isEqualTo(
            List.of(
                2L,
                8L,
                "list_things, parameter things: C wrote several handles, and a Ref holds one. Call list_things_array.",
                3L));
  }

  @Test
  void theSourceNamesNoHeadersPath() throws IOException {
    assertThat(run.source())
        .contains("settings()")
        .doesNotContain(folder.resolve("lib.h").toString());
  }

  @Test
  void anUmbrellaGivesItsPartsAndAnyOtherHeaderDoesNot(@TempDir Path other) throws IOException {
    assertThat(run.source()).doesNotContain("int other()");
    Path parts = Files.createDirectory(other.resolve("parts"));
    Files.writeString(
        parts.resolve("a.h"), "#include <parts/b.h>\n#include <stdio.h>\nint first(void);");
    Files.writeString(parts.resolve("b.h"), "int second(void);");
    assertThat(
            Run.ofText(other, "#define VERSION 1\n#include <parts/a.h>\n", "-I" + other).source())
        .contains("int first()", "int second()", "VERSION")
        .doesNotContain("printf");
  }

  @Test
  void aRunThatBindsNothingNamesTheOptionThatWouldHelp(@TempDir Path other) throws IOException {
    Run includes = Run.ofText(other, "#include <stdio.h>\n");
    assertThat(includes.status()).isEqualTo(1);
    assertThat(includes.err()).contains("nothing in lib.h was bound", "--include-file", "stdio.h");
    assertThat(Run.ofText(other, "static inline int one(void) { return 1; }").err())
        .contains("--shim");
    assertThat(includes.file()).doesNotExist();
  }

  @Test
  void constantsThatOneClassCannotHoldAreInherited(@TempDir Path other) throws Exception {
    String header =
        IntStream.range(0, 23_000)
            .mapToObj(i -> "#define M" + i + " " + (i + (1L << 40)) + "\n")
            .collect(Collectors.joining());
    assertThat(Run.ofText(other, header).compile().run("return List.of(M0, gen.Lib.M22999 - M0);"))
        .isEqualTo(List.of(1L << 40, 22_999L));
  }

  @Test
  void attributesGoIntoTheJavadocAndTheSuggestionsOnly(@TempDir Path other) throws Exception {
    String header =
        """
        #include <stddef.h>
        void free(void *);
        int old(void) __attribute__((deprecated("use */ new")));
        int copy(char *to, const char *from, int *other) __attribute__((nonnull(1, 2)));
        int marked(int *_Nonnull a, int *b, int *c __attribute__((nonnull)));
        _Noreturn void stop(void);
        char *strdup(const char *text) __attribute__((malloc(free)));
        struct list { int used; int other; short items[] __attribute__((counted_by(used))); };
        typedef int (*verify)(const void *key, size_t key_len);
        typedef void (*fail)(void) __attribute__((noreturn));
        typedef struct stream stream;
        int stream_open(const char *name, stream **out);
        int fclose(stream *stream);
        int fill(void *buffer, size_t *size, fail on_failure);
        """;
    Path suggested = other.resolve("suggested.hints");
    Run first = Run.ofText(other, header, "--suggest-hints", suggested.toString());
    assertThat(first.flatSource())
        .contains(
            "deprecated (use *&#47; new)",
            "nonnull (to, from)",
            "nonnull (a, c)",
            "says: noreturn",
            "freed with free",
            "counted_by used")
        .doesNotContain("@NeverNull", "@FreeWith", "@Deprecated", "@CountedBy", "@NoReturn");
    assertThat(first.out())
        .contains(
            "if the callback verify throws, C gets 0",
            "verify.key is a pointer beside the count key_len");
    assertThat(Run.ofText(other, header, "--suggest-hints", suggested.toString()).err())
        .contains("would replace");

    String text = Files.readString(suggested);
    assertThat(text.lines()).allMatch(line -> line.isEmpty() || line.startsWith("#"));
    Run second = Run.ofText(other, header, Run.hints(other, text.replaceAll("(?m)^#", "")));
    assertThat(second.flatSource())
        .contains(
            "@NeverNull String from",
            "@FreeWith(\"free\")",
            "@CountedBy(\"used\")",
            "@NoReturn",
            "@Unwinds",
            "@OnException(-1)",
            "@Sized",
            "@FreeWith(\"fclose\") stream stream_open(String name)");
    assertThat(second.out()).doesNotContain("warning");
  }
}
