package muffin.tests.data;

import static muffin.tests.data.Fixtures.assertNoType;
import static muffin.tests.data.Fixtures.assertRefused;
import static muffin.tests.data.Fixtures.bind;
import static muffin.tests.data.Fixtures.hex;
import static muffin.tests.data.Fixtures.roundTrip;
import static muffin.tests.data.Fixtures.type;
import static muffin.tests.data.Fixtures.written;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.stream.IntStream;
import muffin.api.CType;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Global;
import muffin.api.annotation.Length;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.core.TypeOf;
import muffin.tests.support.CCompiler;
import muffin.types.std.Aligned;
import muffin.types.std.BigEndian;
import muffin.types.std.Bits;
import muffin.types.std.LittleEndian;
import muffin.types.std.Opaque;
import muffin.types.std.Packed;
import muffin.types.std.Padding;
import muffin.types.std.Raw;
import muffin.types.std.Unnamed;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@SuppressWarnings("ArrayRecordComponent")
@Tag("portable")
class StructsTest {
  record Tail(double d, short s) {}

  @Packed
  record Event(int events, long data) {}

  @Packed
  record Odd(byte c, int i) {}

  record Fields(
      @Bits(1) @C("uint64_t") long a,
      @Bits(3) @C("uint64_t") long b,
      @Bits(40) @C("uint64_t") long c,
      @Bits(5) long s) {}

  record Gaps(
      @Bits(3) int a,
      @Bits(4) @Unnamed int gap,
      @Bits(3) int b,
      @Bits(0) int end,
      @Bits(3) int c) {}

  record Five(long a, long b, long c, long d, long e) {}

  record Point(int x, int y) {}

  record Pair<A, B>(A first, B second) {}

  record Inner(short inner) {}

  record Spaced(byte c, @Aligned(16) int i, @Padding(3) byte last, @Unnamed Inner anonymous) {}

  @Packed(2)
  record Snug(byte c, double d) {}

  record Header(
      @BigEndian @C("uint16_t") int port,
      @LittleEndian int little,
      @BigEndian @Length(2) int[] words) {}

  record Blob(@Raw(4) MemorySegment id) {}

  @Opaque
  @C("struct handle")
  record Handle(long address) {}

  @Opaque
  record SegmentHandle(MemorySegment address) {}

  record Node(int value, @ByRef Node next) {}

  record Link(int value, Ptr<Link> next) {}

  interface Api {
    void fill_tails(@Out Tail[] tails);

    void fill_events(@Out Event[] events);

    Odd next_odd(Odd odd);

    long word_of(Fields fields);

    Fields make_bits();

    void fill_gaps(Ref<Gaps> gaps);

    Five make_five();

    Pair<Point, Double> flip(Pair<Point, Double> pair);

    @Global
    @Length(7)
    int[] facts();

    Header make_header();

    Blob reverse(Blob blob);

    Handle open_handle(long address);

    @Symbol("open_handle")
    SegmentHandle openSegment(long address);

    long address_of(Handle handle);

    @FreeWith("free")
    @ByRef
    Node make_list(int count, @C("int") boolean isRing);

    @Symbol("make_list")
    Ptr<Link> makeLinks(int count, @C("int") boolean isRing);

    long sum_list(@ByRef Node list);
  }

  private final Api c = bind(Api.class, "structs.c");

  @Test
  void sizesAndOffsetsAreTheCompilers() {
    CType<Spaced> spaced = type(Spaced.class);
    assertThat(
            new long[] {
              type(Tail.class).size(),
              type(Event.class).size(),
              type(Gaps.class).size(),
              spaced.size(),
              spaced.offsetOf("i"),
              spaced.offsetOf("last"),
              type(Snug.class).size()
            })
        .isEqualTo(IntStream.of(c.facts()).asLongStream().toArray());
  }

  @Test
  void elementsKeepTheirTailPaddingOrTheirPacking() {
    Tail[] tails = new Tail[2];
    c.fill_tails(tails);
    assertThat(tails).containsExactly(new Tail(0.5, (short) 1), new Tail(1.5, (short) -2));
    Event[] events = new Event[2];
    c.fill_events(events);
    assertThat(events).containsExactly(new Event(1, 0x1122334455667788L), new Event(2, -3));
  }

  @ParameterizedTest
  @EnumSource
  void packedLargeAndGenericStructsPassByValue(CCompiler compiler) {
    Api api = bind(Api.class, compiler, "structs.c");
    assertThat(api.next_odd(new Odd((byte) 1, 0x12345678)))
        .isEqualTo(new Odd((byte) 2, 0x12345679));
    assertThat(api.make_five()).isEqualTo(new Five(1, 2, 3, 4, 5));
    assertThat(api.flip(new Pair<>(new Point(1, 2), 0.5)))
        .isEqualTo(new Pair<>(new Point(2, 1), -0.5));
  }

  @ParameterizedTest
  @EnumSource
  void bitfieldsLieWhereTheCompilerPutsThem(CCompiler compiler) {
    Api api = bind(Api.class, compiler, "structs.c");
    Fields fields = new Fields(1, 5, 0x123456789AL, -3);
    assertThat(api.word_of(fields)).isEqualTo(0x0001D123456789ABL);
    assertThat(api.make_bits()).isEqualTo(fields);
  }

  @Test
  void aNumberTooWideForItsBitfieldIsRefusedWithItsPlace() {
    assertRefused(
        () -> c.word_of(new Fields(0, 8, 0, 0)), "Api.word_of, parameter", "field b", "8");
    assertRefused(() -> c.word_of(new Fields(-1, 0, 0, 0)), "field a");
    assertRefused(() -> c.word_of(new Fields(0, 0, 0, 16)), "field s", "16");
    assertRefused(() -> c.word_of(new Fields(0, 0, 0, -17)), "field s", "-17");
  }

  @Test
  void anUnnamedBitfieldReadsAsZeroAndTakesNothingElse() {
    Ref<Gaps> gaps = Ref.empty();
    c.fill_gaps(gaps);
    assertThat(gaps.get()).isEqualTo(new Gaps(1, 0, 2, 0, 3));
    assertRefused(
        () -> written(type(Gaps.class), new Gaps(0, 1, 0, 0, 0)), "field gap", "must be 0");
    assertRefused(
        () -> written(type(Gaps.class), new Gaps(0, 0, 0, 1, 0)), "field end", "must be 0");
  }

  @Test
  void paddingIsWrittenAsZeros() {
    assertThat(hex(type(Spaced.class), new Spaced((byte) 1, 2, (byte) 3, new Inner((short) 4))))
        .isEqualTo("01" + "00".repeat(15) + "02000000" + "00000003" + "0400" + "00".repeat(6));
  }

  @Test
  void eachFieldHasItsOwnByteOrder() {
    assertThat(c.make_header())
        .usingRecursiveComparison()
        .isEqualTo(new Header(8080, 7, new int[] {1, 2}));
  }

  @Test
  void rawBytesAreACopyOfExactlyTheirLength() {
    Blob reversed = c.reverse(new Blob(MemorySegment.ofArray(new byte[] {1, 2, 3, 4})));
    c.reverse(new Blob(MemorySegment.ofArray(new byte[4])));
    assertThat(reversed.id().toArray(ValueLayout.JAVA_BYTE)).containsExactly(4, 3, 2, 1);
    assertThat(reversed.id().get(ValueLayout.JAVA_INT, 0)).isEqualTo(0x01020304);
    assertRefused(
        () -> c.reverse(new Blob(MemorySegment.ofArray(new byte[5]))),
        "field id",
        "has 5 bytes, but exactly 4");
  }

  @Test
  void anOpaqueHandleIsItsAddressAndNullIsNull() {
    assertThat(c.open_handle(0x1000)).isEqualTo(new Handle(0x1000));
    assertThat(c.address_of(new Handle(0x1000))).isEqualTo(0x1000);
    assertThat(c.open_handle(0)).isNull();
    assertThat(c.address_of(null)).isZero();
    assertThat(c.openSegment(0x1000).address().address()).isEqualTo(0x1000);
    assertThat(c.openSegment(0)).isNull();
    assertThat(type(Handle.class)).hasToString("struct handle *");
  }

  @Test
  @Tag("unix")
  void anEmptyRecordHasNoBytes() {
    record Empty() {}
    assertThat(type(Empty.class).size()).isZero();
    assertThat(roundTrip(type(Empty.class), new Empty())).isEqualTo(new Empty());
  }

  @Test
  void aListIsCopiedBothWays() {
    assertThat(c.make_list(3, false)).isEqualTo(new Node(0, new Node(1, new Node(2, null))));
    assertThat(c.sum_list(c.make_list(900, false))).isEqualTo(899 * 900 / 2);
  }

  @Test
  void aVeryLongListOrARingIsRefusedWithAdviceToUsePtr() {
    assertRefused(() -> c.make_list(100_000, false), "Api.make_list", "next", "Ptr");
    assertRefused(() -> c.make_list(2, true), "Api.make_list", "next", "Ptr");
    Node list = null;
    for (int i = 0; i < 100_000; i++) {
      list = new Node(i, list);
    }
    Node head = list;
    assertRefused(() -> c.sum_list(head), "Api.sum_list", "Ptr");
  }

  @Test
  void aPtrWalksAListOfAnyLength() {
    long sum = 0;
    for (Ptr<Link> link = c.makeLinks(100_000, false); link != null; link = link.get().next()) {
      sum += link.get().value();
    }
    assertThat(sum).isEqualTo(99_999L * 100_000 / 2);
  }

  @Test
  void everyWrongComponentIsNamed() {
    record Unknown(Thread a, int fine, Object b) {}
    record Misplaced(
        @Bits(33) int wide,
        @Bits(2) float real,
        @Aligned(3) int odd,
        @Unnamed int plain,
        @Padding(-1) int padded,
        @Bits(-1) int negative) {}
    assertNoType(Unknown.class, "field a", "field b");
    assertNoType(
        Misplaced.class,
        "field wide",
        "field real",
        "field odd",
        "field plain",
        "field padded",
        "field negative");
  }

  @Test
  void aWrongDeclarationIsRefusedWithItsFix() {
    record Loop(Loop self) {}
    @Packed(3)
    record Three(int i) {}
    @Opaque
    record Fat(long a, long b) {}
    @Packed
    enum NoStruct {
      A
    }
    assertNoType(Loop.class, "itself");
    assertNoType(Three.class, "packing must be");
    assertNoType(Fat.class, "record Fat(long address)");
    assertNoType(NoStruct.class, "Packed");
    assertNoType(Pair.class, "Pair");
    assertNoType(new TypeOf<@Bits(3) Integer>() {}, "Bits");
    assertNoType(new TypeOf<@BigEndian String>() {}, "byte order");
    assertNoType(new TypeOf<@BigEndian @LittleEndian Integer>() {}, "Keep one");
    assertNoType(new TypeOf<Ref<Integer>>() {}, "only be a parameter");
  }
}
