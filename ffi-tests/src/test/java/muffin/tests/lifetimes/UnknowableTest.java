package muffin.tests.lifetimes;

import static org.assertj.core.api.Assertions.assertThat;

import muffin.api.Ptr;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.FreeWith;
import muffin.core.Library;
import muffin.tests.support.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Where a declaration shows that the rule may not hold, {@code bind} says so. */
@Tag("host")
@Tag("portable")
class UnknowableTest {
  record Node(Ptr<Integer> cell) {}

  record Named(String name) {}

  interface LibC {
    @ByRef
    @FreeWith("free")
    Node calloc(@C("size_t") long count, @C("size_t") long size);

    @ByRef
    @FreeWith("free")
    Named malloc(@C("size_t") long size);
  }

  public static void main(String[] arguments) {
    Library.system().bind(LibC.class);
  }

  @Test
  void aPtrInsideAResultThatIsFreedGetsAWarningAndCopiedTextNone() {
    String log =
        ChildJvm.onModulePath().withLog().run(UnknowableTest.class).assertSuccess().stderr();
    assertThat(log.lines().filter(line -> line.contains("WARN")))
        .singleElement()
        .asString()
        .contains("LibC.calloc", "@FreeWith");
  }
}
