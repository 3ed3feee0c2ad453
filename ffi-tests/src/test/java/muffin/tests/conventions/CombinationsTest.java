package muffin.tests.conventions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicInteger;
import muffin.api.CFunction;
import muffin.api.CTypes;
import muffin.api.CallBuilder;
import muffin.api.View;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Critical;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.SetsErrno;
import muffin.api.annotation.Symbol;
import muffin.api.shape.Platform;
import muffin.core.Errno;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;
import muffin.tests.conventions.Boxes.Box;
import muffin.tests.support.CCompiler;
import muffin.tests.support.TestFiles;
import muffin.types.std.CheckedBy;
import muffin.types.std.Consumed;
import muffin.types.std.OutResult;
import muffin.types.std.Sized;
import muffin.types.std.StandardTypes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Conventions and the newer types, beside the rest of Muffin. */
@SuppressWarnings("UnusedMethod") // A check is found by name.
class CombinationsTest {
  record Holder(Box first, int tag) {}

  interface HolderView extends View<Holder> {
    Box first();

    void first(Box box);
  }

  record Wrapper(Box box, String origin) {}

  interface Reads<T> {
    @CheckedBy("ok")
    @OutResult
    T divide(int a, int b);

    private void ok(int status) {
      if (status != 0) {
        throw new IllegalStateException("parent");
      }
    }

    @CheckedBy("explain")
    String status_of(int status);

    default String explain(int status) {
      return "parent";
    }
  }

  interface Child extends Reads<Integer> {
    @CheckedBy("ok")
    @OutResult
    @Symbol("divide")
    Integer again(int a, int b);

    private void ok(int status) {
      if (status != 0) {
        throw new IllegalStateException("child");
      }
    }

    @Override
    default String explain(int status) {
      return "child";
    }
  }

  interface Maker {
    @FreeWith("box_free")
    Box make(int value);
  }

  interface Lent {
    void accept(@Sized(value = "int", at = 0) IntBuffer values);
  }

  interface Mixed extends Boxes {
    @Critical
    void write_both(byte[] a, ByteBuffer b, int i, int j);

    @Critical
    void write_both(ByteBuffer a, MemorySegment b, int i, int j);

    void write_both(ByteBuffer a, ByteBuffer b, int i, int j);

    @Critical
    @CheckedBy("ok")
    @OutResult
    int divide(int a, int b);

    MemorySegment interpret(String roles, Object... arguments);

    @CheckedBy("wrap")
    @FreeWith("box_free")
    @Symbol("box_new")
    Wrapper wrapped(int value);

    @CheckedBy("seen")
    @FreeWith("box_free")
    @Symbol("box_new")
    void discarded(int value);

    @CheckedBy("notNull")
    @FreeWith("box_free")
    @Symbol("box_new")
    Box twiceRead(int value);

    @CheckedBy("closes")
    @Symbol("box_value")
    int closing(Box box);

    @SetsErrno
    @CheckedBy("errno")
    @OutResult
    @FreeWith("box_free")
    Box fail_with_errno(int code);

    void give_ints(@Sized("int") int[] values, Lent f);

    @Symbol("address_of")
    @FreeWith("box_free")
    Box realloc(@Consumed Box box);

    @Symbol("address_of")
    long both(@Consumed Box one, Box other);

    @Symbol("address_of")
    @CountedBy(parameter = 1)
    ByteBuffer view(byte[] bytes, int count);

    static void ok(int status) {
      ResultsTest.Results.ok(status);
    }

    private Wrapper wrap(Box box) {
      return new Wrapper(box, "C");
    }

    private void seen(Box box) {
      assertThat(box_value(box)).isEqualTo(4);
    }

    private static void notNull(MemorySegment pointer) {
      if (pointer.address() == 0) {
        throw new NoSuchElementException();
      }
    }

    private static void closes(int value, Box box) {
      assertThat(value).isOne();
      box.close();
    }

    private static void errno(int status) {
      if (status != 0) {
        throw new IllegalStateException("errno " + Errno.last());
      }
    }
  }

  private final Mixed c = Boxes.bind(Mixed.class);

  @AfterEach
  void nothingIsUsedOrFreedOnceItIsFree() {
    assertThat(c.take_misuses()).isZero();
  }

  @Test
  void aMethodHasTheCheckThatItsOwnInterfaceSees() {
    Child child = Boxes.library().bind(Child.class);
    assertThat(child.divide(6, 3) + child.again(6, 2)).isEqualTo(5);
    assertThatThrownBy(() -> child.divide(1, 0)).hasMessage("parent");
    assertThatThrownBy(() -> child.again(1, 0)).hasMessage("child");
    assertThat(child.status_of(0)).isEqualTo("child");
  }

  @Test
  void aCriticalCallLosesNoWriteToMemoryThatIsBothCopiedAndInPlace() {
    byte[] one = new byte[4];
    byte[] two = new byte[4];
    byte[] three = new byte[4];
    c.write_both(one, ByteBuffer.wrap(one), 1, 2);
    c.write_both(ByteBuffer.wrap(two), MemorySegment.ofArray(two), 1, 2);
    ByteBuffer same = ByteBuffer.wrap(three);
    c.write_both(same, same, 1, 2);
    assertThat(List.of(one, two, three))
        .allSatisfy(bytes -> assertThat(bytes).containsExactly(0, 'a', 'b', 0));
    assertThat(c.divide(6, 3)).isEqualTo(2);
    assertThatThrownBy(() -> c.divide(6, 0)).hasMessage("status 33");
  }

  @Test
  void theNewTypesPassInPlaceOfTheEllipsis() {
    try (Session session = Session.confined();
        Box box = c.box_new(1)) {
      c.interpret(
          "-u---", box, ByteBuffer.allocate(1), ByteBuffer.allocateDirect(1), session.userData(1));
      assertThat(c.take_entries()).isOne();
    }
  }

  @Test
  void anOwnedHandleIsTheCallersOnlyIfItCanReachTheResult() {
    c.discarded(4);
    assertThat(c.take_frees()).isOne();
    try (Box wrapped = c.wrapped(2).box();
        Box other = c.twiceRead(3)) {
      assertThat(c.box_value(wrapped) + c.box_value(other)).isEqualTo(5);
    }
    assertThat(c.take_frees()).isEqualTo(2);
    assertThatThrownBy(() -> c.twiceRead(-1)).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void aCheckSeesErrnoAndRunsWhileTheArgumentsAreHeld() {
    assertThatThrownBy(() -> c.fail_with_errno(5)).hasMessage("errno 5");
    try (Box box = c.box_new(1)) {
      assertThatThrownBy(() -> c.closing(box)).hasMessageContaining("a call is using");
    }
    assertThat(c.take_frees()).isEqualTo(2);
  }

  @Test
  void aConsumedHandleMayComeBackAsANewOneButNotGoInTwice() {
    Box old = c.box_new(1);
    assertThatThrownBy(() -> c.both(old, old)).isInstanceOf(IllegalStateException.class);
    try (Box moved = c.realloc(old)) {
      assertThat(List.of(old.isOpen(), moved.isOpen())).containsExactly(false, true);
    }
    assertThat(c.take_frees()).isOne();
  }

  @Test
  void aFunctionPointerGivesAnOwnedHandle() {
    FunctionPointers.at(Maker.class, Boxes.library().symbol("box_new")).make(1).close();
    assertThat(c.take_frees()).isOne();
  }

  @Test
  void aViewReadsAndWritesAHandle() {
    try (Session session = Session.confined();
        Box box = c.box_new(9)) {
      HolderView view = session.alloc(Holder.class).view(HolderView.class);
      assertThat(view.first()).isNull();
      view.first(box);
      assertThat(c.box_value(view.first())).isEqualTo(9);
    }
  }

  @Test
  void aBufferOverACallsCopyClosesWithThatCall() {
    int[] values = {1, 2};
    List<IntBuffer> kept = new ArrayList<>();
    c.give_ints(values, lent -> kept.add(lent.put(1, 7)));
    assertThat(values).containsExactly(1, 7);
    assertThatThrownBy(() -> kept.getFirst().get(0)).isInstanceOf(IllegalStateException.class);
    byte[] large = new byte[1 << 20];
    large[2] = 5;
    assertThat(c.view(large, 3).get(2)).isEqualTo((byte) 5);
  }

  @Test
  void aHandleWhoseLibraryIsGoneIsNotFreedThroughIt() throws IOException {
    Path copy = TestFiles.newFolder("unloaded").resolve(System.mapLibraryName("unloaded"));
    Files.copy(CCompiler.GCC.compile(Boxes.class, "conventions.c"), copy);
    Box late;
    try (Session session = Session.shared()) {
      Boxes boxes = Library.load(copy, session).bind(Boxes.class);
      session.onClose(() -> assertThat(boxes.take_frees()).isOne());
      session.own(boxes.box_new(1), Box::close);
      late = boxes.box_new(2);
    }
    assertThatThrownBy(late::close)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("unloaded");
    late.close();
  }

  @Test
  void anActionIsUndoneWhenTheCallStartsAgainToHoldAnArena() throws Throwable {
    AtomicInteger held = new AtomicInteger();
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    CallBuilder call =
        CallBuilder.of(
            CFunction.of(
                StandardTypes.string(StandardCharsets.UTF_8, Platform.current()), CTypes.SEGMENT));
    call.before(lookup.bind(held, "incrementAndGet", MethodType.methodType(int.class)));
    call.onFailure(lookup.bind(held, "decrementAndGet", MethodType.methodType(int.class)));
    MethodHandle text = FunctionPointers.handle(Boxes.library().symbol("address_of"), call.build());
    try (Arena arena = Arena.ofShared()) {
      assertThat((String) text.invokeExact(arena.allocateFrom("held"))).isEqualTo("held");
    }
    assertThat(held).hasValue(1);
  }
}
