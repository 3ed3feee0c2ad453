package muffin.tests.borrowing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Critical;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Global;
import muffin.api.annotation.NullTerminated;
import muffin.api.annotation.Symbol;
import muffin.core.BoundSpec;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.tests.support.Machine;
import muffin.types.std.BigEndian;
import muffin.types.std.Flags;
import muffin.types.std.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Uses that look harmless, and would read or write what they should not. */
@Tag("portable")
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

    @Symbol("time")
    long bigEndianTime(Ptr<@BigEndian Long> now);

    @Symbol("time")
    long plainTime(Ptr<Long> now);
  }

  interface TypedVarargs {
    int printf(String format, int... values);

    int execv(String path, @NullTerminated String... arguments);
  }

  interface Habits {
    void memcpy(ByteBuffer to, StringBuilder from, List<Integer> size);

    @FreeWith("opterr")
    String strdup(String text);
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Series(int count, @Flexible @CountedBy("count") int[] values) {}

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
    var spec = TypeRegistry.standard().on(Machine.OTHER).describe(Labs.class);
    assertThatThrownBy(() -> Library.system().bind(spec))
        .isInstanceOf(BindingException.class)
        .hasMessageContaining("Labs.labs, parameter 1: long is laid out for " + Machine.OTHER);
  }

  @Test
  void aPointerToElementsOfAnotherSizeIsRefused() {
    Clock c = Library.system().bind(Clock.class);
    assertThatThrownBy(() -> c.time(Session.auto().alloc(Long.class)))
        .hasMessageStartingWith(
            "Clock.time, parameter 1: it points to int64_t (8 bytes), but C expects int (4 bytes).");
  }

  @Test
  void aPointerToElementsOfAnotherByteOrderIsRefused() {
    Clock c = Library.system().bind(Clock.class);
    CType<Long> bigEndian = CTypes.LONG.withOrder(ByteOrder.BIG_ENDIAN);
    assertThatThrownBy(() -> c.bigEndianTime(Session.auto().alloc(Long.class)))
        .hasMessageContaining(
            "parameter 1: its elements are LITTLE_ENDIAN, but C expects BIG_ENDIAN");
    assertThatThrownBy(() -> c.plainTime(Session.auto().alloc(bigEndian)))
        .hasMessageContaining("C expects LITTLE_ENDIAN");
    Ptr<Long> now = Session.auto().alloc(bigEndian);
    assertThat(Long.reverseBytes(c.bigEndianTime(now))).isEqualTo(now.get());
  }

  @Test
  @Tag("unix")
  void typedVarargsAreAnArrayOnlyWhereThatIsSaid() {
    assertThatThrownBy(() -> Library.system().bind(TypedVarargs.class))
        .hasMessageContaining("1 problem")
        .hasMessageContaining(
            "TypedVarargs.printf, parameter 2: int... would reach C as one pointer");
  }

  @Test
  void aFlexibleArrayNeedsRoomOfItsOwn() {
    Session session = Session.auto();
    assertThatThrownBy(() -> session.alloc(Series.class).set(new Series(2, new int[2])))
        .hasMessageContaining("has 12 bytes, but the memory has room for 4. Use session.copyOf");
    assertThatThrownBy(() -> session.alloc(Series.class, 2))
        .hasMessageContaining("ends in a flexible array");
  }

  @Test
  @Tag("unix")
  void otherLibrariesHabitsGetAdvice() {
    assertThatThrownBy(() -> Library.system().bind(Habits.class))
        .hasMessageContainingAll(
            "@Out byte[] for text", "Declare an array", "opterr, which is a variable");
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
  @Tag("unix")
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
