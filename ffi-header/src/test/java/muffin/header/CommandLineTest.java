package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @TempDir Path folder;

  private String write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void takesSeveralHeadersWithFoldersAndDefinitions() throws IOException {
    write("more headers/found.h", "#define FOUND (GIVEN + FLAG)\n");
    Run run =
        Run.ofText(
            folder,
            "int abs(int);",
            "found.h",
            "-I" + folder.resolve("more headers"),
            "-DGIVEN=4",
            "-D",
            "FLAG");
    assertThat(run.source())
        .contains("int FOUND = 5;", "int abs(int arg0);")
        .doesNotContain("int GIVEN");
    assertThat(run.out())
        .contains("Wrote " + run.file(), "Bound: functions 1, variables 0, constants 1");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void takesPrivateSubHeadersAndFiltersByFile() throws IOException {
    write("quoted.h", "#define QUOTED 1\n");
    write("bits/detail.h", "#define DETAIL 1\n");
    write("lib/part.h", "#define PART 1\n");
    write("other.h", "#define OTHER 1\nstruct needed { int i; }; struct unneeded { int i; };\n");
    String header =
        "#include \"quoted.h\"\n#include <bits/detail.h>\n#include <lib/part.h>\n#include <other.h>\nvoid use(struct needed *);\n";
    assertThat(Run.ofText(folder, header, "-I" + folder).source())
        .contains("QUOTED", "DETAIL", "PART", "record needed")
        .doesNotContain("OTHER", "unneeded");
    assertThat(
            Run.ofText(
                    folder,
                    header,
                    "-I" + folder,
                    "--include-file",
                    "oth*.h",
                    "--exclude-file",
                    "bits/*")
                .source())
        .contains("OTHER", "unneeded")
        .doesNotContain("DETAIL");
  }

  @Test
  void filtersByNameAndKeepsTheTypesThatAreNeeded() throws IOException {
    Run run =
        Run.of(
            folder, "c", "stdlib.h", "--include", "*div", "--include=EXIT_*", "--exclude", "l?div");
    assertThat(run.source())
        .contains("div_t div(", "ldiv_t ldiv(", "record div_t(", "EXIT_FAILURE")
        .doesNotContain("lldiv(", "malloc(");
    assertThat(run.out()).containsPattern("Left out by --include or --exclude: \\d+");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          int broken(;        | -DX                       | lib.h:1:12: error: expected
          `#include <gone.h>` | -DX                       | lib.h:1:10: fatal error: 'gone.h' file not found
          int abs(int);       | no/such.h                 | 'no/such.h' file not found
          int abs(int);       | .                         | is a folder
          int abs(int);       | --libclang=/no/libclang.so | apt-get install libclang-dev
          int abs(int);       | --hints=/no/such.hints    | cannot read the hints file
          int abs(int);       | --include=asb             | --include asb matches nothing
          """)
  void badInputLeavesTheEarlierOutputWhole(String header, String argument, String message)
      throws IOException {
    String earlier = Run.ofText(folder, "long labs(long);").source();
    Run run = Run.ofText(folder, header, argument);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
    assertThat(run.file()).hasContent(earlier);
    assertThat(run.file().getParent().toFile().list()).containsExactly("Lib.java");
  }

  @Test
  void refusesNamesThatAreNotJava() {
    assertThat(
            Run.withOnly(
                    folder,
                    "time.h",
                    "--library=c",
                    "--package=a.int",
                    "--name=A",
                    "--out=" + folder)
                .err())
        .contains("--package a.int cannot be");
    assertThat(
            Run.withOnly(
                    folder,
                    "time.h",
                    "--library=c",
                    "--package=a",
                    "--name=../A",
                    "--out=" + folder)
                .err())
        .contains("--name ../A cannot be");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void namesTheOptionsThatAreMissing() {
    Run run = Run.withOnly(folder, "time.h");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("Missing required options", "--library", "Usage:");
  }

  @Test
  void saysWhenItCannotWrite() throws IOException {
    Run run = Run.of(Path.of(write("a file", "")), "c", "sys/epoll.h");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("cannot write");
  }

  @Test
  void warnsWhenTheLibraryIsNotHere() throws IOException {
    Run run = Run.of(folder, "muffin-absent", write("lib.h", "int f(void);"));
    assertThat(run.source()).contains("Library.load(\"muffin-absent\")").doesNotContain("@Weak");
    assertThat(run.err()).contains("warning: no function is marked @Weak", "muffin-absent");
  }

  @Test
  void leavesAnUnchangedFileUntouched() throws IOException {
    Path file = Run.ofText(folder, "int abs(int);").file();
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    assertThat(Run.ofText(folder, "int abs(int);").status()).isZero();
    assertThat(Files.getLastModifiedTime(file).toMillis()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"errno.h, int ENOENT = 2;", "poll.h, int poll(", "stdint.h, int INT8_MAX = 127;"})
  void followsAHeaderThatOnlyForwards(String header, String declaration) throws IOException {
    assertThat(Run.of(folder, "c", header).source()).contains(declaration);
  }
}
