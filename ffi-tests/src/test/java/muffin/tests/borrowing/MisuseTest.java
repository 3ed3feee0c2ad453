package muffin.tests.borrowing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.util.List;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Critical;
import muffin.api.annotation.Global;
import muffin.api.shape.Platform;
import muffin.core.BoundSpec;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.types.std.Flags;
import muffin.types.std.Value;
import org.junit.jupiter.api.Test;

/** Uses that look harmless, and would read or write what they should not. */
class MisuseTest {
  interface Counted {
    @Critical
    long strnlen(@CountedBy(parameter = 1) MemorySegment text, long size);
  }

  interface Labs {
    @C("long")
    long labs(@C("long") long value);
  }

  interface Clock {
    long time(Ptr<@C("int") Long> now);
  }

  interface Options {
    @Global
    int opterr();

    @Global
    void opterr(int value);
  }

  enum Wide {
    @Value(1L << 40)
    HIGH,
    @Value(~0xFFL)
    ALL_BUT_LOW
  }

  @Test
  void anEmptySegmentHasNoRoomForACount() {
    Counted c = Library.system().bind(Counted.class);
    try (Session session = Session.confined()) {
      MemorySegment end = session.allocate(8, 8).asSlice(8);
      for (MemorySegment empty :
          List.of(end, MemorySegment.ofArray(new byte[0]), MemorySegment.NULL)) {
        assertThatThrownBy(() -> c.strnlen(empty, 4))
            .hasMessageStartingWith("Counted.strnlen, parameter 1: its count is 4");
      }
      assertThatThrownBy(() -> CTypes.INT.at(end).withCount(1))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void anotherPlatformsTypesDoNotBind() {
    var spec = TypeRegistry.standard().on(Platform.WINDOWS_X64).describe(Labs.class);
    assertThatThrownBy(() -> Library.system().bind(spec))
        .isInstanceOf(BindingException.class)
        .hasMessageContaining("Labs.labs, parameter 1: long is laid out for WINDOWS_X64");
  }

  @Test
  void aPointerToElementsOfAnotherSizeIsRefused() {
    Clock c = Library.system().bind(Clock.class);
    assertThatThrownBy(() -> c.time(Session.auto().alloc(Long.class)))
        .hasMessageStartingWith(
            "Clock.time, parameter 1: it points to int64_t (8 bytes), but C expects int (4 bytes).");
  }

  @Test
  void anAutomaticSessionOwnsNoHandle() {
    assertThatThrownBy(() -> Session.auto().own("handle", _ -> {}))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void voidCannotBeAllocated() {
    assertThatThrownBy(() -> Session.auto().alloc(CTypes.VOID, 4096))
        .hasMessageContaining("Allocate bytes");
  }

  @Test
  void aDescribedInterfaceBindsThoughItHasOverloads() throws Throwable {
    BoundSpec bound = Library.system().bind(TypeRegistry.standard().describe(Options.class));
    assertThat((int) bound.handle("opterr()").invokeExact())
        .isEqualTo(Library.system().bind(Options.class).opterr());
  }

  @Test
  void aNegativeMaskAmongWideOnesKeepsItsHighBits() {
    assertThat(Flags.of(Wide.ALL_BUT_LOW).bits()).isEqualTo(~0xFFL);
  }
}
