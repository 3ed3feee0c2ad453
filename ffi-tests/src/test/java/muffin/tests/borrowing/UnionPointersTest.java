package muffin.tests.borrowing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Kept;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.support.CCompiler;
import muffin.types.std.Union;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A union's pointer is followed only when a member is asked for, which may be much later. */
@Tag("portable")
class UnionPointersTest {
  sealed interface Value {}

  record Text(String text) implements Value {}

  record Bytes(Ptr<Byte> bytes) implements Value {}

  record Count(long number) implements Value {}

  sealed interface Outer {}

  record Inner(Union<Value> inner) implements Outer {}

  record Box(Union<Value> value) {}

  record OuterBox(Union<Outer> outer) {}

  interface Visit {
    void visit(Union<Value> value);
  }

  interface VisitOuter {
    void visit(Union<Outer> outer);
  }

  interface Unions {
    Union<Value> wrap(String text);

    long length_of(Union<Value> value);

    void visit(String text, Visit visit);

    void visit_outer(String text, VisitOuter visit);

    void keep(@Kept Visit visit);

    void visit_kept(String text);

    void visit_each_letter(byte[] buffer, Visit visit);

    @FreeWith("free")
    @ByRef
    Box box_with_text();

    @FreeWith("free")
    @ByRef
    Box box_with_number(long number);

    Union<Value> constant_beside(Ref<@FreeWith("free") String> owned);
  }

  private final Unions c =
      Library.load(CCompiler.GCC.compile(UnionPointersTest.class, "unions.c")).bind(Unions.class);

  @ParameterizedTest
  @ValueSource(ints = {5, 1_000_000})
  void aCallbacksUnionKeepsWhatItPointsToAmongTheArguments(int length) {
    String text = "a".repeat(length);
    List<Union<Value>> seen = new ArrayList<>();
    c.visit(text, seen::add);
    c.visit_outer(text, outer -> seen.add(outer.as(Inner.class).inner()));
    try (Session session = Session.confined()) {
      c.keep(session.retain(Visit.class, seen::add));
      c.visit_kept(text);
    }
    c.wrap("B".repeat(length + 1));

    assertThat(seen).hasSize(3);
    assertThat(c.length_of(seen.getFirst())).isEqualTo(length);
    assertThat(seen).allMatch(value -> value.as(Text.class).text().equals(text));
  }

  @Test
  void duringTheCallbackItSeesWhatCHasJustWritten() {
    List<String> letters = new ArrayList<>();
    c.visit_each_letter(new byte[2], value -> letters.add(value.as(Text.class).text()));
    assertThat(letters).containsExactly("a", "b", "c");
  }

  @Test
  void aPtrThatACallbackTakesFromItClosesWithTheCall() {
    List<Ptr<Byte>> seen = new ArrayList<>();
    c.visit(
        "a",
        value -> {
          seen.add(value.as(Bytes.class).bytes());
          assertThat(seen.getFirst().get()).isEqualTo((byte) 'a');
        });
    assertThatIllegalStateException().isThrownBy(seen.getFirst()::get);
  }

  @Test
  void noPointerIsFollowedOutOfWhatWasFreed() {
    assertThatIllegalStateException()
        .isThrownBy(() -> c.box_with_text().value().as(Text.class))
        .withMessageContaining("@FreeWith");
    assertThat(c.box_with_number(7).value().as(Count.class)).isEqualTo(new Count(7));
    assertThat(c.constant_beside(Ref.empty()).as(Text.class)).isEqualTo(new Text("constant"));
  }

  @Test
  void noPointerIsFollowedOutOfAClosedSession() {
    Union<Value> hello = Union.of(new Text("hello"));
    Union<Value> text;
    Union<Value> count;
    Union<Outer> outer;
    try (Session session = Session.confined()) {
      text = session.copyOf(Box.class, new Box(hello)).get().value();
      count = session.copyOf(Box.class, new Box(Union.of(new Count(7)))).get().value();
      outer =
          session.copyOf(OuterBox.class, new OuterBox(Union.of(new Inner(hello)))).get().outer();
      assertThat(text.as(Text.class)).isEqualTo(new Text("hello"));
    }
    assertThat(count.as(Count.class)).isEqualTo(new Count(7));
    for (Union<Value> dangling : List.of(text, outer.as(Inner.class).inner())) {
      assertThatIllegalStateException().isThrownBy(() -> dangling.as(Text.class));
    }
  }
}
