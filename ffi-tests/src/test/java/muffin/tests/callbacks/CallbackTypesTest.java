package muffin.tests.callbacks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import muffin.api.CType;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.View;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Length;
import muffin.api.annotation.NullTerminated;
import muffin.api.annotation.Symbol;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.tests.support.CCompiler;
import muffin.types.std.Bits;
import muffin.types.std.Complex;
import muffin.types.std.Flags;
import muffin.types.std.Opaque;
import muffin.types.std.Packed;
import muffin.types.std.Tagged;
import muffin.types.std.Union;
import muffin.types.std.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each kind of type, into a callback and out of it, with C judging the answer. */
@Tag("portable")
class CallbackTypesTest {
  record Point(int x, int y) {}

  interface PointView extends View<Point> {
    int x();

    void y(int y);
  }

  record Parcel(double weight, @Length(8) String name, String note, long id) {}

  @Packed
  record Tight(byte tag, int value) {}

  record Fields(@Bits(3) @C("unsigned") int low, @Bits(5) int high) {}

  sealed interface Amount {
    record Whole(int i) implements Amount {}

    record Real(double d) implements Amount {}
  }

  @Tagged
  sealed interface Figure {
    @Value(1)
    record Circle(double radius) implements Figure {}

    @Value(2)
    record Square(int side) implements Figure {}
  }

  enum Color {
    RED,
    @Value(4)
    BLUE
  }

  enum Mode {
    READ,
    WRITE
  }

  @Opaque
  record Handle(long address) {}

  record Job(IntBinaryOperator operation, int a, int b) {}

  interface OfUnsigned {
    @C("unsigned char")
    int apply(@C("unsigned char") int value);
  }

  interface OfTruth {
    @C("int")
    boolean apply(@C("int") boolean value);
  }

  interface OfWide {
    @C("wchar_t*")
    String apply(@C("wchar_t*") String value);
  }

  interface OfHuge {
    @C("__int128")
    BigInteger apply(@C("__int128") BigInteger value);
  }

  interface OfByRef {
    @ByRef
    Point apply(@ByRef Point value);
  }

  interface OfRefs {
    void apply(Ref<Long> number, Ref<String> text);
  }

  interface OfArray {
    void apply(@CountedBy(parameter = 1) int[] values, int count);
  }

  interface OfWords {
    void apply(@NullTerminated String[] words);
  }

  interface OfCounted {
    void apply(@CountedBy(parameter = 1) String text, int length);
  }

  interface OfLongDouble {
    void apply(@C("long double") double value, int after);
  }

  interface OfMany {
    double apply(
        int a, double b, long c, float d, int e, int f, int g, int h, int i, Point j, double k);
  }

  interface Types {
    boolean askByte(UnaryOperator<Byte> f);

    boolean askShort(UnaryOperator<Short> f);

    boolean askChar(UnaryOperator<Character> f);

    boolean askLong(UnaryOperator<Long> f);

    boolean askFloat(UnaryOperator<Float> f);

    boolean askBool(UnaryOperator<Boolean> f);

    boolean askUnsigned(OfUnsigned f);

    boolean askTruth(OfTruth f);

    boolean askText(UnaryOperator<String> f);

    boolean askNull(UnaryOperator<String> f);

    boolean askWide(OfWide f);

    boolean askColor(UnaryOperator<Color> f);

    boolean askFlags(UnaryOperator<Flags<Mode>> f);

    boolean askPoint(UnaryOperator<Point> f);

    boolean askParcel(UnaryOperator<Parcel> f);

    boolean askPacked(UnaryOperator<Tight> f);

    boolean askBits(UnaryOperator<Fields> f);

    boolean askUnion(UnaryOperator<Union<Amount>> f);

    boolean askTagged(UnaryOperator<Figure> f);

    boolean askComplex(UnaryOperator<Complex> f);

    boolean askByRef(OfByRef f);

    boolean askHandle(UnaryOperator<Handle> f);

    @Symbol("askHandle")
    boolean askSegment(UnaryOperator<MemorySegment> f);

    @Symbol("askInPlace")
    boolean askPtr(UnaryOperator<Ptr<Point>> f);

    @Symbol("askInPlace")
    boolean askView(UnaryOperator<PointView> f);

    boolean askRef(OfRefs f);

    boolean askArray(OfArray f);

    void lendConstants(OfArray f);

    void lendWords(OfWords f);

    void lendCounted(OfCounted f);

    double lendMany(OfMany f);

    int lendFunction(Function<IntUnaryOperator, Integer> f);

    int callResult(Supplier<IntUnaryOperator> f);

    boolean keepsBothTexts(IntFunction<String> f);

    int runJob(Job job);

    int runJobs(Job[] jobs, int count);

    @Symbol("runJobs")
    int runStoredJobs(Ptr<Job> jobs, int count);

    void run(Runnable f);

    int combine(IntBinaryOperator f, int a, int b);

    double transform(DoubleUnaryOperator f, double x);

    long measure(Supplier<String> f);

    int order(Comparator<String> f);

    int mapText(Function<String, Integer> f);
  }

  private static final Types GCC = bind(CCompiler.GCC);

  private static Types bind(CCompiler compiler) {
    return Library.load(compiler.compile(CallbackTypesTest.class, "types.c")).bind(Types.class);
  }

  private static <T> UnaryOperator<T> answering(T expected, T answer) {
    return given -> {
      assertThat(given).isEqualTo(expected);
      return answer;
    };
  }

  @ParameterizedTest
  @EnumSource
  void numbersGoBothWays(CCompiler compiler) {
    Types c = bind(compiler);
    assertThat(c.askByte(answering(Byte.MIN_VALUE, Byte.MAX_VALUE))).isTrue();
    assertThat(c.askShort(answering(Short.MIN_VALUE, Short.MAX_VALUE))).isTrue();
    assertThat(c.askChar(answering((char) 0xFFFE, (char) 0xFFFF))).isTrue();
    assertThat(c.askLong(answering(Long.MIN_VALUE, Long.MAX_VALUE))).isTrue();
    assertThat(c.askFloat(answering(1.5f, -2.25f))).isTrue();
    assertThat(c.askBool(answering(true, false))).isTrue();
    assertThat(c.askUnsigned(answering(200, 255)::apply)).isTrue();
    assertThat(c.askTruth(answering(true, true)::apply)).isTrue();
    assertThat(c.askComplex(answering(new Complex(1, 2), new Complex(3, -4)))).isTrue();
  }

  @Test
  void textGoesBothWays() {
    assertThat(GCC.askText(answering("hé", "€"))).isTrue();
    assertThat(GCC.askNull(answering(null, null))).isTrue();
    assertThat(GCC.askWide(answering("😀", "ab")::apply)).isTrue();
  }

  @Test
  void enumsAndFlagsGoBothWays() {
    assertThat(GCC.askColor(answering(Color.BLUE, Color.RED))).isTrue();
    assertThat(GCC.askFlags(flags -> flags.with(Mode.WRITE))).isTrue();
  }

  @Test
  void aggregatesGoBothWays() {
    assertThat(GCC.askPoint(answering(new Point(1, -2), new Point(3, -4)))).isTrue();
    assertThat(
            GCC.askParcel(
                answering(
                    new Parcel(2.5, "box", "fragile", 9), new Parcel(5, "crate", "heavy", 10))))
        .isTrue();
    assertThat(GCC.askPacked(answering(new Tight((byte) 1, 70000), new Tight((byte) 2, -70000))))
        .isTrue();
    assertThat(GCC.askBits(answering(new Fields(5, -3), new Fields(7, -16)))).isTrue();
    assertThat(GCC.askTagged(answering(new Figure.Circle(0.5), new Figure.Square(6)))).isTrue();
    assertThat(
            GCC.askUnion(
                given -> Union.of(new Amount.Whole((int) (given.as(Amount.Real.class).d() + 4.5)))))
        .isTrue();
  }

  @Test
  void pointersGoBothWays() {
    assertThat(GCC.askByRef(answering(new Point(1, -2), new Point(3, -4))::apply)).isTrue();
    assertThat(GCC.askHandle(answering(new Handle(0x1000), new Handle(0x2000)))).isTrue();
    assertThat(GCC.askSegment(given -> MemorySegment.ofAddress(given.address() * 2))).isTrue();
    assertThat(
            GCC.askPtr(ptr -> {
              ptr.update(p -> new Point(p.x(), p.y() * 10));
              return ptr;
            }))
        .isTrue();
    assertThat(
            GCC.askView(view -> {
              view.y(view.x() * 20);
              return view;
            }))
        .isTrue();
  }

  @Test
  void whatACallbackChangesInARefOrAnArrayGoesBackToC() {
    assertThat(
            GCC.askRef((number, text) -> {
              number.set(number.get() + 1);
              text.set(text.get().replace("old", "new"));
            }))
        .isTrue();
    assertThat(GCC.askArray((values, _) -> values[0] = values.length + 7)).isTrue();
  }

  @Test
  void whatItLeavesAloneIsNotWrittenSoItMayBeConstant() {
    List<Object> seen = new ArrayList<>();
    GCC.lendConstants((values, _) -> seen.add(Arrays.toString(values)));
    GCC.lendWords(words -> seen.add(List.of(words)));
    GCC.lendCounted((text, _) -> seen.add(text));
    assertThat(seen).containsExactly("[1, 2, 3]", List.of("a", "b"), "a\0b");
  }

  @Test
  void argumentsOnTheStackArrive() {
    List<Object> seen = new ArrayList<>();
    double result =
        GCC.lendMany((a, b, c, d, e, f, g, h, i, j, k) -> {
          seen.addAll(List.of(a, b, c, d, e, f, g, h, i, j));
          return k;
        });
    assertThat(seen).containsExactly(1, 2.0, 3L, 4f, 5, 6, 7, 8, 9, new Point(10, 11));
    assertThat(result).isEqualTo(12);
  }

  interface Huge {
    boolean askHuge(OfHuge f);
  }

  @Tag("unix")
  @ParameterizedTest
  @EnumSource
  void int128GoesBothWays(CCompiler compiler) {
    Huge c = Library.load(compiler.compile(CallbackTypesTest.class, "types.c")).bind(Huge.class);
    BigInteger huge = BigInteger.TWO.pow(100);
    assertThat(c.askHuge(answering(huge, huge.negate())::apply)).isTrue();
  }

  interface LongDoubles {
    void lendLongDouble(OfLongDouble f);
  }

  @Test
  @Tag("unix")
  void longDoubleArrivesOrIsRefusedWhereTheJdkCannotReachIt() {
    Library library = Library.load(CCompiler.GCC.compile(CallbackTypesTest.class, "types.c"));
    if (System.getProperty("os.arch").equals("aarch64")) {
      assertThatThrownBy(() -> library.bind(LongDoubles.class))
          .hasMessageContaining("long double cannot be passed");
      return;
    }
    List<Object> seen = new ArrayList<>();
    library.bind(LongDoubles.class).lendLongDouble((x, after) -> seen.addAll(List.of(x, after)));
    assertThat(seen).containsExactly(1.25, 3);
  }

  @Test
  void aCallbackTakesAndReturnsFunctions() {
    assertThat(GCC.lendFunction(twice -> twice.applyAsInt(21))).isEqualTo(42);
    assertThat(GCC.callResult(() -> n -> n + 1)).isEqualTo(21);
  }

  @Test
  void textFromACallbackIsValidUntilTheOuterCallEnds() {
    IntFunction<String> numbered =
        n -> "text number " + GCC.combine(Integer::sum, n, (int) GCC.measure(() -> ""));
    assertThat(GCC.keepsBothTexts(numbered)).isTrue();
    try (Session session = Session.confined()) {
      CType<IntFunction<String>> type =
          TypeRegistry.standard().of(new TypeOf<IntFunction<String>>() {});
      assertThat(GCC.keepsBothTexts(session.retain(type, numbered))).isTrue();
    }
  }

  @Test
  void callbacksLieInStructsAndComeBackAsThemselves() {
    assertThat(GCC.runJob(new Job(Math::max, 3, 4))).isEqualTo(4);
    Job[] jobs =
        IntStream.range(0, 20)
            .mapToObj(i -> new Job((a, b) -> a * b * i, 2, 3))
            .toArray(Job[]::new);
    Job[] before = jobs.clone();
    assertThat(GCC.runJobs(jobs, 20)).isEqualTo(6 * 190);
    assertThat(jobs).isEqualTo(before);
    try (Session session = Session.confined()) {
      Ptr<Job> stored = session.copyOf(Job.class, new Job((a, b) -> a - b, 9, 4));
      assertThat(GCC.runStoredJobs(stored, 1)).isEqualTo(5);
      assertThat(stored.get().operation().applyAsInt(1, 3)).isEqualTo(-2);
    }
  }

  @Test
  void theInterfacesOfTheJdkAreCallbacks() {
    AtomicInteger runs = new AtomicInteger();
    GCC.run(runs::incrementAndGet);
    assertThat(runs).hasValue(1);
    assertThat(GCC.combine(Math::multiplyExact, 6, 7)).isEqualTo(42);
    assertThat(GCC.transform(Math::sqrt, 6.25)).isEqualTo(2.5);
    assertThat(GCC.measure(() -> "five!")).isEqualTo(5);
    assertThat(GCC.order(Comparator.reverseOrder())).isPositive();
    assertThat(GCC.mapText(String::length)).isEqualTo(4);
  }

  @Test
  void aResultThatCCannotTakeIsAnExceptionWithItsPlace() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> GCC.askUnsigned(_ -> 256))
        .withMessageStartingWith("OfUnsigned.apply, result: ");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> GCC.askPoint(_ -> null))
        .withMessageContaining("result");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> GCC.askPacked(_ -> null))
        .withMessageContaining("result");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> GCC.mapText(_ -> null))
        .withMessageContaining("result");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> GCC.askSegment(_ -> MemorySegment.ofArray(new byte[1])))
        .withMessageContaining("Java heap");
  }
}
