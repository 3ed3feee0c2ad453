package muffin.tests.data;

import static muffin.tests.data.Fixtures.assertNoType;
import static muffin.tests.data.Fixtures.assertRefused;
import static muffin.tests.data.Fixtures.bind;
import static muffin.tests.data.Fixtures.hex;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import muffin.api.CType;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.Global;
import muffin.api.annotation.Length;
import muffin.api.annotation.Symbol;
import muffin.api.shape.Platform;
import muffin.core.TypeOf;
import muffin.tests.support.CCompiler;
import muffin.tests.support.Machine;
import muffin.types.std.Encoding;
import muffin.types.std.StandardTypes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("portable")
class TextTest {
  private static final String MIXED = "aé€😀";
  private static final String BOM = Character.toString(0xFEFF);
  private static final String HALF = Character.toString(0xD83D);

  record Slice(@CountedBy("size") String text, int size) {}

  record Label(@Length(4) String name, byte after, @C("wchar_t") @Length(3) String wide) {}

  record Note(int size, @Flexible @CountedBy("size") String text) {}

  interface Text {
    String same(String text);

    @C("size_t")
    long length(@C("const char *") String text);

    @Symbol("length")
    long unsignedLength(@C("unsigned char*") String text);

    @Symbol("length")
    long boundedLength(@Length(4) String text);

    long wide_length(@C("const wchar_t*") String text);

    String in_utf8();

    @C("char16_t*")
    String in_utf16();

    @Encoding("UTF-32")
    String in_utf32();

    @C("wchar_t *")
    String in_wide();

    @Symbol("same")
    String asUtf8(byte[] bytes);

    @Symbol("same")
    @Length(3)
    String firstThree(String text);

    @Symbol("same")
    @Encoding("UTF-16LE")
    String asUtf16(char[] units);

    @Symbol("same")
    @C("char32_t*")
    String asUtf32(int[] units);

    @Symbol("same")
    @Encoding("windows-1252")
    String asWindows(byte[] bytes);

    @Symbol("copy_bytes")
    void toUtf8(byte[] out, String text, long size);

    @Symbol("copy_bytes")
    void toWindows(byte[] out, @Encoding("windows-1252") String text, long size);

    @Symbol("copy_bytes")
    void toUtf16(byte[] out, @Encoding("UTF-16") String text, long size);

    @Symbol("copy_bytes")
    void toBigUtf16(byte[] out, @Encoding("UTF-16BE") String text, long size);

    Slice slice_of(byte[] text, int size);

    int sum_slice(Slice slice);

    int counted_length(@CountedBy(parameter = 1) String text, int size);

    Label full_label();

    Label same_label(Label label);

    int last_of_note(@ByRef Note note);

    @Symbol("same")
    @ByRef
    Note sameNote(@ByRef Note note);

    @Global
    @Flexible
    String version();

    String at_end_of_page(String text);
  }

  private final Text c = bind(Text.class, "text.c");

  private static String bytes(int size, Consumer<byte[]> filler) {
    byte[] out = new byte[size];
    filler.accept(out);
    return HexFormat.of().formatHex(out);
  }

  @Test
  void theCompilersLiteralsAreReadInEveryWidthWithTheirByteOrderMarks() {
    assertThat(c.in_utf8()).isEqualTo(MIXED);
    assertThat(c.in_utf16()).isEqualTo(BOM + "AĀB😀");
    assertThat(c.in_utf32()).isEqualTo(BOM + "A😀");
    assertThat(c.in_wide()).isEqualTo("é😀");
  }

  @Test
  void cSeesTheUnitsOfTheCharsetAndATerminator() {
    assertThat(c.length(MIXED)).isEqualTo(10);
    assertThat(c.unsignedLength("")).isZero();
    assertThat(c.wide_length("😀")).isEqualTo(Machine.IS_WINDOWS ? 2 : 1);
    assertThat(bytes(3, out -> c.toWindows(out, "€é", 3))).isEqualTo("80e900");
    assertThat(bytes(6, out -> c.toUtf16(out, "AĀ", 6))).isEqualTo("410000010000");
    assertThat(bytes(6, out -> c.toBigUtf16(out, "😀", 6))).isEqualTo("d83dde000000");
    assertThat(c.asWindows(new byte[] {(byte) 0x80, 0})).isEqualTo("€");
  }

  @Test
  void everyCharacterIsEncodedAsTheJdkEncodesIt() {
    StringBuilder all = new StringBuilder();
    IntStream.rangeClosed(1, Character.MAX_CODE_POINT)
        .filter(point -> Character.getType(point) != Character.SURROGATE)
        .forEach(all::appendCodePoint);
    String text = all.toString();
    byte[] expected = (text + "\0").getBytes(StandardCharsets.UTF_8);
    byte[] actual = new byte[expected.length];
    c.toUtf8(actual, text, actual.length);
    assertThat(Arrays.mismatch(actual, expected)).isEqualTo(-1);
    assertThat(text.equals(c.same(text))).isTrue();
  }

  @Test
  void textIsCheckedAtEveryPosition() {
    List<String> odd =
        IntStream.of(1, 0x7F, 0x80, 0xFF, 0x100, 0x141, 0x8000, 0xFFFF, 0x1F600)
            .mapToObj(Character::toString)
            .toList();
    IntStream.concat(IntStream.range(1, 70), IntStream.of(1023, 1024, 1025, 2051))
        .forEach(length -> {
          for (int at = 0; at < length; at++) {
            String before = "x".repeat(at);
            String after = "y".repeat(length - at - 1);
            for (String character : odd) {
              assertThat(c.same(before + character + after)).isEqualTo(before + character + after);
            }
            assertRefused(() -> c.same(before + "\0" + after), "NUL at index " + at);
            assertRefused(() -> c.same(before + HALF + after), "U+D83D at index " + at);
          }
        });
  }

  // After much plain text, Muffin copies a long one before it checks it.
  @Test
  void longTextIsCheckedAfterMuchPlainText() {
    for (int at : new int[] {0, 7, 40, 50}) {
      String before = "x".repeat(at);
      String after = "y".repeat(50 - at);
      for (String character : List.of("?", "é", "Ł", "😀")) {
        passPlainText();
        assertThat(c.same(before + character + after)).isEqualTo(before + character + after);
      }
      passPlainText();
      assertRefused(() -> c.same(before + "\0" + after), "NUL at index " + at);
      passPlainText();
      assertRefused(() -> c.same(before + HALF + after), "U+D83D at index " + at);
    }
  }

  private void passPlainText() {
    String plain = "z".repeat(64);
    assertThat(IntStream.range(0, 30_000).mapToLong(_ -> c.length(plain)).sum())
        .isEqualTo(30_000L * 64);
  }

  @Test
  void nothingIsReadBeyondThePageOfTheTerminator() {
    for (int length = 0; length < 300; length++) {
      for (String text : List.of("x".repeat(length), "y".repeat(length) + "é")) {
        assertThat(c.at_end_of_page(text)).isEqualTo(text);
      }
    }
  }

  @Test
  void aVirtualThreadReadsTheSameText() {
    try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      assertThat(threads.submit(() -> c.same("plain") + c.in_utf8()))
          .succeedsWithin(Duration.ofMinutes(1))
          .isEqualTo("plain" + MIXED);
    }
  }

  @Test
  void nullIsNullBothWays() {
    assertThat(c.same(null)).isNull();
  }

  @Test
  void textThatCannotBeEncodedIsRefusedWithItsPlace() {
    assertRefused(() -> c.length("a\0b"), "Text.length, parameter", "NUL at index 1");
    assertRefused(() -> c.wide_length("a\0"), "NUL at index 1");
    assertRefused(() -> c.length("ab" + HALF), "unpaired surrogate U+D83D at index 2");
    assertRefused(() -> c.length("😀" + Character.toString(0xDE00)), "U+DE00 at index 2");
    assertRefused(() -> c.length(HALF + "😀"), "U+D83D at index 0");
    assertRefused(() -> c.wide_length(HALF + "a"), "unpaired surrogate U+D83D at index 0");
    assertRefused(() -> c.toUtf16(new byte[0], HALF, 0), "unpaired surrogate");
    assertRefused(
        () -> c.toWindows(new byte[0], "aĀ", 0),
        "U+0100 at index 1, which windows-1252 cannot encode");
  }

  @Test
  void invalidTextFromCIsAnErrorButARealReplacementCharacterIsNot() {
    assertRefused(
        () -> c.asUtf8(new byte[] {'a', (byte) 0xFF, 0}),
        "Text.asUtf8",
        "not valid UTF-8 at byte 1");
    assertRefused(() -> c.asUtf8(new byte[] {(byte) 0xC0, (byte) 0x80, 0}), "not valid UTF-8");
    assertRefused(() -> c.asUtf16(new char[] {'a', 0xD83D, 0}), "not valid UTF-16 at byte 2");
    assertRefused(() -> c.asUtf32(new int[] {0x110000, 0}), "not valid UTF-32");
    assertRefused(() -> c.asWindows(new byte[] {(byte) 0x81, 0}), "not valid windows-1252");
    assertThat(c.same(Character.toString(0xFFFD))).isEqualTo(Character.toString(0xFFFD));
  }

  @Test
  void countedTextKeepsANulInside() {
    assertThat(c.slice_of(new byte[] {'a', 0, 'b', 'c'}, 3)).isEqualTo(new Slice("a\0b", 3));
    assertThat(c.sum_slice(new Slice("a\0b", 3))).isEqualTo('a' + 'b');
  }

  @Test
  void aCountGoingInEqualsTheEncodedUnitsOrIsNegative() {
    assertThat(c.counted_length(MIXED, 10)).isEqualTo(10);
    assertThat(c.counted_length(MIXED, -1)).isEqualTo(10);
    assertRefused(
        () -> c.counted_length(MIXED, MIXED.length()), "has 10 bytes, but its count is 5");
    assertRefused(() -> c.sum_slice(new Slice("ab", 3)), "field text", "its count is 3");
    assertRefused(() -> c.counted_length("a\0b", -1), "NUL at index 1");
  }

  @Test
  void aNegativeOrAbsurdCountFromCIsRefused() {
    assertRefused(() -> c.slice_of(new byte[1], -2), "field text", "-2");
    assertRefused(() -> c.slice_of(new byte[1], Integer.MAX_VALUE), "field text", "2147483647");
  }

  @ParameterizedTest
  @EnumSource
  void anInlineArrayMayBeFullAndThenHasNoTerminator(CCompiler compiler) {
    Text text = bind(Text.class, compiler, "text.c");
    assertThat(text.full_label()).isEqualTo(new Label("abcd", (byte) 'X', "😀"));
    for (Label label :
        List.of(
            new Label("😀", (byte) 1, Machine.IS_WINDOWS ? "😀é" : "😀é😀"),
            new Label("", (byte) 2, ""))) {
      assertThat(text.same_label(label)).isEqualTo(label);
    }
  }

  @Test
  void textTooLongForItsArrayIsRefusedAndNotCut() {
    assertRefused(
        () -> c.same_label(new Label("abcé", (byte) 0, "")),
        "Text.same_label, parameter",
        "field name",
        "has 5 bytes, but only 4 fit");
    assertRefused(() -> c.same_label(new Label("", (byte) 0, "abcd")), "field wide", "only 3 fit");
    assertRefused(() -> c.same_label(new Label("a\0", (byte) 0, "")), "field name", "NUL");
    assertRefused(() -> c.same_label(new Label(null, (byte) 0, "")), "field name", "null");
  }

  @Test
  void aLengthOnAParameterOrResultBoundsAPointer() {
    assertThat(c.boundedLength("abcd")).isEqualTo(4);
    assertThat(c.firstThree("abcd")).isEqualTo("abc");
    assertRefused(() -> c.boundedLength("abcde"), "only 4 fit");
  }

  @Test
  void flexibleTextIsPaddedWithNulToItsCount() {
    assertThat(c.last_of_note(new Note(3, "abc"))).isEqualTo('c');
    assertThat(c.last_of_note(new Note(16, "abc"))).isZero();
    assertThat(c.sameNote(new Note(16, MIXED))).isEqualTo(new Note(16, MIXED));
    assertRefused(() -> c.sameNote(new Note(2, "abc")), "field text", "only 2 fit");
    assertThat(c.version()).isEqualTo("1.2.3");
  }

  @Test
  void wcharHasTwoBytesOnWindows() {
    CType<String> type =
        StandardTypes.inlineString(StandardTypes.wideString(Platform.WINDOWS_X64), 3);
    assertThat(hex(type, "😀")).isEqualTo("3dd800de0000");
  }

  @Test
  void aWrongDeclarationIsRefusedWithItsFix() {
    assertNoType(new TypeOf<@Encoding("klingon") String>() {}, "no charset named \"klingon\"");
    assertNoType(new TypeOf<@Encoding("x-UTF-16LE-BOM") String>() {}, "does not write NUL as zero");
    assertNoType(new TypeOf<@Encoding("UTF-16") @C("char*") String>() {}, "units of 16 bits");
    assertNoType(new TypeOf<@C("int") String>() {}, "pointer to characters");
    assertNoType(new TypeOf<@C("char**") String>() {}, "pointer to characters");
    assertNoType(new TypeOf<@C("long long*") String>() {}, "text cannot be made of long long");
    assertNoType(new TypeOf<@Length(-1) String>() {}, "length of -1");
    assertNoType(new TypeOf<@Length({2, 3}) String>() {}, "one length");
    assertNoType(new TypeOf<@Encoding("UTF-8") Integer>() {}, "Encoding");
  }
}
