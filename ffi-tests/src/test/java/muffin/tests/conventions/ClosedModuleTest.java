package muffin.tests.conventions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import muffin.tests.support.ChildJvm;
import muffin.tests.support.TestFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("host")
class ClosedModuleTest {
  private static final String SHOP =
      """
      package shop;

      import module java.base;
      import module muffin.core;
      import module muffin.types.std;

      class Main {
        record Point(int x, int y) {}
        interface Text extends Handle {}
        interface Order { int compare(Ptr<Integer> a, Ptr<Integer> b); }

        interface LibC {
          @CheckedBy("filled") @FreeWith("free") Text strndup(@Sized String text);
          long strlen(Text text);
          private void filled(Text text) { IO.println("checked " + strlen(text)); }
        }

        static void attempt(String who, Runnable action) {
          try {
            action.run();
            IO.println(who + " reaches it");
          } catch (BindingException e) {
            IO.println(who + " is refused");
          }
        }

        void main() {
          Session session = Session.confined();
          attempt("with no lookup, shop", () -> session.alloc(Point.class));
          Library.system().bind(LibC.class, MethodHandles.lookup()).strndup("bun").close();
          attempt("shop", () -> {
            session.allocPointer(Point.class).set(session.copyOf(Point.class, new Point(1, 2)));
            FunctionPointers.cast(Order.class, session.retain(Order.class, (a, b) -> 0));
          });
          attempt("stranger", () -> stranger.Probe.allocate(Point.class));
        }
      }
      """;

  private static final String STRANGER =
      """
      package stranger;

      public class Probe {
        public static void allocate(Class<?> type) {
          muffin.core.Session.global().alloc(type);
        }
      }
      """;

  @Test
  void aLookupThatAModuleBindsWithServesItsSessionsAndNoOtherModules() throws IOException {
    Path sources = TestFiles.newFolder("modules");
    Path classes = TestFiles.newFolder("classes");
    write(sources.resolve("shop"), "requires muffin.types.std; requires stranger;", "Main", SHOP);
    write(sources.resolve("stranger"), "exports stranger;", "Probe", STRANGER);
    String[] arguments = {
      "-p",
      ChildJvm.onModulePath().path(),
      "-d",
      classes.toString(),
      "--module-source-path",
      sources.toString(),
      "-m",
      "shop,stranger"
    };
    assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
        .isZero();

    assertThat(
            ChildJvm.onModulePath()
                .with(classes)
                .runModule("shop/shop.Main")
                .assertSuccess()
                .stdout()
                .lines())
        .containsExactly(
            "with no lookup, shop is refused",
            "checked 3",
            "shop reaches it",
            "stranger is refused");
  }

  private static void write(Path module, String directives, String name, String source)
      throws IOException {
    Path folder = Files.createDirectories(module.resolve(module.getFileName()));
    Files.writeString(
        module.resolve("module-info.java"),
        "module " + module.getFileName() + " { requires muffin.core; " + directives + " }");
    Files.writeString(folder.resolve(name + ".java"), source);
  }
}
