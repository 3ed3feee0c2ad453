package muffin.tests.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import muffin.api.Ptr;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.Global;
import muffin.api.annotation.Kept;
import muffin.api.annotation.Length;
import muffin.api.annotation.Symbol;
import muffin.core.Session;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** C counts its calls, which shows that a refused one never reached it. */
@Tag("portable")
class BadArgumentsTest {
  record Point(int x, int y) {}

  record Label(@Length(4) String name, @C("uint8_t") int level) {}

  interface Notes {
    @Global
    int calls();

    int note(String text, @C("uint8_t") int level);

    int note_label(@ByRef Label label);

    int note_pointer(Ptr<Point> point);

    @Symbol("note_pointer")
    int noteSegment(MemorySegment point);

    @Symbol("note_pointer")
    int keepSegment(@Kept MemorySegment segment);
  }

  private final Notes notes = Fixture.LIBRARY.bind(Notes.class);

  @Test
  void aNumberOutOfRangeIsRefused() {
    assertRefused(
        () -> notes.note("a", 256),
        IllegalArgumentException.class,
        "Notes.note, parameter 2: 256 ");
    assertRefused(
        () -> notes.note("a", -1), IllegalArgumentException.class, "Notes.note, parameter 2: -1 ");
  }

  @Test
  void textThatCWouldMisreadIsRefused() {
    assertRefused(
        () -> notes.note("a\0b", 1), IllegalArgumentException.class, "Notes.note, parameter 1: ");
    assertRefused(
        () -> notes.note("\ud800", 1), IllegalArgumentException.class, "Notes.note, parameter 1: ");
  }

  @Test
  void aFieldThatDoesNotFitIsNamed() {
    assertRefused(
        () -> notes.note_label(new Label("muffin", 1)),
        IllegalArgumentException.class,
        "Notes.note_label, parameter 1, field name: ");
    assertRefused(
        () -> notes.note_label(new Label("bun", 300)),
        IllegalArgumentException.class,
        "Notes.note_label, parameter 1, field level: 300 ");
  }

  @Test
  void memoryOfAClosedSessionIsRefused() {
    Ptr<Point> point;
    try (Session session = Session.confined()) {
      point = session.copyOf(Point.class, new Point(7, 8));
      assertThat(notes.note_pointer(point)).isEqualTo(7);
    }
    assertRefused(
        () -> notes.note_pointer(point),
        IllegalStateException.class,
        "Notes.note_pointer, parameter 1: ");
    assertRefused(
        () -> notes.noteSegment(point.segment()),
        IllegalStateException.class,
        "Notes.noteSegment, parameter 1: ");
  }

  @Test
  void memoryOnTheJavaHeapIsRefusedWhereCKeepsIt() {
    assertRefused(
        () -> notes.keepSegment(MemorySegment.ofArray(new int[2])),
        IllegalArgumentException.class,
        "Notes.keepSegment, parameter 1: ");
  }

  private void assertRefused(ThrowingCallable call, Class<? extends Exception> kind, String place) {
    int before = notes.calls();
    assertThatThrownBy(call).isInstanceOf(kind).hasMessageStartingWith(place);
    assertThat(notes.calls()).isEqualTo(before);
    assertThat(notes.note("ok", 255)).isEqualTo(257);
    assertThat(notes.calls()).isEqualTo(before + 1);
  }
}
