package muffin.tests.conventions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Optional;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Symbol;
import muffin.core.FunctionPointers;
import muffin.core.Session;
import muffin.core.UserData;
import muffin.types.std.NeverNull;
import muffin.types.std.Sized;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class PointersTest {
  record Point(int x, int y) {}

  record Named(Optional<String> name, @NeverNull String title) {}

  interface Receiver<T> {
    void accept(UserData<T> data);
  }

  interface Status {
    int of(int status);
  }

  interface Truth {
    @C("int")
    boolean of(int status);
  }

  interface Pointers extends Boxes {
    Optional<String> address_of(Optional<String> text);

    @Symbol("address_of")
    Optional<@ByRef Point> point(@ByRef Optional<Point> point);

    @Symbol("address_of")
    Optional<MemorySegment> segment(MemorySegment segment);

    @Symbol("address_of")
    @NeverNull
    String required(String text);

    @Symbol("address_of")
    long given(@NeverNull String text);

    @Symbol("address_of")
    long given(@NeverNull MemorySegment segment);

    @Symbol("address_of")
    @ByRef
    Named named(@ByRef Named named);

    @Symbol("address_of")
    Ptr<Byte> bytes(MemorySegment segment);

    @Symbol("address_of")
    @CountedBy(parameter = 1)
    Ptr<Byte> counted(MemorySegment segment, int count);

    @Symbol("address_of")
    long token(UserData<?> data);

    @Symbol("address_of")
    UserData<String> asText(long token);

    @FreeWith("text_free")
    Optional<String> text_copy(@org.jspecify.annotations.NonNull String text);

    void fill(@NeverNull @Sized byte[] bytes, int value);

    void call_with(UserData<StringBuilder> data, Receiver<StringBuilder> f);
  }

  private final Pointers c = Boxes.bind(Pointers.class);

  @Test
  void anEmptyOptionalIsNull() {
    assertThat(c.address_of(Optional.of("a"))).contains("a");
    assertThat(c.address_of(Optional.empty())).isEmpty();
    assertThat(c.point(Optional.of(new Point(1, 2)))).contains(new Point(1, 2));
    assertThat(c.point(Optional.empty())).isEmpty();
    assertThat(c.segment(MemorySegment.NULL)).isEmpty();
    assertThat(c.named(new Named(Optional.empty(), "t")))
        .isEqualTo(new Named(Optional.empty(), "t"));
    assertThat(c.text_copy("owned")).contains("owned");
    assertThat(c.text_copy(null)).isEmpty();
    assertThat(c.take_frees()).isOne();
  }

  @Test
  void neverNullRefusesNullInBothDirections() {
    assertThat(c.required("a")).isEqualTo("a");
    assertThatThrownBy(() -> c.required(null))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("Pointers.required, result: C gave null");
    assertThatThrownBy(() -> c.given((String) null))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("Pointers.given, parameter 1: it is null");
    assertThatThrownBy(() -> c.given(MemorySegment.NULL)).hasMessageContaining("@NeverNull");
    assertThatThrownBy(() -> c.named(new Named(Optional.empty(), null)))
        .hasMessageContaining("field title");
    assertThatThrownBy(() -> c.fill(null, 1)).hasMessageContaining("@NeverNull");
    byte[] bytes = new byte[2];
    c.fill(bytes, 3);
    assertThat(bytes).containsExactly(3, 3);
  }

  @Test
  void userDataComesBackAsTheSameObjectUntilItsSessionCloses() {
    StringBuilder text = new StringBuilder();
    Session session = Session.shared();
    UserData<StringBuilder> data = session.userData(text);
    c.call_with(data, given -> given.get().append("seen"));
    assertThat(text).hasToString("seen");
    assertThatThrownBy(() -> c.call_with(data, _ -> session.close()))
        .isInstanceOf(IllegalStateException.class);
    session.close();
    assertThatThrownBy(data::get).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> c.token(data)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> session.userData(1)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void userDataThatIsUnknownStaleOrOfAnotherTypeIsNeverAnotherObject() {
    long stale;
    try (Session session = Session.confined()) {
      stale = c.token(session.userData("old"));
      assertThat(c.asText(stale).get()).isEqualTo("old");
    }
    try (Session session = Session.confined()) {
      long number = c.token(session.userData(7));
      assertThatThrownBy(() -> c.asText(stale))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("closed");
      assertThatThrownBy(() -> c.asText(number))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("java.lang.Integer");
      assertThatThrownBy(() -> c.asText(1))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("session.userData");
      assertThat(c.asText(0)).isNull();
    }
  }

  @Test
  void anAutomaticSessionKeepsItsUserDataAndNothingElseDoes() throws InterruptedException {
    Session session = Session.auto();
    long token = c.token(session.userData("kept"));
    WeakReference<Object> cycle = cycleThroughAnAutomaticSession();
    for (int i = 0; i < 500 && (i == 0 || cycle.get() != null); i++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(cycle.get()).isNull();
    assertThat(c.asText(token).get()).isEqualTo("kept");
    assertThat(session.scope().isAlive()).isTrue();
  }

  private static WeakReference<Object> cycleThroughAnAutomaticSession() {
    Session session = Session.auto();
    return new WeakReference<>(session.userData(List.of(session)).get());
  }

  @Test
  void aPointerReadsItsTextWithinItsCountUnlessCGaveNone() {
    try (Session session = Session.confined()) {
      MemorySegment text = MemorySegment.ofAddress(session.allocateFrom("héllo").address());
      assertThat(c.bytes(text).string()).isEqualTo("héllo");
      assertThat(c.bytes(text).string(3)).isEqualTo("hé");
      assertThat(c.bytes(text).cast(Byte.class).in(session).string()).isEqualTo("héllo");
      assertThat(c.counted(text, 7).string()).isEqualTo("héllo");
      assertThatThrownBy(() -> c.counted(text, 6).string())
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> c.bytes(text).withCount(1).string())
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> c.counted(text, 2).string(3))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> c.bytes(text).string(-1))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> c.bytes(text).string(2))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("UTF-8");
      assertThatThrownBy(() -> session.alloc(Integer.class).string())
          .isInstanceOf(IllegalArgumentException.class);
    }
    assertThat(c.bytes(MemorySegment.ofArray("copy\0".getBytes(UTF_8))).string()).isEqualTo("copy");
    Ptr<Byte> heap = CTypes.BYTE.at(MemorySegment.ofArray("a\0b".getBytes(UTF_8)));
    assertThat(List.of(heap.string(), heap.string(3))).containsExactly("a", "a\0b");
  }

  @Test
  void aPointerToAPointerIsOneCall() {
    try (Session session = Session.confined()) {
      Ptr<Ptr<Point>> cell = session.allocPointer(Point.class);
      assertThat(cell.get()).isNull();
      cell.set(session.copyOf(Point.class, new Point(1, 2)));
      assertThat(cell.get().get()).isEqualTo(new Point(1, 2));
    }
  }

  @Test
  void aFunctionPointerIsCastToAnotherInterface() {
    Status status = FunctionPointers.at(Status.class, Boxes.library().symbol("status_of"));
    Truth truth = FunctionPointers.cast(Truth.class, status);
    assertThat(List.of(truth.of(0), truth.of(1))).containsExactly(false, true);
  }
}
