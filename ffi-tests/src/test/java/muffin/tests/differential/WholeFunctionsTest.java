package muffin.tests.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import muffin.api.CFunction;
import muffin.api.CTypes;
import muffin.api.annotation.Out;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.support.CCompiler;
import muffin.tests.support.TestFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Calls random functions from C and through Muffin, and compares all that either side saw. {@code
 * scripts/differential} runs it at length.
 */
@Tag("portable")
class WholeFunctionsTest {
  private static final int FUNCTIONS = Integer.getInteger("muffin.functions", 80);
  private static final int BATCH = 100;
  private static final int TRACE = 4096;

  private static final Both PROGRAM =
      new Both(
          """
          #include <string.h>
          static long long trace[%3$s];
          static int length;
          void note(long long value) { trace[length++] = value; }
          static void note_real(double value) { note((long long) (value * 4)); }
          static void note_text(const char *text) {
            unsigned hash = 1;
            for (const char *at = text; at && *at; at++) hash = hash * 31 + (signed char) *at;
            note(text ? (int) hash : 0);
          }
          int take_trace(long long *to) {
            int taken = length;
            memcpy(to, trace, sizeof *trace * length);
            length = 0;
            return taken;
          }
          %1$s%2$s\
          """,
          """
          import java.nio.charset.StandardCharsets;
          import muffin.api.*;
          import muffin.api.annotation.*;
          import muffin.core.*;

          public class Callers {
          interface Trace { void note(long value); }
          static Trace trace;
          public static void use(Library library) { trace = library.bind(Trace.class); }
          static void note(long value) { trace.note(value); }
          static void note_real(double value) { note((long) (value * 4)); }
          static void note_text(String text) {
            note(text == null ? 0 : java.util.Arrays.hashCode(text.getBytes(StandardCharsets.UTF_8)));
          }
          static <T> T orIfEnded(Ptr<T> pointer, T otherwise) {
            try { return pointer.get(); } catch (IllegalStateException ended) { return otherwise; }
          }
          %1$s%2$s}
          """);

  interface Traces {
    int take_trace(@Out long[] to);

    default long[] take() {
      long[] trace = new long[TRACE];
      return Arrays.copyOf(trace, take_trace(trace));
    }
  }

  private static List<WholeFunction> functions() {
    return IntStream.range(0, FUNCTIONS).mapToObj(WholeFunction::new).toList();
  }

  @Test
  void aCallThroughMuffinIsLikeOneFromC() throws Throwable {
    List<String> mismatches = new ArrayList<>();
    for (List<WholeFunction> batch :
        functions().stream().gather(Gatherers.windowFixed(BATCH)).toList()) {
      compare(batch, mismatches);
    }
    IO.println(
        "%d functions, %s: %d mismatches"
            .formatted(FUNCTIONS, Generator.describeSeed(), mismatches.size()));
    assertThat(mismatches.stream().limit(3)).isEmpty();
  }

  @Test
  void theFunctionsAreOfEveryHardKind() {
    assertThat(functions().stream().flatMap(function -> function.features().stream()).distinct())
        .contains(
            "more than 16 parameters",
            "ARRAY passed twice",
            "REF passed twice",
            "callback with a pointer into an argument",
            "text result within an argument",
            "pointer result into an argument");
  }

  private static void compare(List<WholeFunction> batch, List<String> mismatches) throws Throwable {
    Both functions = Both.join("", batch.stream().map(WholeFunction::source).toList());
    Both program = PROGRAM.with(Plain.definitions(), functions, Both.same("" + TRACE));
    Path folder = TestFiles.newFolder("functions");
    Batch.javac(Files.writeString(folder.resolve("Callers.java"), program.java()), folder);
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Batch.class.getClassLoader())) {
      Class<?> callers = loader.loadClass("Callers");
      for (CCompiler compiler : CCompiler.values()) {
        Library library = Library.load(compiler.compileSource(program.c(), "-O0", "-w"));
        callers.getMethod("use", Library.class).invoke(null, library);
        Traces traces = library.bind(Traces.class);
        for (WholeFunction function : batch) {
          String name = "call_" + function.name();
          FunctionPointers.handle(library.symbol(name), CFunction.of(CTypes.VOID)).invokeExact();
          long[] fromC = traces.take();
          String failure =
              failureOf(callers.getDeclaredMethod(name, Library.class, Session.class), library);
          int first = Arrays.mismatch(fromC, traces.take());
          if (first >= 0 || !failure.isEmpty()) {
            mismatches.add(
                "%s by %s differs from note %d on. %s\n%s\n%s"
                    .formatted(
                        function.name(),
                        compiler,
                        first,
                        failure,
                        function.source().java(),
                        function.source().c())
                    .replaceAll("x{100,}", "x..."));
          }
        }
      }
    }
  }

  private static String failureOf(Method caller, Library library) throws IllegalAccessException {
    try (Session session = Session.confined()) {
      caller.setAccessible(true);
      caller.invoke(null, library, session);
      return "";
    } catch (InvocationTargetException e) {
      return "It threw " + e.getCause();
    }
  }
}
