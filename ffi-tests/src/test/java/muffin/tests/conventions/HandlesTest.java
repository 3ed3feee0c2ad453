package muffin.tests.conventions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Symbol;
import muffin.core.Session;
import muffin.tests.conventions.Boxes.Box;
import muffin.types.std.Consumed;
import muffin.types.std.Sized;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class HandlesTest {
  interface Labelled extends Box {
    default String label() {
      return "box";
    }
  }

  record Holder(Box first, int tag) {}

  interface Visitor {
    void visit(Box box);
  }

  interface Handles extends Boxes {
    Box box_same(Box box);

    @Symbol("box_new")
    @FreeWith("box_free")
    Labelled labelled(int value);

    int box_open(int status, @FreeWith("box_free") Ref<Box> out);

    int box_during(Box box, Runnable f);

    int box_take(@Consumed Box box, String note);

    int box_take_during(@Consumed Box box, Runnable f);

    void box_drop(Ref<@Consumed Box> box);

    int box_sum(@Sized Box[] boxes);

    int box_held(Holder holder, Runnable f);

    void box_visit(Box box, Visitor f);
  }

  private final Handles c = Boxes.bind(Handles.class);

  @AfterEach
  void nothingIsUsedOrFreedOnceItIsFree() {
    assertThat(c.take_misuses()).isZero();
  }

  @Test
  void anOwnedHandleIsFreedOnceAndThenRefused() {
    Box box = c.box_new(5);
    assertThat(c.box_value(box)).isEqualTo(5);
    assertThat(box.isOpen()).isTrue();
    box.close();
    box.close();
    assertThat(c.take_frees()).isOne();
    assertThat(box.isOpen()).isFalse();
    assertThatThrownBy(() -> c.box_value(box))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageStartingWith("Handles.box_value, parameter 1: the handle is already closed");
  }

  @Test
  void nullIsNull() {
    assertThat(c.box_new(-1)).isNull();
    assertThat(c.box_value(null)).isEqualTo(-1);
  }

  @Test
  void closingABorrowedHandleClosesOnlyThatObject() {
    try (Box box = c.box_new(5)) {
      Box borrowed = c.box_same(box);
      assertThat(borrowed)
          .isEqualTo(box)
          .isNotSameAs(box)
          .hasToString("Box[0x" + Long.toHexString(box.address()) + "]");
      borrowed.close();
      c.box_visit(box, Box::close);
      assertThatThrownBy(() -> c.box_value(borrowed)).isInstanceOf(IllegalStateException.class);
      assertThat(c.box_value(box)).isEqualTo(5);
      assertThat(c.take_frees()).isZero();
    }
  }

  @Test
  void aRefGivesAnOwnedHandleAndASubtypePassesAsItsParent() {
    Ref<Box> out = Ref.empty();
    c.box_open(0, out);
    try (Box box = out.get();
        Labelled labelled = c.labelled(3)) {
      assertThat(labelled.label() + c.box_value(labelled) + c.box_value(box)).isEqualTo("box37");
    }
    assertThat(c.take_frees()).isEqualTo(2);
  }

  @Test
  void closingDuringACallIsRefusedAtAnyDepth() {
    try (Box box = c.box_new(5)) {
      assertThatThrownBy(() -> c.box_during(box, box::close))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("a call is using");
      assertThatThrownBy(() -> c.box_held(new Holder(box, 1), box::close))
          .isInstanceOf(IllegalStateException.class);
      assertThat(c.box_held(new Holder(box, 1), () -> {})).isEqualTo(6);
    }
    assertThat(c.take_frees()).isOne();
  }

  @Test
  void anArrayThatIsCopiedBackKeepsItsOwnedHandles() {
    Box[] boxes = {c.box_new(1), c.box_new(2)};
    Box first = boxes[0];
    assertThat(c.box_sum(boxes)).isEqualTo(3);
    assertThat(boxes[0]).isSameAs(first);
    boxes[1].close();
    assertThatThrownBy(() -> c.box_sum(boxes)).hasMessageContaining("parameter 1, element 1");
    boxes[0].close();
    assertThat(c.take_frees()).isEqualTo(2);
  }

  @Test
  void aConsumedHandleIsClosedAndNotFreed() {
    Box box = c.box_new(5);
    assertThat(c.box_take(box, "")).isEqualTo(5);
    assertThat(box.isOpen()).isFalse();
    box.close();
    Box other = c.box_new(6);
    Ref<Box> ref = Ref.of(other);
    c.box_drop(ref);
    assertThat(ref.get()).isNull();
    assertThat(other.isOpen()).isFalse();
    assertThat(c.take_frees()).isEqualTo(2);
  }

  @Test
  void aConsumedHandleStaysOpenUnlessCIsEntered() {
    Box box = c.box_new(5);
    assertThatThrownBy(() -> c.box_take(box, "\0")).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> c.box_during(box, () -> c.box_take(box, "")))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("a call is using");
    assertThat(box.isOpen()).isTrue();
    assertThatThrownBy(() -> c.box_take_during(box, () -> c.box_value(box)))
        .isInstanceOf(IllegalStateException.class);
    assertThat(box.isOpen()).isFalse();
    assertThat(c.take_frees()).isOne();
  }

  @Test
  void threadsThatUseAndCloseAtOnceFreeItOnce() throws Exception {
    try (ExecutorService threads = Executors.newFixedThreadPool(4)) {
      for (int round = 0; round < 300; round++) {
        Box box = c.box_new(5);
        Callable<Boolean> task =
            () -> {
              while (box.isOpen()) {
                try {
                  assertThat(c.box_value(box)).isEqualTo(5);
                  box.close();
                } catch (IllegalStateException closedOrInUse) {
                  Thread.onSpinWait();
                }
              }
              return true;
            };
        for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(4, task))) {
          assertThat(done.get()).isTrue();
        }
      }
    }
    assertThat(c.take_frees()).isEqualTo(300);
  }

  @Test
  void inMemoryItIsOnlyAnAddress() {
    try (Session session = Session.confined();
        Box box = c.box_new(5)) {
      Ptr<Box> cell = session.copyOf(Box.class, box);
      assertThat(c.box_value(cell.get())).isEqualTo(5);
      cell.get().close();
      assertThat(box.isOpen()).isTrue();
    }
  }

  @Test
  void aHandleThatMuffinDidNotMakeIsRefused() {
    Box fake =
        (Box)
            Proxy.newProxyInstance(
                Box.class.getClassLoader(), new Class<?>[] {Box.class}, (_, _, _) -> 1L);
    assertThatThrownBy(() -> c.box_value(fake))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("did not come from C");
  }
}
