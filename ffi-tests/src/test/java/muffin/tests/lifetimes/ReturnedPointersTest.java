package muffin.tests.lifetimes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.View;
import muffin.api.annotation.C;
import muffin.api.annotation.In;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.lifetimes.HoldsTest.Kind;
import muffin.types.std.Union;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A pointer that comes back from C has the lifetime of the memory that it points into. */
@Tag("portable")
class ReturnedPointersTest {
  record Box(int tag, Ptr<Integer> cell) {}

  interface BoxView extends View<Box> {
    Ptr<Integer> cell();

    void cell(Ptr<Integer> value);
  }

  sealed interface Slot {}

  record Cell(Ptr<Integer> cell) implements Slot {}

  record Bits(long whole) implements Slot {}

  sealed interface Word {}

  record Whole(long value) implements Word {}

  record Real(double value) implements Word {}

  interface Visit {
    void visit(Ptr<Integer> cell);
  }

  interface VisitBox {
    void visit(Box box);
  }

  interface Give {
    Ptr<Integer> give();
  }

  /** T is how the memory goes in: as a pointer, or as something that the call copies. */
  interface Routes<T> {
    Ptr<Integer> step(T cells, int by);

    Box boxed(T cell);

    Union<Slot> slotted(T cell);

    @Symbol("store")
    void toRef(@Out Ref<Ptr<Integer>> place, T cell);

    @Symbol("store")
    void toArray(Ptr<Integer>[] place, T cell);

    @Symbol("store")
    void toMemory(Ptr<Ptr<Integer>> place, T cell);

    void store_third(Ptr<Ptr<Integer>> places, T cell);

    void fill_box(Ptr<Box> box, T cell);

    @Symbol("fill_box")
    void fillView(BoxView box, T cell);

    void show(T cell, Visit visit);

    void show_on_thread(T cell, Visit visit);

    void show_box(T cell, VisitBox visit);
  }

  interface Pointers extends Routes<Ptr<Integer>> {
    MemorySegment same(MemorySegment pointer);

    Ptr<Integer> unboxed(Box box);

    Ptr<Integer> ask(Give give);

    int first(Ptr<Integer> cells);

    Ptr<Box> nowhere();

    void ignore(Ptr<Box> pointer, String text);

    void reverse(Ptr<Integer>[] cells, int count);
  }

  interface Copies extends Routes<int[]> {
    Union<Word> address_as_word(String copy);

    long address_as_number(@In int[] copy);

    long last_address();
  }

  interface LibC {
    @C("long")
    long strtol(String text, Ptr<String> end, int base);

    @C("size_t")
    long strlen(String text);
  }

  private static final Pointers POINTERS = Fixture.bind(Pointers.class);
  private static final Copies COPIES = Fixture.bind(Copies.class);

  @SuppressWarnings("unchecked")
  private static Ptr<Integer>[] newArray(int length) {
    return (Ptr<Integer>[]) new Ptr<?>[length];
  }

  private static Ptr<Integer> seen(Consumer<Visit> call) {
    AtomicReference<Ptr<Integer>> kept = new AtomicReference<>();
    call.accept(kept::set);
    return kept.get();
  }

  /** Each gives a way to read, later, the first element of what it is given. */
  private static <T> Stream<Named<Function<T, Supplier<Integer>>>> routes(Routes<T> c) {
    Session lasting = Session.global();
    return Stream.of(
        Named.of("the result", cell -> c.step(cell, 0)::get),
        Named.of("a member of the result", cell -> c.boxed(cell).cell()::get),
        Named.of(
            "a union",
            cell -> {
              Union<Slot> slot = c.slotted(cell);
              return () -> slot.as(Cell.class).cell().get();
            }),
        Named.of(
            "a Ref",
            cell -> {
              Ref<Ptr<Integer>> place = Ref.empty();
              c.toRef(place, cell);
              return place.get()::get;
            }),
        Named.of(
            "an array",
            cell -> {
              Ptr<Integer>[] place = newArray(1);
              c.toArray(place, cell);
              return place[0]::get;
            }),
        Named.of(
            "other memory",
            cell -> {
              Ptr<Ptr<Integer>> place = lasting.alloc(CTypes.ptr(CTypes.INT));
              c.toMemory(place, cell);
              return () -> place.get().get();
            }),
        Named.of(
            "a struct in other memory",
            cell -> {
              Ptr<Box> box = lasting.alloc(Box.class);
              c.fill_box(box, cell);
              return () -> box.get().cell().get();
            }),
        Named.of(
            "a later element of other memory",
            cell -> {
              Ptr<Ptr<Integer>> places = lasting.alloc(CTypes.ptr(CTypes.INT), 3);
              c.store_third(places, cell);
              return () -> places.get(2).get();
            }),
        Named.of(
            "other memory, copied to an array",
            cell -> {
              Ptr<Box> box = lasting.alloc(Box.class);
              c.fill_box(box, cell);
              return () -> box.toArray(Box[].class)[0].cell().get();
            }),
        Named.of(
            "a view",
            cell -> {
              BoxView box = lasting.alloc(Box.class).view(BoxView.class);
              c.fillView(box, cell);
              return () -> box.cell().get();
            }),
        Named.of("a lambda", cell -> seen(visit -> c.show(cell, visit))::get),
        Named.of(
            "a lambda on C's thread", cell -> seen(visit -> c.show_on_thread(cell, visit))::get),
        Named.of(
            "a member for a lambda",
            cell -> seen(visit -> c.show_box(cell, box -> visit.visit(box.cell())))::get),
        Named.of(
            "a retained callback",
            cell -> seen(visit -> c.show(cell, lasting.retain(Visit.class, visit)))::get),
        Named.of(
            "a retained callback on C's thread",
            cell ->
                seen(visit -> c.show_on_thread(cell, lasting.retain(Visit.class, visit)))::get));
  }

  static Stream<Named<Function<Ptr<Integer>, Supplier<Integer>>>> intoSessions() {
    Stream<Named<Function<Ptr<Integer>, Supplier<Integer>>>> more =
        Stream.of(
            Named.of("a result from a member", cell -> POINTERS.unboxed(new Box(0, cell))::get),
            Named.of(
                "memory that Java wrote",
                cell -> {
                  Ptr<Box> box = Session.auto().copyOf(Box.class, new Box(0, cell));
                  return () -> box.get().cell().get();
                }),
            Named.of(
                "a view that Java wrote",
                cell -> {
                  BoxView box = Session.auto().alloc(Box.class).view(BoxView.class);
                  box.cell(cell);
                  return () -> box.cell().get();
                }),
            Named.of(
                "an array that Java copied in",
                cell -> {
                  Ptr<Box> box = Session.auto().alloc(Box.class, 2);
                  box.copyFrom(new Box[] {new Box(0, null), new Box(0, cell)});
                  return () -> box.get(1).cell().get();
                }),
            Named.of("a result from a callback", cell -> POINTERS.ask(() -> cell)::get),
            Named.of(
                "a result from the middle",
                cell -> POINTERS.step(POINTERS.step(cell, 1), -1)::get));
    return Stream.concat(routes(POINTERS), more);
  }

  static Stream<Named<Function<int[], Supplier<Integer>>>> intoCopies() {
    return routes(COPIES);
  }

  @ParameterizedTest
  @MethodSource("intoSessions")
  void intoASessionItLivesAsLongAsThat(Function<Ptr<Integer>, Supplier<Integer>> route) {
    for (Kind kind : Kind.values()) {
      Session session = kind.open();
      Ptr<Integer> cells = session.alloc(int.class, 4);
      Supplier<Integer> later = route.apply(cells);
      cells.set(5);
      assertThat(later.get()).isEqualTo(5);
      session.close();
      if (kind != Kind.OVER) { // That memory lives as long as its allocator says.
        assertThatIllegalStateException().as("%s", kind).isThrownBy(later::get);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("intoCopies")
  void intoTheCallsOwnCopyItStaysRightOrThrows(Function<int[], Supplier<Integer>> route) {
    for (int length : new int[] {1, 100_000}) {
      int[] cells = new int[length];
      cells[0] = 5;
      Supplier<Integer> later = route.apply(cells);
      Arrays.fill(cells, 9);
      COPIES.address_as_number(cells);
      assertThat(orIfClosed(later, 5)).as("of %d elements", length).isEqualTo(5);
    }
  }

  private static <T> T orIfClosed(Supplier<T> read, T otherwise) {
    try {
      return read.get();
    } catch (IllegalStateException closed) {
      return otherwise;
    }
  }

  @Test
  void soDoesTextThatCLeavesInOtherMemory() {
    LibC libc = Library.system().bind(LibC.class);
    try (Session session = Session.confined()) {
      Ptr<String> end = session.alloc(String.class);
      for (String rest : List.of("kg", "g".repeat(100_000))) {
        assertThat(libc.strtol("75" + rest, end, 10)).isEqualTo(75);
        libc.strlen("?".repeat(rest.length() + 2));
        assertThat(orIfClosed(end::get, rest)).isEqualTo(rest);
      }
      end.set("mine");
      assertThat(end.get()).isEqualTo("mine");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100_000})
  void aResultIntoACopyCanBeGivenToC(int length) {
    int[] cells = new int[length];
    cells[0] = 5;
    assertThat(POINTERS.first(COPIES.step(cells, 0))).isEqualTo(5);
  }

  /** C may have freed it during the call, or never meant it to be read. */
  @Test
  void cMemoryIsNotSearchedForPointers() {
    Ptr<Box> unmapped = POINTERS.nowhere();
    assertThatCode(() -> POINTERS.ignore(unmapped, "copied")).doesNotThrowAnyException();
    assertThatCode(() -> POINTERS.ignore(unmapped.in(Session.auto()), "copied"))
        .doesNotThrowAnyException();
  }

  @Test
  @SuppressWarnings("MustBeClosedChecker")
  void aPointerIntoOneOfTheJdksArenasClosesWithIt() {
    for (Arena arena : List.of(Arena.ofConfined(), Arena.ofShared())) {
      Ptr<Integer> cells = CTypes.INT.at(arena.allocate(8, 4));
      List<Ptr<Integer>> back =
          List.of(
              POINTERS.step(cells, 1),
              POINTERS.unboxed(new Box(0, cells)),
              seen(visit -> POINTERS.show_on_thread(cells, visit)));
      arena.close();
      back.forEach(pointer -> assertThatIllegalStateException().isThrownBy(pointer::get));
    }
  }

  @Test
  void aPointerJustPastTheEndReachesNoNeighbour() {
    try (Session session = Session.confined()) {
      Ptr<Integer> cells = session.alloc(int.class, 4);
      session.alloc(int.class, 4);
      assertThat(POINTERS.step(cells, 4).count()).isZero();
    }
  }

  @Test
  void aSegmentHasTheSessionToo() {
    Session session = Session.confined();
    MemorySegment back = POINTERS.same(session.allocate(8).asSlice(4));
    session.close();
    assertThat(back.scope().isAlive()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 9, 1000})
  void eachOfManyThatCReordersKeepsItsOwnSession(int count) {
    List<Session> sessions = new ArrayList<>();
    Ptr<Integer>[] cells = newArray(count);
    for (int i = 0; i < count; i++) {
      sessions.add(Session.confined());
      cells[i] = sessions.get(i).copyOf(int.class, i);
    }
    POINTERS.reverse(cells, count);
    for (int i = 0; i < count; i++) {
      Ptr<Integer> cell = cells[count - 1 - i];
      assertThat(cell.get()).isEqualTo(i);
      sessions.get(i).close();
      assertThatIllegalStateException().isThrownBy(cell::get);
    }
  }

  @Test
  void itKeepsAnAutomaticSessionOpen() {
    Ptr<Integer> back = POINTERS.step(Session.auto().copyOf(int.class, 5), 0);
    Fixture.collect();
    Fixture.collect();
    assertThat(back.get()).isEqualTo(5);
  }

  @Test
  void aNumberThatEqualsAnAddressIsOnlyANumber() {
    assertThat(COPIES.address_as_word("copied").as(Whole.class).value())
        .isEqualTo(COPIES.last_address());
    assertThat(COPIES.address_as_number(new int[1])).isEqualTo(COPIES.last_address());
  }
}
