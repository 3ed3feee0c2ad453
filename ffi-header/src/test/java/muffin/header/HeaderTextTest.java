package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import muffin.testkit.HeaderCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Comments, encodings and names. */
class HeaderTextTest {
  private static final String HEADER =
      """
      /* The café's answer. */
      #define ANSWER \\
          42
      /**
       * A point.
       *
       * In a plane.
       */
      struct point {
        int x; // across
        /// upward
        int y;
      };

      int abs(int n);
      /* Hangs below abs. */

      long labs(long n);
      """;

  @TempDir Path folder;

  @Test
  void keepsCommentsWithTheirDeclarations() throws Exception {
    assertThat(Run.ofText(folder, HEADER).flatSource())
        .contains(
            "/** * The café's answer. * * <p>{@code #define ANSWER 42} */ int ANSWER = 42;",
            "/** * A point. * * <p>In a plane. * * <pre> * struct point {",
            "@param x across * @param y upward",
            "/** * Hangs below abs. * * <p>{@code int abs(int n)} */ int abs(int n);",
            "/** * {@code long labs(long n)} */");
  }

  @Test
  void dropsTheUnderscoreOfALabelWhereTheLinkerAddsOneAsOnMacOs() throws Exception {
    String header = "void stop(int status) __asm__(\"__exit\");";
    assertThat(Run.ofText(folder, header, "-D__USER_LABEL_PREFIX__=_").source())
        .contains("@Symbol(\"_exit\")");
    assertThat(Run.ofText(folder, header.replace("__exit", "_exit")).source())
        .contains("@Symbol(\"_exit\")");
  }

  @Test
  void givesTheSameBindingHoweverTheHeaderIsSaved() throws Exception {
    String expected = Run.ofText(folder, HEADER).source();
    Map<String, byte[]> variants =
        Map.of(
            "again", HEADER.getBytes(StandardCharsets.UTF_8),
            "with spaces, 'quotes' and $ (1)", HEADER.getBytes(StandardCharsets.UTF_8),
            "crlf", HEADER.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8),
            "byte-order mark", ("\uFEFF" + HEADER).getBytes(StandardCharsets.UTF_8),
            "latin-1", HEADER.getBytes(StandardCharsets.ISO_8859_1));
    for (Map.Entry<String, byte[]> variant : variants.entrySet()) {
      Path place = Files.createDirectory(folder.resolve(variant.getKey()));
      Path header = Files.write(place.resolve("lib.h"), variant.getValue());
      assertThat(Run.of(place, "c", header.toString()).source())
          .as(variant.getKey())
          .isEqualTo(expected);
    }
  }

  @Test
  void aCommentStaysAComment() throws Exception {
    Run run =
        Run.ofText(
            folder,
            """
            // Ends */ int early = 1; /* with C:\\users \\u002a/ <b> & $L {@link nothing}
            // @deprecated
            int abs(int n);
            struct s {
              int a; // */ \\u000a
            };
            enum e {
              A // */ \\u000a
            };
            """);
    assertThat(run.compile().type().getFields()).isEmpty();
    assertThat(run.source())
        .contains(
            "Ends *&#47; int early = 1; /* with C:&#92;users &#92;u002a/ &lt;b&gt; &amp; $L {&#64;link nothing}");
  }

  @Test
  void namesThatJavaRefusesOrHasAlreadyStillMeanTheSame() throws Exception {
    Run run = Run.ofFixture(folder, "names");
    Compiled lib = run.compile();
    HeaderCheck.including(Run.fixture("names.h").toString()).verify(lib.type());
    assertThat(
            lib.run(
                """
                return List.of(lib.new__(1, 2), lib.new_(), lib.hashCode_(), lib.load_(), lib.a_b(),
                    lib.toString_(new gen.Lib.String(3, 4, 5), "text"), lib.same(new gen.Lib.Ptr(6), new clash(7), new clash_((short) 8)),
                    gen.Lib.Library_, gen.Lib.null_, gen.Lib.java_, var_.true_.value());
                """))
        .isEqualTo(List.of(3, 20, 30, 40, 50, 16, 21, 1, 2, 3, 1));
  }
}
