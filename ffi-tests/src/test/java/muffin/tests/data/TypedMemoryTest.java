package muffin.tests.data;

import static muffin.tests.data.Fixtures.assertRefused;
import static muffin.tests.data.Fixtures.bind;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import muffin.api.CTypes;
import muffin.api.Grid;
import muffin.api.Ptr;
import muffin.api.View;
import muffin.api.annotation.C;
import muffin.api.annotation.Length;
import muffin.core.Session;
import muffin.types.std.Bits;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("portable")
class TypedMemoryTest {
  record Point(int x, int y) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Body(String name, Point at, @Bits(3) @C("unsigned") int level, @Length(3) short[] marks) {}

  interface PointView extends View<Point> {
    int x();

    void y(int y);
  }

  interface BodyView extends View<Body> {
    String name();

    BodyView name(String name);

    PointView at();

    int level();

    BodyView level(int level);

    Ptr<Short> marks();
  }

  interface Api {
    int describe(BodyView body);

    Ptr<Point> corners();

    BodyView static_body();

    int cell(Ptr<Integer> grid, int i, int j, int k);

    int twice_removed(Ptr<Ptr<Integer>> pointer);
  }

  private final Api c = bind(Api.class, "memory.c");
  private final Session session = Session.confined();

  @AfterEach
  void closeTheSession() {
    session.close();
  }

  private static void assertOutOfBounds(Runnable access) {
    assertThatThrownBy(access::run).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aPointerFromCCoversOneElementUntilItIsGivenACount() {
    Ptr<Point> corners = c.corners();
    assertThat(corners.get()).isEqualTo(new Point(1, 2));
    assertOutOfBounds(() -> corners.get(1));
    assertThat(corners.withCount(2).stream()).containsExactly(new Point(1, 2), new Point(3, 4));
  }

  @Test
  void elementsAreSlicedCastAndCopiedWithinTheirBounds() {
    Ptr<Integer> numbers = session.alloc(int.class, 6);
    numbers.copyFrom(new int[] {1, 2, 3, 4, 5, 6});
    numbers.slice(2, 2).set(1, 40);
    assertThat(numbers.toArray(int[].class)).containsExactly(1, 2, 3, 40, 5, 6);
    assertThat(numbers.cast(Point.class).toArray(Point[].class))
        .containsExactly(new Point(1, 2), new Point(3, 40), new Point(5, 6));
    assertOutOfBounds(() -> numbers.get(-1));
    assertOutOfBounds(() -> numbers.set(6, 0));
    assertOutOfBounds(() -> numbers.get(1L << 62));
    assertOutOfBounds(() -> numbers.slice(2, 2).get(2));
    assertOutOfBounds(() -> numbers.slice(5, 2));
    assertOutOfBounds(() -> numbers.withCount(7));
    assertOutOfBounds(() -> numbers.copyFrom(new int[7]));
    assertRefused(() -> numbers.slice(1, 4).cast(long.class), "align");
  }

  @Test
  void aStreamReadsEachElementWhenItGetsThere() {
    Ptr<Integer> numbers = session.alloc(int.class, 2);
    Stream<Integer> stream = numbers.stream();
    numbers.set(1, 9);
    assertThat(stream).containsExactly(0, 9);
  }

  @Test
  void aFieldOrAViewChangesTheStructInPlace() {
    Ptr<Body> body = session.alloc(Body.class);
    BodyView view = body.view(BodyView.class).name("A").level(5);
    view.at().y(100);
    view.marks().set(2, (short) 1000);
    body.field("at.x", int.class).set(3);
    assertThat(c.describe(view)).isEqualTo('A' + 1105);
    assertThat(body.get().at()).isEqualTo(new Point(3, 100));
    assertThat(view.at().x()).isEqualTo(3);
    assertOutOfBounds(() -> view.marks().get(3));
    assertRefused(() -> view.level(8), "level", "8");
    assertThat(view.level()).isEqualTo(5);
  }

  @Test
  void aWriteThatFailsLeavesTheMemoryAsItWas() {
    Ptr<Body> body = session.copyOf(Body.class, new Body("old", new Point(1, 2), 3, new short[3]));
    assertRefused(() -> body.set(new Body("new", new Point(8, 9), 3, new short[2])), "field marks");
    assertThat(body.get()).extracting(Body::name, Body::at).containsExactly("old", new Point(1, 2));
  }

  @Test
  void memoryFromCTakesAStringOnlyWithASession() {
    BodyView body = c.static_body();
    assertThat(body.name()).isEqualTo("static");
    assertThatThrownBy(() -> body.name("mine")).hasMessageContaining("session");
    body.ptr().in(Session.global()).view(BodyView.class).name("mine");
    assertThat(body.name()).isEqualTo("mine");
  }

  @Test
  void aPointerMayPointToAPointer() {
    Ptr<Ptr<Integer>> outer = session.copyOf(CTypes.ptr(CTypes.INT), session.copyOf(int.class, 42));
    assertThat(c.twice_removed(outer)).isEqualTo(42);
    assertThat(outer.get().get()).isEqualTo(42);
  }

  @Test
  void aGridIsIndexedAsCIndexesItWithEachDimensionChecked() {
    Ptr<Integer> cells = session.alloc(int.class, 11 * 10 * 20);
    Grid<Integer> grid = cells.grid(10, 20);
    grid.at(10, 2, 4).set(77);
    assertThat(c.cell(cells, 10, 2, 4)).isEqualTo(77);
    assertThat(grid.offsetOf(10, 2, 4)).isEqualTo(8176);
    assertOutOfBounds(() -> grid.get(0, 10, 0));
    assertOutOfBounds(() -> grid.get(11, 0, 0));
  }

  @Test
  void everyAccessFailsOnceTheSessionIsClosed() {
    Session brief = Session.confined();
    Ptr<Body> body = brief.alloc(Body.class);
    BodyView view = body.view(BodyView.class);
    Ptr<Integer> x = body.field("at.x", int.class);
    brief.close();
    for (Runnable access :
        List.<Runnable>of(
            body::get,
            view::level,
            () -> view.level(1),
            x::get,
            () -> x.grid(1).get(0, 0),
            () -> c.describe(view))) {
      assertThatIllegalStateException().isThrownBy(access::run);
    }
  }

  @Test
  void aMappedFileIsTypedMemoryPastTwoGibibytes(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("sparse");
    long last = (3L << 30) / 8;
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw");
        Session mapping = Session.confined()) {
      sparse.seek(last * 8);
      sparse.write(new byte[] {1, 0, 0, 0, 2, 0, 0, 0});
      Ptr<Point> points = mapping.mapFile(file, FileChannel.MapMode.READ_WRITE, Point.class);
      assertThat(points.count()).isEqualTo(last + 1);
      assertThat(points.get(last)).isEqualTo(new Point(1, 2));
      assertThat(points.cast(byte.class).get(last * 8 + 4)).isEqualTo((byte) 2);
      assertOutOfBounds(() -> points.get(last + 1));
      points.slice(last, 1).view(PointView.class).y(9);
      sparse.seek(last * 8 + 4);
      assertThat(sparse.read()).isEqualTo(9);
    }
  }
}
