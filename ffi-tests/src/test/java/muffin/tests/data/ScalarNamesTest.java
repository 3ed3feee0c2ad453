package muffin.tests.data;

import static muffin.tests.data.Fixtures.assertNoType;
import static muffin.tests.data.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import muffin.api.annotation.C;
import muffin.api.shape.Platform;
import muffin.api.shape.ScalarShape;
import muffin.api.spi.TypeProvider;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.tests.support.CCompiler;
import muffin.tests.support.Outcome;
import muffin.types.std.StandardTypes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test writes what Muffin believes as static assertions, which the compiler then judges. */
@Tag("portable")
class ScalarNamesTest {
  private static final List<String> SPELLINGS =
      List.of(
          "unsigned",
          "signed",
          "long int",
          "int long unsigned",
          "long unsigned long int",
          "short int unsigned",
          "signed short",
          "char signed",
          "const unsigned  char",
          "double long",
          "__int128 unsigned",
          "signed __int128",
          "volatile size_t const");

  @ParameterizedTest
  @EnumSource
  @Tag("unix")
  void everyNameHasTheSizeAlignmentAndSignThatTheCompilerGivesIt(CCompiler compiler) {
    StringBuilder source = new StringBuilder("#define _GNU_SOURCE\n");
    for (String header :
        "stddef stdint uchar wchar signal time unistd poll pthread termios sys/types sys/socket sys/resource netinet/in"
            .split(" ", -1)) {
      source.append("#include <").append(header).append(".h>\n");
    }
    for (String name :
        Stream.concat(StandardTypes.scalarNames().stream(), SPELLINGS.stream()).toList()) {
      String inC =
          switch (name) {
            case "char8_t" -> "unsigned char";
            case "pthread_t" -> // With musl it is a pointer, so only its size counts.
                "__typeof__(__builtin_choose_expr(sizeof(pthread_t) == 8, 0UL, 0))";
            default -> name;
          };
      source.append(assertion(inC, shape(name, Platform.current())));
    }
    assertThat(compiler.compileSource(source.toString(), "-w")).exists();
  }

  @Tag("host")
  @ParameterizedTest
  @CsvSource({
    "LINUX_X86_64, x86_64-linux-gnu",
    "LINUX_AARCH64, aarch64-linux-gnu",
    "MACOS_AARCH64, arm64-apple-macos11",
    "MACOS_X86_64, x86_64-apple-macos11",
    "WINDOWS_X64, x86_64-pc-windows-msvc"
  })
  @Tag("glibc")
  void theNamesThatNeedNoSystemHeaderAgreeWithClangOnEveryPlatform(
      Platform platform, String target) {
    StringBuilder source =
        new StringBuilder(
            """
            #include <stddef.h>
            #include <stdint.h>
            typedef __WINT_TYPE__ wint_t;
            typedef __CHAR16_TYPE__ char16_t;
            typedef __CHAR32_TYPE__ char32_t;
            """);
    List<String> names =
        StandardTypes.scalarNames().stream()
            .filter(name ->
                !name.endsWith("_t")
                    || name.matches(
                        "_*u?int(_least)?(\\d+|ptr|max)_t|(size|ptrdiff|wchar|wint|char16|char32)_t"))
            .toList();
    assertThat(names).hasSizeGreaterThan(40);
    names.forEach(name -> source.append(assertion(name, shape(name, platform))));
    List<String> command = new ArrayList<>(CCompiler.CLANG.command());
    command.addAll(
        List.of("--target=" + target, "-ffreestanding", "-fsyntax-only", "-w", "-xc", "-"));
    Outcome.of(new ProcessBuilder(command), source.toString(), Duration.ofMinutes(1))
        .assertSuccess();
  }

  @Test
  void anUnknownNameIsRefusedWithTheNearest() {
    assertNoType(new TypeOf<@C("uint8") Integer>() {}, "\"uint8\"", "Did you mean uint8_t?");
    assertNoType(new TypeOf<@C("sizet") Long>() {}, "Did you mean size_t?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "long long long",
        "signed unsigned",
        "short long",
        "unsigned float",
        "unsigned size_t",
        "int int",
        "long char",
        "int:"
      })
  void wordsThatAreNoTypeInCAreRefused(String name) {
    assertRefused(
        () -> StandardTypes.scalar(long.class, name, Platform.current()), "no C number is named");
  }

  @Test
  void aNameThatAPlatformLacksIsRefusedThere() {
    assertRefused(
        () -> StandardTypes.scalar(int.class, "uid_t", Platform.WINDOWS_X64),
        "WINDOWS_X64 has no uid_t");
  }

  @Test
  void aProviderAddsANameThatEnumsAndTextCanUseToo() {
    enum Letter {
      A
    }
    TypeProvider glib =
        request ->
            request.rawType().isPrimitive()
                    && request
                        .take(C.class)
                        .filter(name -> name.value().equals("guchar"))
                        .isPresent()
                ? Optional.of(request.named("unsigned char").resolve())
                : Optional.empty();
    TypeRegistry registry = TypeRegistry.standard().with(glib);
    assertThat(registry.of(int.class, "guchar").size()).isEqualTo(1);
    assertThat(registry.of(Letter.class, "guchar").size()).isEqualTo(1);
    assertThat(registry.of(String.class, "const guchar *")).hasToString("unsigned char *");
  }

  private static ScalarShape shape(String name, Platform platform) {
    Class<?> holder =
        name.contains("float") || name.contains("double") ? double.class : BigInteger.class;
    return (ScalarShape) StandardTypes.scalar(holder, name, platform).shape();
  }

  private static String assertion(String name, ScalarShape shape) {
    String kind =
        switch (shape.kind()) {
          case SIGNED -> "(T)-1 < 0 && (T)1 / 2 == 0";
          case UNSIGNED -> "(T)-1 > 1";
          case BOOLEAN -> "(T)2 == 1";
          case FLOATING -> "_Generic((T)0, float: 1, double: 1, long double: 1, default: 0)";
        };
    return ("_Static_assert(sizeof(T) == "
            + shape.size()
            + " && _Alignof(T) == "
            + shape.alignment()
            + " && "
            + kind
            + ", \"T\");\n")
        .replace("T", name);
  }
}
