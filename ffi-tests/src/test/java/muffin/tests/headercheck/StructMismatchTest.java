package muffin.tests.headercheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import muffin.api.Ptr;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.Length;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.types.std.Aligned;
import muffin.types.std.Bits;
import muffin.types.std.Complex;
import muffin.types.std.Packed;
import muffin.types.std.Padding;
import muffin.types.std.Tagged;
import muffin.types.std.Union;
import muffin.types.std.Unnamed;
import muffin.types.std.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("host")
@SuppressWarnings("ArrayRecordComponent") // C has arrays in structs.
class StructMismatchTest {
  record Point(int x, int y) {}

  @Test
  void catchesSwappedFieldsOfOneType() {
    record Swapped(int y, int x) {}
    assertThat(Mismatches.of(Swapped.class, "struct point"))
        .containsExactly(
            "Swapped.y: Java has int at 0, C has int at 4",
            "Swapped.x: Java has int at 4, C has int at 0");
  }

  @Test
  void catchesIntForLong() {
    record Entry(int mode, int size, byte kind, short links) {}
    assertThat(Mismatches.of(Entry.class, "struct file"))
        .contains(
            "Entry.size: Java has int at 4, C has long at 8",
            "Entry: Java has 12 bytes, C has 24 in struct file",
            "Entry: Java has alignment 4, C has 8");
  }

  @Test
  void catchesAMissingFieldThatHidesInPadding() {
    record Entry(int mode, long size, byte kind) {}
    assertThat(Mismatches.of(Entry.class, "struct file"))
        .containsExactly("Entry.links: Java has no such member, C has short at 18");
    assertThat(
            Mismatches.of(
                check -> check.ignoring("Entry.links").verify(Entry.class, "struct file")))
        .isEmpty();
  }

  @Test
  void catchesAnExtraFieldThatHidesInPadding() {
    record Entry(int mode, int owner, long size, byte kind, short links) {}
    assertThat(Mismatches.of(Entry.class, "struct file"))
        .containsExactly("Entry.owner: Java has int at 4, C has no such member");
  }

  @Test
  void catchesAnotherTypeOfTheSameSize() {
    record Entry(float mode, MemorySegment size, byte kind, @C("unsigned short") int links) {}
    assertThat(Mismatches.of(Entry.class, "struct file"))
        .containsExactly(
            "Entry.mode: Java has float at 0, C has int at 0",
            "Entry.size: Java has MemorySegment (void *) at 8, C has long at 8",
            "Entry.links: Java has int (unsigned short) at 18, C has short at 18");
  }

  @Test
  void acceptsOtherNamesAndDeclaredPadding() {
    record Entry(int permissions, long length, @Padding(2) short links) {}
    assertThat(Mismatches.of(Entry.class, "struct file")).isEmpty();
  }

  @Test
  void comparesThePlaceWidthAndSignOfBitfields() {
    record Right(
        @Bits(1) @C("unsigned") boolean ready,
        @Bits(3) int level,
        @Unnamed @Bits(2) int gap,
        @Bits(40) @C("unsigned long") long wide) {}
    record Wrong(@Bits(1) int ready, @Bits(3) int level, @Bits(40) @C("unsigned long") long wide) {}
    assertThat(Mismatches.of(Right.class, "struct flags")).isEmpty();
    assertThat(Mismatches.of(Wrong.class, "struct flags"))
        .containsExactly(
            "Wrong.ready: Java has int : 1 at bit 0, C has unsigned int : 1 at bit 0",
            "Wrong.wide: Java has long (unsigned long) : 40 at bit 4, C has unsigned long : 40 at bit 6");
  }

  @Test
  void knowsPackingAndAlignment() {
    @Packed
    record Wire(
        byte tag, @Bits(3) @C("unsigned") int a, @Bits(30) @C("unsigned") int b, long value) {}
    @Aligned(16)
    record Pair(long low, long high) {}
    record Plain(long low, long high) {}
    assertThat(Mismatches.of(Wire.class, "struct wire")).isEmpty();
    assertThat(Mismatches.of(Pair.class, "aligned_pair")).isEmpty();
    assertThat(Mismatches.of(Plain.class, "aligned_pair"))
        .containsExactly("Plain: Java has alignment 8, C has 16");
  }

  @Test
  void looksInsideNestedStructsAndArrays() {
    record Inner(float depth) {}
    record Wrong(Inner inner, @Length({3, 2}) int[][] grid) {}
    record Flat(int depth, @Length(6) int[] grid) {}
    assertThat(Mismatches.of(Flat.class, "struct outer")).isEmpty();
    assertThat(Mismatches.of(Wrong.class, "struct outer"))
        .containsExactly(
            "Wrong.grid: Java has int[][] (int32_t[3][2]) at 4, C has int[2][3] at 4",
            "Inner.depth: Java has float at 0, C has int at 0");
  }

  sealed interface Detail {
    record Key(int key) implements Detail {}

    record Scale(double scale) implements Detail {}

    record At(int x, int y) implements Detail {}
  }

  @Test
  void acceptsAnAnonymousUnionOrOneOfItsMembers() {
    record Whole(
        int kind, @Unnamed Union<Detail> detail, @Flexible @CountedBy("kind") String name) {}
    record OneMember(int kind, double scale, @Flexible @CountedBy("kind") byte[] name) {}
    assertThat(Mismatches.of(Whole.class, "struct event")).isEmpty();
    assertThat(Mismatches.of(OneMember.class, "struct event")).isEmpty();
  }

  @Test
  void catchesAUnionOfAnotherSize() {
    assertThat(
            Mismatches.of(check ->
                check.verify(
                    TypeRegistry.standard().of(new TypeOf<Union<Detail>>() {}), "union number")))
        .contains("Union: Java has 8 bytes, C has 16 in union number");
  }

  @Tagged
  sealed interface Figure {
    @Value(0)
    record Corner(int x, int y) implements Figure {}

    @Value(1)
    record Circle(float radius, int filled) implements Figure {}
  }

  @Test
  void acceptsATaggedUnionAndExoticNumbers() {
    record Exotic(Complex z, @C("long double") double precise, @C("__int128") BigInteger huge) {}
    assertThat(Mismatches.of(Figure.class, "struct shape")).isEmpty();
    assertThat(Mismatches.of(Exotic.class, "struct exotic")).isEmpty();
  }

  @Test
  void followsPointersThroughACycle() {
    record Wide(long x, long y) {}
    record Right(Ptr<Right> next, Ptr<Point> points) {}
    record Wrong(Ptr<Wrong> next, Ptr<Wide> points) {}
    assertThat(Mismatches.of(Right.class, "struct list")).isEmpty();
    assertThat(Mismatches.of(Wrong.class, "struct list"))
        .contains("Wide.y: Java has long at 8, C has int at 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"struct nowhere", "nowhere_t", "struct db"})
  void reportsATypeThatIsNotDefined(String cType) {
    assertThat(Mismatches.of(Point.class, cType))
        .singleElement()
        .asString()
        .startsWith("Point: C defines no type " + cType);
  }
}
