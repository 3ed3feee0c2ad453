package muffin.compat;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The check fails on each kind of break, and on no harmless change. */
class ApiChangesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A {}                               | class B {}                                 | is gone
          class A {}                               | final class A {}                           | users may extend
          class A {}                               | abstract class A {}                        | concrete
          class A {}                               | class A { public A(int x) {} }             | new()
          class A extends Exception {}             | class A extends Error {}                   | extends Exception
          class A<T> {}                            | class A<T extends Number> {}               | class<T1>
          class A { public void f() {} }           | class A { protected void f() {} }          | method f()
          class A { protected void f() {} }        | class A { public void f() {} }             | protected
          class A { public void f() {} }           | class A { public final void f() {} }       | overridable
          class A { public void f() {} }           | class A { public static void f() {} }      | method f()
          class A { public static int N = 1; }     | class A { public static final int N = 1; } | assignable
          interface A { int N = 1; }               | interface A { int N = 2; }                 | is 1
          interface A { Object f(); }              | interface A { String f(); }                | -> Object
          interface A { Class<?> f(); }            | interface A { Class<String> f(); }         | Class<?>
          interface A { void f(int... x); }        | interface A { void f(int[] x); }           | varargs
          interface A { void f(); }                | interface A { void f() throws Exception; } | method f()
          interface A {}                           | interface A { void f(); }                  | must give f()
          interface A {}                           | interface A extends Runnable {}            | must give run()
          interface A { default void f() {} }      | interface A { void f(); }                  | must give f()
          interface A { void f(); }                | interface A { default void f() {} }        | a lambda
          interface A {}                           | sealed interface A { record B() implements A {} } | users may extend
          abstract class A {}                      | abstract class A { abstract void f(); }    | must give f()
          enum A { X, Y }                          | enum A { X }                               | field Y
          record A(int x) {}                       | record A(int x, int y) { public A(int x) { this(x, 0); } } | record(int)
          @interface A {}                          | @interface A { int n(); }                  | must give n()
          @interface A { int n() default 1; }      | @interface A { int n() default 2; }        | defaults to
          """)
  void aBreakIsFound(String before, String after, String message) throws Exception {
    assertThat(breaks(before, after)).anyMatch(found -> found.contains(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          final class A {}                    | class A { public void f() {} }
          interface A<T> { T f(); }           | interface A<U> { U f(); default void g() {} }
          interface A { void f(int[] x); }    | interface A { void f(int... x) throws Error; }
          class A { public void f() {} }      | class B { public void f() {} } public static class A extends B {}
          enum A { X }                        | enum A { X, Y }
          @interface A {}                     | @interface A { int n() default 1; }
          class B {} /** Only Muffin implements it. */ public interface A {} | class B {} public interface A { void f(); }
          """)
  void aHarmlessChangePasses(String before, String after) throws Exception {
    assertThat(breaks(before, after)).isEmpty();
  }

  @Test
  void aPackageThatIsNoLongerExportedIsGone() throws Exception {
    assertThat(api("exports p;", "class A {}").breaksIn(api("", "class A {}")))
        .contains("module m lost: exports p", "type p.Outer$A is gone");
  }

  private List<String> breaks(String before, String after) throws Exception {
    return Api.parse(api("exports p;", before).toString()).breaksIn(api("exports p;", after));
  }

  private Api api(String exports, String declaration) throws Exception {
    Path root = Files.createTempDirectory(folder, "api");
    Path module = Files.writeString(root.resolve("module-info.java"), "module m {" + exports + "}");
    Path source = Files.createDirectory(root.resolve("p")).resolve("Outer.java");
    Files.writeString(source, "package p; public class Outer { public static " + declaration + "}");
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    String[] arguments = {
      "-proc:none", "-cp", root + "", "-d", root + "", module + "", source + ""
    };
    assertThat(javac.run(System.out, System.err, arguments)).isZero();
    return ApiReader.read(root.toString(), List.of(root));
  }
}
