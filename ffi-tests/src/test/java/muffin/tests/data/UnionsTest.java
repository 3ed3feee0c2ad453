package muffin.tests.data;

import static muffin.tests.data.Fixtures.assertNoType;
import static muffin.tests.data.Fixtures.assertRefused;
import static muffin.tests.data.Fixtures.bind;
import static muffin.tests.data.Fixtures.roundTrip;
import static muffin.tests.data.Fixtures.type;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.stream.IntStream;
import muffin.api.CType;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.Global;
import muffin.api.annotation.Length;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.tests.support.CCompiler;
import muffin.types.std.Aligned;
import muffin.types.std.Bits;
import muffin.types.std.Packed;
import muffin.types.std.Tagged;
import muffin.types.std.Union;
import muffin.types.std.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("portable")
class UnionsTest {
  sealed interface Numeric {}

  record AsInt(int i) implements Numeric {}

  record AsDouble(double d) implements Numeric {}

  sealed interface Word {}

  record All(@C("uint32_t") long all) implements Word {}

  @SuppressWarnings("ArrayRecordComponent")
  record Bytes(@Length(4) byte[] bytes) implements Word {}

  record Low(@Bits(4) @C("unsigned") int low) implements Word {}

  record Halves(short a, short b) implements Word {}

  sealed interface Datum {}

  record Text(String value) implements Datum {}

  record Count(long value) implements Datum {}

  @Packed(2)
  sealed interface Tight {}

  record Chars(@Length(9) String c) implements Tight {}

  record Real(double d) implements Tight {}

  @Aligned(16)
  @C("union roomy")
  sealed interface Roomy {}

  record Only(int i) implements Roomy {}

  @Tagged
  sealed interface Figure {}

  @Value(0)
  record Nothing() implements Figure {}

  @Value(1)
  record Circle(double radius) implements Figure {}

  @Value(2)
  record Box(float w, float h) implements Figure {}

  @Value(7)
  record Named(String name) implements Figure {}

  @Tagged
  @C("uint8_t")
  sealed interface Token {}

  @Value(200)
  record Code(short code) implements Token {}

  @Tagged
  sealed interface Untagged {}

  record Bare(int i) implements Untagged {}

  @Tagged
  sealed interface Clashing {}

  @Value(1)
  record One() implements Clashing {}

  @Value(1)
  record Uno() implements Clashing {}

  @Tagged
  sealed interface Expression {}

  @Value(0)
  record Literal(int value) implements Expression {}

  @Value(1)
  record Sum(@ByRef Expression left, @ByRef Expression right) implements Expression {}

  sealed interface Endless {}

  record Again(Union<Endless> inner) implements Endless {}

  interface Api {
    double as_double(Union<Numeric> n);

    Union<Numeric> of_int(int i);

    Union<Numeric> of_double(double d);

    Union<Word> same_word(Union<Word> w);

    int all_of(Union<Word> w);

    Union<Datum> same_datum(Union<Datum> d);

    long length_of(Union<Datum> d);

    double area(Figure figure);

    Figure shape_of(int tag);

    Token make_token();

    @Global
    @Length(5)
    int[] facts();
  }

  private final Api c = bind(Api.class, "unions.c");

  @ParameterizedTest
  @EnumSource
  void aUnionPassesByValueAndIsReadAsTheMemberThatTheCallerChooses(CCompiler compiler) {
    Api api = bind(Api.class, compiler, "unions.c");
    assertThat(api.as_double(Union.of(new AsDouble(7.5)))).isEqualTo(7.5);
    assertThat(api.of_int(-3).as(AsInt.class).i()).isEqualTo(-3);
    assertThat(api.of_double(0.1).as(AsInt.class).i())
        .isEqualTo((int) Double.doubleToLongBits(0.1));
  }

  @Test
  void aLoneComponentMayBeAnArrayOrABitfield() {
    Union<Word> word = c.same_word(Union.of(new All(0x84030219L)));
    assertThat(word.as(Bytes.class).bytes()).containsExactly(0x19, 2, 3, 0x84);
    assertThat(word.as(Low.class).low()).isEqualTo(9);
    assertThat(word.as(Halves.class)).isEqualTo(new Halves((short) 0x0219, (short) 0x8403));
    assertThat(c.all_of(Union.of(new Low(15)))).isEqualTo(15);
    assertRefused(
        () -> c.all_of(Union.of(new Low(16))), "Api.all_of, parameter", "field low", "16");
  }

  @Test
  void aUnionFromCGoesBackWithAllItsBytes() {
    assertThat(c.as_double(c.of_double(Math.PI))).isEqualTo(Math.PI);
  }

  @Test
  void aMemberThatPointedIntoTheArgumentsOutlivesTheCall() {
    Union<Datum> datum = c.same_datum(Union.of(new Text("still here")));
    assertThat(c.length_of(Union.of(new Text("x".repeat(50))))).isEqualTo(50);
    assertThat(datum.as(Text.class).value()).isEqualTo("still here");
    assertThat(c.length_of(datum)).isEqualTo(10);
  }

  @Test
  void aUnionMadeInJavaIsReadAsAnotherMemberUnlessThatNeedsAnAddress() {
    assertThat(Union.<Word>of(new All(0x20001)).as(Halves.class))
        .isEqualTo(new Halves((short) 1, (short) 2));
    Union<Datum> text = Union.of(new Text("a"));
    assertThat(text.as(Text.class).value()).isEqualTo("a");
    assertThatIllegalStateException()
        .isThrownBy(() -> text.as(Count.class))
        .withMessageContaining("address");
    assertThatIllegalStateException()
        .isThrownBy(() -> Union.<Datum>of(new Count(1)).as(Text.class))
        .withMessageContaining("address");
  }

  @Test
  void unionsAreEqualByTheirBytes() {
    Union<Numeric> made = Union.of(new AsInt(5));
    assertThat(c.of_int(5))
        .isEqualTo(c.of_int(5))
        .isEqualTo(made)
        .hasSameHashCodeAs(made)
        .isNotEqualTo(c.of_int(6));
    assertThat(made)
        .isEqualTo(c.of_int(5))
        .isNotEqualTo(c.of_int(6))
        .isNotEqualTo(Union.of(new All(5)));
    assertThat(c.of_int(5)).hasToString("Union[0500000000000000]");
  }

  @Test
  void sizesAndAlignmentsAreTheCompilers() {
    CType<?> tight = TypeRegistry.standard().of(new TypeOf<Union<Tight>>() {});
    CType<?> roomy = TypeRegistry.standard().of(new TypeOf<Union<Roomy>>() {});
    assertThat(
            new long[] {
              tight.size(),
              tight.alignment(),
              roomy.size(),
              type(Figure.class).size(),
              type(Token.class).size()
            })
        .isEqualTo(IntStream.of(c.facts()).asLongStream().toArray());
    assertThat(roomy).hasToString("union roomy { int32_t i; } __attribute__((aligned(16)))");
  }

  @ParameterizedTest
  @EnumSource
  void aTagChoosesTheRecord(CCompiler compiler) {
    Api api = bind(Api.class, compiler, "unions.c");
    List<Figure> figures = List.of(new Nothing(), new Circle(2), new Box(3, 4), new Named("blob"));
    assertThat(IntStream.of(0, 1, 2, 7).mapToObj(api::shape_of)).containsExactlyElementsOf(figures);
    assertThat(figures.stream().map(api::area)).containsExactly(0.0, 12.0, 12.0, 4.0);
    assertThat(api.make_token()).isEqualTo(new Code((short) 7));
  }

  @Test
  void aTaggedUnionMayPointToItself() {
    Expression tree = new Sum(new Literal(1), new Sum(new Literal(2), null));
    assertThat(roundTrip(type(Expression.class), tree)).isEqualTo(tree);
  }

  @Test
  void anUnknownTagIsAnErrorWithItsPlace() {
    assertRefused(
        () -> c.shape_of(3),
        "Api.shape_of",
        "the tag 3 is unknown to Figure, whose tags are [0, 1, 2, 7]");
  }

  @Test
  void aWrongDeclarationIsRefusedWithItsFix() {
    assertNoType(new TypeOf<Union<@ByRef Numeric>>() {}, "@ByRef", "does not apply");
    assertNoType(Untagged.class, "Bare has no tag. Give it a @Value.");
    assertNoType(Clashing.class, "both have the tag 1");
    assertNoType(new TypeOf<@C("int8_t") Token>() {}, "200 does not fit in int8_t");
    assertNoType(new TypeOf<Union<String>>() {}, "String is not a sealed interface");
    assertNoType(new TypeOf<Union<Figure>>() {}, "Use it without Union");
    assertNoType(new TypeOf<Union<Endless>>() {}, "itself");
  }
}
