package muffin.tests.data;

import static muffin.tests.data.Fixtures.assertNoType;
import static muffin.tests.data.Fixtures.assertRefused;
import static muffin.tests.data.Fixtures.bind;
import static muffin.tests.data.Fixtures.type;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muffin.api.annotation.C;
import muffin.api.annotation.Global;
import muffin.api.annotation.Length;
import muffin.api.annotation.Symbol;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.tests.support.CCompiler;
import muffin.types.std.Bit;
import muffin.types.std.Bits;
import muffin.types.std.Fallback;
import muffin.types.std.Flags;
import muffin.types.std.OpenEnum;
import muffin.types.std.Raw;
import muffin.types.std.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("portable")
class EnumsTest {
  enum Color {
    RED,
    @Value(5)
    GREEN,
    BLUE,
    @Value(6)
    AZURE,
    @Value(-1)
    NONE
  }

  enum High {
    @Value(0x80000000L)
    TOP
  }

  enum Huge {
    @Value(0x100000000L)
    FAR
  }

  enum Mixed {
    @Value(-1)
    BELOW,
    @Value(0x80000000L)
    ABOVE
  }

  enum Quarter {
    Q0,
    Q1,
    Q2,
    Q3
  }

  enum Status {
    OK,
    @Fallback
    UNKNOWN,
    BUSY
  }

  @C("uint8_t")
  enum Small {
    @Value(200)
    MANY
  }

  enum Mode {
    READ,
    WRITE,
    EXECUTE
  }

  enum Event {
    @Value(0x1)
    IN,
    @Bit(6)
    OUT
  }

  enum Access {
    @Value(0)
    NOTHING,
    @Value(1)
    READ,
    @Value(2)
    WRITE,
    @Value(3)
    BOTH,
    @Value(0x80000000)
    LAST
  }

  record State(
      @Bits(2) Quarter quarter,
      @Bits(4) Color color,
      @Bits(1) @C("int") boolean on,
      @Bits(1) boolean ready,
      @Bits(3) @C("int") Flags<Mode> mode) {}

  interface Api {
    @Global
    @Length(4)
    int[] sizes();

    Color blue();

    @Symbol("same_int")
    Color color(int value);

    @Symbol("same_int")
    int valueOf(Color color);

    @Symbol("same_int")
    Quarter quarter(int value);

    @Symbol("same_int")
    Status status(int value);

    @Symbol("same_int")
    int valueOfStatus(Status status);

    @Symbol("same_int")
    OpenEnum<Color> open(int value);

    @Symbol("same_int")
    int valueOfOpen(OpenEnum<Color> color);

    int widen_u8(Small small);

    @Symbol("same_int")
    Flags<Event> events(int bits);

    @Symbol("same_int")
    int bitsOf(Flags<Event> events);

    @Symbol("same_int")
    int bitsOfAccess(Flags<Access> access);

    @C("short")
    Flags<Mode> same_short(@C("short") Flags<Mode> mode);

    State make_state();

    @C("int")
    boolean is_made_state(State state);
  }

  private final Api c = bind(Api.class, "enums.c");

  @Test
  void aConstantIsTheOneBeforePlusOneAndASharedValueIsReadAsTheFirst() {
    assertThat(c.blue()).isEqualTo(Color.BLUE);
    assertThat(Stream.of(Color.values()).map(c::valueOf)).containsExactly(0, 5, 6, 6, -1);
    assertThat(c.color(-1)).isEqualTo(Color.NONE);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("unix")
  void theWidthIsTheCompilersUnlessItIsNamed(CCompiler compiler) {
    Api api = bind(Api.class, compiler, "enums.c");
    assertThat(
            Stream.of(Color.class, High.class, Huge.class, Mixed.class)
                .mapToInt(type -> (int) type(type).size())
                .toArray())
        .isEqualTo(api.sizes());
    interface Far {
      Huge far();
    }
    assertThat(bind(Far.class, compiler, "enums.c").far()).isEqualTo(Huge.FAR);
    assertThat(api.widen_u8(Small.MANY)).isEqualTo(200);
    assertThat(TypeRegistry.standard().of(Small.class, "long long").size()).isEqualTo(8);
  }

  @Test
  void anUnlistedValueIsAnErrorThatNamesItAndTheEnum() {
    assertRefused(() -> c.color(3), "Api.color", "3 is no value of Color");
    assertRefused(() -> c.quarter(4), "4 is no value of Quarter");
    assertRefused(() -> c.quarter(-1), "-1 as an int");
    assertRefused(() -> c.valueOf(null), "Api.valueOf, parameter", "null");
  }

  @Test
  void aFallbackStandsForEveryUnlistedValueAndCannotBeWritten() {
    assertThat(IntStream.of(0, 1, 2, -7).mapToObj(c::status))
        .containsExactly(Status.OK, Status.BUSY, Status.UNKNOWN, Status.UNKNOWN);
    assertThat(c.valueOfStatus(Status.BUSY)).isEqualTo(1);
    assertRefused(() -> c.valueOfStatus(Status.UNKNOWN), "Status.UNKNOWN has no C value");
  }

  @Test
  void anOpenEnumKeepsAnUnlistedNumber() {
    assertThat(c.open(6)).isEqualTo(OpenEnum.of(Color.AZURE)).hasToString("BLUE");
    assertThat(c.open(-9).constant()).isEmpty();
    assertThat(c.open(-9))
        .isEqualTo(OpenEnum.of(Color.class, -9))
        .isNotEqualTo(c.open(9))
        .hasToString("Color(-9)");
    assertThat(c.valueOfOpen(c.open(-9))).isEqualTo(-9);
    assertRefused(() -> c.valueOfOpen(OpenEnum.of(Color.class, 1L << 40)), "does not fit in int");
  }

  @Test
  void unknownFlagsGoBackToC() {
    Flags<Event> events = c.events(0x80000041);
    assertThat(events).containsExactly(Event.IN, Event.OUT).hasToString("[IN, OUT] | 0x80000000");
    assertThat(events.bits()).isEqualTo(0x80000041L);
    assertThat(c.bitsOf(events)).isEqualTo(0x80000041);
    assertThat(c.bitsOf(events.without(Event.IN))).isEqualTo(0x80000040);
    assertThat(Flags.copyOf(Event.class, events).unknownBits()).isEqualTo(0x80000000L);
  }

  @Test
  void flagsAreAnImmutableSetOfTheConstantsWhoseBitsAreAllSet() {
    assertThat(Flags.of(Mode.EXECUTE, Mode.READ))
        .isEqualTo(EnumSet.of(Mode.READ, Mode.EXECUTE))
        .hasSameHashCodeAs(Set.of(Mode.READ, Mode.EXECUTE));
    assertThat(Flags.of(Access.READ)).containsExactly(Access.READ);
    assertThat(Flags.of(Access.READ).with(Access.WRITE))
        .containsExactly(Access.READ, Access.WRITE, Access.BOTH);
    assertThat(c.bitsOfAccess(Flags.of(Access.LAST, Access.NOTHING))).isEqualTo(0x80000000);
    assertThat(c.bitsOf(Flags.of())).isZero();
    assertThatThrownBy(() -> Flags.of(Mode.READ).clear())
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void flagsHaveTheWidthThatIsNamed() {
    assertThat(c.same_short(Flags.ofBits(Mode.class, 0x8005)).bits()).isEqualTo(0x8005);
    assertRefused(
        () -> c.same_short(Flags.ofBits(Mode.class, 0x10000)), "0x10000", "do not fit in short");
  }

  @ParameterizedTest
  @EnumSource
  void enumsTruthsAndFlagsInBitfieldsReadBackWhatWasWritten(CCompiler compiler) {
    Api api = bind(Api.class, compiler, "enums.c");
    State state = new State(Quarter.Q3, Color.NONE, true, true, Flags.of(Mode.READ, Mode.EXECUTE));
    assertThat(api.make_state()).isEqualTo(state);
    assertThat(api.make_state().mode().bits()).isEqualTo(5);
    assertThat(api.is_made_state(state)).isTrue();
  }

  @Test
  void aWrongDeclarationIsRefusedWithItsFix() {
    enum Twice {
      @Fallback
      A,
      @Fallback
      B
    }
    enum Both {
      @Value(1)
      @Bit(1)
      A
    }
    enum Beyond {
      @Bit(64)
      A
    }
    assertNoType(new TypeOf<Flags<@Raw(4) Mode>>() {}, "@Raw", "does not apply");
    assertNoType(Twice.class, "Keep @Fallback on one");
    assertNoType(Both.class, "Both.A has both");
    assertNoType(new TypeOf<Flags<Beyond>>() {}, "Beyond.A is bit 64");
    assertNoType(new TypeOf<@C("int8_t") Small>() {}, "Small.MANY: 200 does not fit in int8_t");
    assertNoType(new TypeOf<@C("uint8_t") Color>() {}, "Color.NONE: -1 does not fit");
    assertNoType(new TypeOf<@C("float") Color>() {}, "float is not an integer");
    assertNoType(new TypeOf<@C("uint8") Color>() {}, "Did you mean uint8_t?");
    assertNoType(new TypeOf<@C("short") Flags<Access>>() {}, "Access.LAST", "do not fit in short");
  }
}
