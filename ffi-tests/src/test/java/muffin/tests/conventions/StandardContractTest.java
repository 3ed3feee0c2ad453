package muffin.tests.conventions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.In;
import muffin.core.Library;
import muffin.testkit.ConventionContract;
import muffin.testkit.HeaderCheck;
import muffin.tests.conventions.Boxes.Box;
import muffin.tests.support.TestFiles;
import muffin.types.std.CheckedBy;
import muffin.types.std.OutResult;
import muffin.types.std.Sized;

/** The three standard conventions together, under the testkit's laws. */
class StandardContractTest extends ConventionContract<StandardContractTest.Used> {
  interface Used extends Boxes {
    @CheckedBy("ok")
    @OutResult
    @FreeWith("box_free")
    Box box_open(int status);

    int box_sum(@Sized @In Box[] boxes);

    long sum_two(@Sized("int") int[] a, @Sized(at = 0) int[] b);

    static void ok(int status) {
      ResultsTest.Results.ok(status);
    }
  }

  interface Misplaced {
    long sum_ints_first(@Sized("int") int[] values);
  }

  StandardContractTest() throws ClassNotFoundException {
    super(Class.forName("muffin.types.std.convention.CheckedByConvention"), Used.class);
  }

  @Override
  protected Library library() {
    return Boxes.library();
  }

  @Override
  protected void succeed(Used c) {
    try (Box box = c.box_open(0)) {
      assertThat(c.box_sum(new Box[] {box, box})).isEqualTo(14);
    }
  }

  @Override
  protected List<Runnable> failures(Used c) {
    return List.of(() -> c.box_open(1).close());
  }

  @Override
  protected OptionalLong live(Used c) {
    return OptionalLong.of(c.live_count() - 1000L * c.take_misuses());
  }

  @Override
  protected List<Class<?>> misuses() {
    return List.of(BadConventionsTest.Bad.class);
  }

  @Override
  protected Optional<HeaderCheck> headers() {
    return Optional.of(
        HeaderCheck.including("conventions.h")
            .withIncludeFolder(TestFiles.beside(Boxes.class, "conventions.h").getParent()));
  }

  @net.jqwik.api.Example
  void aLengthInTheWrongPlaceDisagreesWithTheHeader() {
    assertThatThrownBy(() -> headers().orElseThrow().verify(Misplaced.class))
        .hasMessageContaining("Misplaced.sum_ints_first, parameter 1");
  }
}
