package muffin.tests.dynamic;

import static org.assertj.core.api.Assertions.assertThat;

import muffin.core.Library;
import muffin.tests.support.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("host")
class OtherLanguagesTest {
  record Division(int quot, int rem) {}

  interface LibC {
    Division div(int a, int b);
  }

  public static void main(String[] arguments) {
    System.out.println(Library.system().bind(LibC.class).div(7, 2).quot());
  }

  @Test
  void aJavaProgramLoadsNoClassForThem() {
    String loaded =
        ChildJvm.onClassPath()
            .options("-Xlog:class+load")
            .run(OtherLanguagesTest.class)
            .assertSuccess()
            .stdout();

    assertThat(loaded.lines().filter(line -> line.contains(" muffin.core.")))
        .anyMatch(line -> line.contains("muffin.core.Library "))
        .noneMatch(line -> line.matches(".* muffin\\S*([Kk]otlin|[Dd]ynamic(\\.|Values)).*"));
  }
}
