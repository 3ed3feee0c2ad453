package muffin.tests.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import muffin.api.spi.TypeProvider;
import muffin.tests.support.ChildJvm;
import muffin.tests.support.Outcome;
import muffin.tests.support.TestFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing of Muffin's holds an application's class loader, not even softly. */
@Tag("host")
@Tag("portable")
class ClassLoadersTest {
  // Each feature, and what it gives. The last is meant to leak, and shows that a leak is noticed.
  private static final List<String> FEATURES =
      List.of(
          "strings 6",
          "structs 1.5",
          "views -1",
          "memory bun",
          "unions 0.0",
          "callbacks 1",
          "retained 1",
          "variadic 6",
          "errno 2",
          "conventions 2",
          "lookup 3",
          "provider PT5S",
          "leak true");

  @ParameterizedTest
  @ValueSource(strings = {"parent", "inside"})
  void aDroppedLoaderIsCollectedWhereverMuffinIs(String where) throws IOException {
    Path services = TestFiles.newFolder("services");
    Files.writeString(
        Files.createDirectories(services.resolve("META-INF/services"))
            .resolve(TypeProvider.class.getName()),
        Application.Seconds.class.getName());
    Outcome outcome =
        ChildJvm.onClassPath()
            .options("-XX:SoftRefLRUPolicyMSPerMB=1000000", "-XX:+UseSerialGC")
            .run(Container.class, where, services.toString());
    assertThat(outcome.assertSuccess().stdout().lines())
        .containsExactlyElementsOf(
            FEATURES.stream()
                .map(feature -> feature + (feature.startsWith("leak") ? ": held" : ": collected"))
                .toList());
  }

  /** Deploys the application once for each feature, as a servlet container would. */
  static final class Container {
    private static final String APPLICATION = "muffin.tests.binding.Application";

    private Container() {}

    public static void main(String[] arguments) throws Exception {
      for (String feature : FEATURES) {
        WeakReference<ClassLoader> loader =
            deploy(
                arguments[0].equals("inside"),
                Path.of(arguments[1]),
                feature.substring(0, feature.indexOf(' ')));
        // The JIT holds a class while it compiles it, which a busy machine draws out.
        int tries = feature.startsWith("leak") ? 20 : 300;
        for (int i = 0; i < tries && !loader.refersTo(null); i++) {
          System.gc();
          Thread.sleep(20);
        }
        IO.println(loader.refersTo(null) ? ": collected" : ": held");
      }
    }

    private static WeakReference<ClassLoader> deploy(
        boolean withMuffin, Path services, String feature) throws Exception {
      List<URL> path = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        path.add(Path.of(entry).toUri().toURL());
      }
      if (feature.equals("provider")) {
        path.add(services.toUri().toURL());
      }
      Thread thread = Thread.currentThread();
      ClassLoader context = thread.getContextClassLoader();
      ClassLoader parent =
          withMuffin ? ClassLoader.getPlatformClassLoader() : new WithoutApplication();
      try (URLClassLoader loader = new URLClassLoader(path.toArray(URL[]::new), parent)) {
        thread.setContextClassLoader(loader);
        @SuppressWarnings("unchecked")
        Consumer<String> application =
            (Consumer<String>) loader.loadClass(APPLICATION).getConstructor().newInstance();
        application.accept(feature);
        return new WeakReference<>(loader);
      } finally {
        thread.setContextClassLoader(context);
      }
    }

    /** Shares the whole class path but for the application, which its child must then define. */
    private static final class WithoutApplication extends ClassLoader {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (name.startsWith(APPLICATION)) {
          throw new ClassNotFoundException(name);
        }
        return super.loadClass(name, resolve);
      }
    }
  }
}
