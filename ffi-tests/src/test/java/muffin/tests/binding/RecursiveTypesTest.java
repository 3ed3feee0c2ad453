package muffin.tests.binding;

import static muffin.tests.binding.Fixture.LIBRARY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import muffin.api.Ptr;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.Length;
import muffin.api.annotation.Symbol;
import muffin.core.Session;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.tests.support.TestFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class RecursiveTypesTest {
  record Node(int value, Ptr<Node> next) {}

  record Link(int value, @ByRef Link next) {}

  record Owner(int age, Ptr<Pet> pet) {}

  record Pet(int age, Ptr<Owner> owner) {}

  interface Graphs {
    int sum_nodes(Ptr<Node> first);

    @Symbol("sum_nodes")
    int sumLinks(@ByRef Link first);

    int age_of_pets_owner(Ptr<Owner> owner);
  }

  private final Graphs graphs = LIBRARY.bind(Graphs.class);

  @Test
  void aStructMayPointToItself() {
    try (Session session = Session.confined()) {
      Ptr<Node> last = session.copyOf(Node.class, new Node(2, null));
      Ptr<Node> first = session.copyOf(Node.class, new Node(40, last));
      assertThat(graphs.sum_nodes(first)).isEqualTo(42);
      assertThat(first.get().next().get()).isEqualTo(new Node(2, null));
    }
    assertThat(graphs.sumLinks(new Link(1, new Link(2, new Link(3, null))))).isEqualTo(6);
  }

  @Test
  void twoStructsMayPointToEachOther() {
    try (Session session = Session.confined()) {
      Ptr<Owner> owner = session.alloc(Owner.class);
      owner.set(new Owner(30, session.copyOf(Pet.class, new Pet(3, owner))));
      assertThat(graphs.age_of_pets_owner(owner)).isEqualTo(30);
      assertThat(owner.get().pet().get().owner()).isEqualTo(owner);
    }
  }

  record Hen(Egg egg) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Egg(@Length(1) Hen[] hen) {}

  @Test
  void twoStructsMayNotContainEachOther() {
    assertThatThrownBy(() -> TypeRegistry.standard().of(Hen.class))
        .isInstanceOf(BindingException.class)
        .hasMessageContainingAll("Hen, field egg, field hen", "it contains itself");
  }

  record Growing<T>(T value, Ptr<Growing<Growing<T>>> next) {}

  @Test
  void aGenericTypeThatGrowsForEverIsRefused() {
    assertThatThrownBy(() -> TypeRegistry.standard().of(new TypeOf<Growing<Integer>>() {}))
        .isInstanceOf(BindingException.class)
        .hasMessageContaining("grow without end");
  }

  @Test
  void aChainOf500RecordsByPointerIsBoundAndCalled() throws Exception {
    try (URLClassLoader loader = chain(500, "Ptr<R%d>");
        Session session = Session.confined()) {
      Class<?> binding = loader.loadClass("Chain");
      Object next = null;
      for (int i = 499; i >= 0; i--) {
        next = link(session, loader.loadClass("Chain$R" + i), i, next);
      }
      assertThat(binding.getMethod("sum_nodes", Ptr.class).invoke(LIBRARY.bind(binding), next))
          .isEqualTo(499 * 500 / 2);
    }
  }

  @Test
  void aChainOf120RecordsByValueIsRefusedAsTooDeep() throws Exception {
    try (URLClassLoader loader = chain(120, "R%d")) {
      assertThat(Fixture.problemsOf(loader.loadClass("Chain")))
          .singleElement()
          .asString()
          .endsWith("types nest more than 100 deep here");
    }
  }

  private static <R> Ptr<R> link(Session session, Class<R> record, int value, Object next)
      throws ReflectiveOperationException {
    return session.copyOf(
        record, record.getConstructor(int.class, Ptr.class).newInstance(value, next));
  }

  private static URLClassLoader chain(int length, String next) throws IOException {
    StringBuilder source =
        new StringBuilder(
            "import muffin.api.Ptr; public interface Chain { int sum_nodes(Ptr<R0> first);\n");
    for (int i = 0; i < length; i++) {
      source.append(
          "record R%d(int value, %s next) {}\n"
              .formatted(i, i + 1 < length ? next.formatted(i + 1) : "Ptr<Void>"));
    }
    Path folder = TestFiles.newFolder("chain");
    Path file = Files.writeString(folder.resolve("Chain.java"), source + "}");
    String path = System.getProperty("jdk.module.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-p",
                    path,
                    "--add-modules",
                    "muffin.api",
                    file.toString()))
        .isZero();
    return new URLClassLoader(new URL[] {folder.toUri().toURL()});
  }
}
