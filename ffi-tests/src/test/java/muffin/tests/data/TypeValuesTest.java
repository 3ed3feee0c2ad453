package muffin.tests.data;

import static muffin.tests.data.Fixtures.assertRefused;
import static muffin.tests.data.Fixtures.hex;
import static muffin.tests.data.Fixtures.type;
import static muffin.tests.data.Fixtures.written;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.annotation.C;
import muffin.api.annotation.Length;
import muffin.api.shape.Platform;
import muffin.core.TypeRegistry;
import muffin.types.std.StandardTypes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A type is a value that can be asked, copied with changes, and used on any segment. */
@Tag("portable")
class TypeValuesTest {
  record Point(int x, int y) {}

  @SuppressWarnings("ArrayRecordComponent")
  @C("struct path")
  record Route(@C("char") byte kind, @Length(2) Point[] ends, String name) {}

  static Stream<Arguments> primitives() {
    return Stream.of(
        Arguments.of(ValueLayout.JAVA_BOOLEAN, true),
        Arguments.of(ValueLayout.JAVA_BYTE, (byte) -2),
        Arguments.of(ValueLayout.JAVA_SHORT, (short) -3),
        Arguments.of(ValueLayout.JAVA_CHAR, 'é'),
        Arguments.of(ValueLayout.JAVA_INT, 0x01020304),
        Arguments.of(ValueLayout.JAVA_LONG, -5L),
        Arguments.of(ValueLayout.JAVA_FLOAT, 1.5f),
        Arguments.of(ValueLayout.JAVA_DOUBLE, -0.1));
  }

  @ParameterizedTest
  @MethodSource("primitives")
  @SuppressWarnings("unchecked")
  void eachPrimitiveLiesAtAnyOffsetInEitherOrderAsTheJdkPutsIt(ValueLayout layout, Object value) {
    CType<Object> type = (CType<Object>) type(layout.carrier());
    assertThat(type.javaType()).isEqualTo(layout.carrier());
    assertThat(List.of(type.size(), type.alignment(), type.order()))
        .isEqualTo(List.of(layout.byteSize(), layout.byteAlignment(), layout.order()));
    assertThat(CTypes.fromLayout(layout)).isEqualTo(type);
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      CType<Object> unaligned = type.withOrder(order).withAlignment(1);
      MemorySegment memory = MemorySegment.ofArray(new byte[16]);
      unaligned.write(memory, 3, value, Arena.global());
      assertThat(layout.withOrder(order).withByteAlignment(1).varHandle().get(memory, 3L))
          .isEqualTo(value);
      assertThat(unaligned.read(memory, 3)).isEqualTo(value);
    }
  }

  @Test
  void aMisplacedAccessIsRefused() {
    MemorySegment memory = Arena.ofAuto().allocate(16, 8);
    assertRefused(() -> type(Point.class).read(memory, 1), "align");
    assertThatThrownBy(() -> type(Point.class).read(memory, 12))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aCopyDiffersAndLeavesTheOriginalAlone() {
    CType<Integer> port = TypeRegistry.standard().of(int.class, "uint16_t");
    CType<Integer> same = StandardTypes.scalar(int.class, "uint16_t", Platform.current());
    assertThat(
            List.of(
                port.withName("port_t"),
                port.withAlignment(8),
                port.withOrder(ByteOrder.BIG_ENDIAN),
                port.withAttribute("unit", "port")))
        .doesNotContain(port)
        .doesNotHaveDuplicates();
    assertThat(port).isEqualTo(same).hasSameHashCodeAs(same).hasToString("uint16_t");
    assertThat(port.withOrder(ByteOrder.BIG_ENDIAN))
        .isEqualTo(same.withOrder(ByteOrder.BIG_ENDIAN));
    assertThat(port.withAttribute("unit", "port").attribute("unit")).contains("port");
    assertThat(port.attribute("unit")).isEmpty();
    assertRefused(() -> written(port.withName("port_t"), 65536), "does not fit");
  }

  @Test
  void typesThatAreResolvedTwiceAreEqual() {
    assertThat(type(Route.class)).isEqualTo(type(Route.class));
    assertThat(type(String.class))
        .isEqualTo(StandardTypes.string(StandardCharsets.UTF_8, Platform.current()));
  }

  @Test
  void aByteOrderReachesEveryNumberOfAStruct() {
    assertThat(hex(type(Point.class).withOrder(ByteOrder.BIG_ENDIAN), new Point(1, 2)))
        .isEqualTo("0000000100000002");
  }

  @Test
  void aTypePrintsAsCAndAsATableWithItsHoles() {
    CType<Route> route = type(Route.class);
    assertThat(route).hasToString("struct path { char kind; struct Point ends[2]; char *name; }");
    assertThat(route.table())
        .isEqualTo(
            """
            struct path {
              char kind;             /* offset 0, 1 byte */
              /* hole: 3 bytes */
              struct Point ends[2];  /* offset 4, 16 bytes */
              /* hole: 4 bytes */
              char *name;            /* offset 24, 8 bytes */
            };  /* size 32, alignment 8 */\
            """);
    assertThat(route.offsetOf("ends[1].y")).isEqualTo(16);
    assertRefused(() -> route.offsetOf("nmae"), "no member nmae");
  }

  @Test
  void aTypeBecomesAJdkLayoutAndComesBackAsAMap() {
    MemoryLayout layout = type(Route.class).layout();
    assertThat(layout.byteSize()).isEqualTo(32);
    assertThat(layout.byteOffset(MemoryLayout.PathElement.groupElement("name"))).isEqualTo(24);
    Object read =
        CTypes.fromLayout(type(Point.class).layout())
            .read(written(type(Point.class), new Point(1, 2)), 0);
    assertThat(read).isEqualTo(Map.of("x", 1, "y", 2));
  }
}
