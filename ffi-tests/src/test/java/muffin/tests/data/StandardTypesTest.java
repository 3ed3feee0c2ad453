package muffin.tests.data;

import static muffin.tests.data.Fixtures.assertRefused;
import static muffin.tests.data.Fixtures.hex;
import static muffin.tests.data.Fixtures.roundTrip;
import static muffin.tests.data.Fixtures.written;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Usage;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.Platform;
import muffin.types.std.ComplexFloat;
import muffin.types.std.StandardTypes;
import muffin.types.std.Union;
import muffin.types.std.UnionMember;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What annotations say can be built as data, with no Java declaration. */
@Tag("portable")
class StandardTypesTest {
  private static final Platform HERE = Platform.current();
  private static final LayoutRules RULES = LayoutRules.of(HERE);
  private static final CType<String> UTF_8 = StandardTypes.string(StandardCharsets.UTF_8, HERE);

  @Test
  void textTakesEachFormInAStructOfMaps() {
    CType<Map<String, Object>> type =
        CTypes.struct("struct entry", RULES)
            .member("size", CTypes.INT)
            .member("key", StandardTypes.countedString(UTF_8, new Usage.MemberCount("size")))
            .member(
                "code",
                StandardTypes.inlineString(
                    StandardTypes.string(StandardCharsets.ISO_8859_1, HERE), 2))
            .member("wide", StandardTypes.wideString(HERE))
            .buildMap();
    Map<String, Object> entry = Map.of("size", 3, "key", "a\0b", "code", "éè", "wide", "😀");
    assertThat(type)
        .hasToString("struct entry { int32_t size; char *key; char code[2]; wchar_t *wide; }");
    assertThat(roundTrip(type, entry)).isEqualTo(entry);
    assertRefused(
        () -> StandardTypes.inlineString(StandardTypes.inlineString(UTF_8, 1), 1),
        "Start from StandardTypes.string");
  }

  @Test
  void flexibleTextIsBuiltAsItIsDeclared() {
    assertThat(StandardTypes.flexibleString(UTF_8, new Usage.MemberCount("n")).usage().count())
        .contains(new Usage.MemberCount("n"));
    assertThat(StandardTypes.flexibleString(UTF_8)).hasToString("char[]");
  }

  @Test
  void theConstantsOfAnEnumMayBeStrings() {
    CType<String> type =
        StandardTypes.enumeration(
            String.class, Map.of("low", -1L, "high", 100L), null, CTypes.BYTE);
    assertThat(hex(type, "low")).isEqualTo("ff");
    assertThat(roundTrip(type, "high")).isEqualTo("high");
    assertRefused(() -> written(type, "middle"), "middle has no C value");
    assertRefused(
        () -> type.read(written(CTypes.BYTE, (byte) 3), 0),
        "3 is no value of the enum [low, high]");
  }

  @Test
  void flagsMayBeStrings() {
    CType<Set<String>> type =
        StandardTypes.flags(Map.of("read", 1L, "last", 0x8000L), CTypes.SHORT);
    assertThat(hex(type, Set.of("read", "last"))).isEqualTo("0180");
    assertThat(roundTrip(type, Set.of("last"))).containsExactly("last");
    assertRefused(() -> written(type, Set.of("write")), "write is none of the flags");
    assertRefused(() -> type.read(written(CTypes.SHORT, (short) 3), 0), "0x2");
  }

  @Test
  void aFunctionChoosesTheMemberToWriteAndTheCallerTheOneToRead() {
    List<UnionMember> members =
        List.of(
            UnionMember.of("little", CTypes.INT),
            UnionMember.of("big", CTypes.INT.withOrder(ByteOrder.BIG_ENDIAN)));
    CType<Union<Integer>> type =
        StandardTypes.union("union word", members, RULES, value -> value < 256 ? "little" : "big");
    assertThat(hex(type, Union.of(1))).isEqualTo("01000000");
    assertThat(hex(type, Union.of(256))).isEqualTo("00000100");
    assertThat(roundTrip(type, Union.of(1)).member("big")).isEqualTo(0x01000000);
    assertRefused(() -> roundTrip(type, Union.of(1)).member("middle"), "no member middle");
    assertRefused(() -> StandardTypes.union("union word", members, RULES), "a class of its own");
  }

  @Test
  void theClassOfAValueChoosesItsTag() {
    CType<Object> type =
        StandardTypes.tagged(
            Object.class,
            "struct any",
            CTypes.SHORT,
            Map.of(
                1L,
                UnionMember.of("number", CTypes.INT),
                2L,
                UnionMember.of("text", StandardTypes.inlineString(UTF_8, 4))),
            RULES);
    assertThat(type)
        .hasToString("struct any { int16_t tag; union { int32_t number; char text[4]; }; }");
    assertThat(hex(type, "hi")).isEqualTo("0200000068690000");
    assertThat(roundTrip(type, 7)).isEqualTo(7);
    assertRefused(() -> written(type, 1.5), "java.lang.Double is no member");
  }

  @Test
  void rawBytesAndComplexNumbersNeedNoRegistry() {
    assertThat(hex(StandardTypes.raw(2), MemorySegment.ofArray(new byte[] {1, 2})))
        .isEqualTo("0102");
    assertThat(hex(StandardTypes.complexFloat(HERE), new ComplexFloat(1, -2)))
        .isEqualTo("0000803f000000c0");
  }
}
