package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bindings that share types through {@code --uses}, and views. */
class FamilyTest {
  private static final String BASE =
      """
      struct size { int width, height; };
      struct frame { struct size size; };
      typedef enum { RED, BLUE } color;
      typedef int (*visit)(color);
      #ifndef LENGTH
      #define LENGTH 3
      #endif
      struct sized { int items[LENGTH]; };
      """;

  @TempDir Path folder;

  private void generate(String name, String header, String... arguments) throws IOException {
    Path file = Files.writeString(folder.resolve(name + ".h"), header);
    Stream<String> usual =
        Stream.of(
            file.toString(),
            "--library=c",
            "--package=family",
            "--name=" + name,
            "--out=" + folder);
    Run run =
        Run.withOnly(folder, Stream.concat(usual, Stream.of(arguments)).toArray(String[]::new));
    assertThat(run.status()).as(run.err()).isZero();
  }

  @Test
  void aBindingTakesTheTypesOfThoseThatItUsesAtAnyDepth() throws Exception {
    generate("Base", BASE, "-DLENGTH=1", "--views");
    generate(
        "Middle", "struct frame; struct stream { struct frame *frame; };", "--uses=family.Base");
    Path inputs = folder.resolve("inputs.txt");
    Run run =
        Run.ofSources(
            folder,
            "#include \"Base.h\"\n#include \"Middle.h\"\n"
                + "struct image { struct frame frame; union { int id; struct size tile; }; color color; };"
                + "static const struct size unit = {1, 1};"
                + "int area(const struct image *, struct stream *, visit);",
            "int area(const struct image *i, struct stream *s, visit f) { return i->frame.size.width * s->frame->size.height + f(i->color) + i->tile.height; }",
            "",
            "-DLENGTH=2",
            "--views",
            "--uses=family.Middle",
            "--list-inputs=" + inputs);
    assertThat(
            run.compile()
                .run(
                    """
                    image.Fields picture = image.Fields.allocate(session).color(OpenEnum.of(family.Base.color.BLUE));
                    picture.frame().size().width(6).height(7);
                    picture.tile().height(1000);
                    family.Base.visit visitor = color -> (int) color.value() * 100;
                    family.Base.size one = unit;
                    Ptr<family.Middle.stream> stream = session.copyOf(family.Middle.stream.class, new family.Middle.stream(picture.frame().ptr()));
                    return lib.area(picture.ptr(), stream, visitor);
                    """))
        .isEqualTo(1142);
    assertThat(run.source())
        .contains("record sized(")
        .doesNotContain("record frame(", "enum color");
    assertThat(run.out()).contains("sized is not defined as it was for family.Base.sized");
    assertThat(Files.readAllLines(inputs))
        .containsAll(
            Stream.of("Base.h", "lib.h", "lib.hints", "family/Base.java")
                .map(name -> folder.resolve(name).toString())
                .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "gen.Missing, Generate it first",
    "gen.Lib, this run writes",
    "../Other, not the full name"
  })
  void aWrongNameIsAnError(String name, String message) throws IOException {
    Run run = Run.ofText(folder, "int abs(int);", "--uses", name);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("--uses " + name, message);
  }
}
