package muffin.testkit;

import static muffin.testkit.Serdes.box;
import static muffin.testkit.Serdes.boxed;
import static muffin.testkit.Serdes.integer;
import static muffin.testkit.Serdes.readInt;
import static muffin.testkit.Serdes.writeInt;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.annotation.Annotation;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Serde;
import muffin.api.annotation.Out;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import net.jqwik.api.Arbitraries;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each law is broken by a provider with one bug, and the message points at it. */
class BrokenProvidersTest {
  public record Id(long value) {}

  private static final CType<Id> ID = CTypes.LONG.mapLong(Id.class, Id::value, Id::new);

  private static Verdicts on(CType<?> type) {
    return Verdicts.on(TypeUnderTest.of(type));
  }

  private static TypeUnderTest<Id> providedBy(TypeProvider provider) {
    return TypeUnderTest.of(Id.class).in(TypeRegistry.empty().with(provider));
  }

  @Test
  void soundTypesBreakNoLawAndTheKitSaysWhatItSkipped() {
    for (CType<?> type :
        List.of(
            ID,
            integer(Serdes::writeInt, Serdes::readInt),
            boxed((value, encoder) -> box(value, 4, encoder)))) {
      Verdicts verdicts = on(type);
      assertThat(verdicts.byLaw()).hasSize(19);
      assertThat(verdicts.broken()).as(verdicts.toString()).isEmpty();
      assertThat(verdicts.skipped()).containsExactly(11, 15, 16, 17, 19);
      assertThat(verdicts.message(11)).isEqualTo("no invalid values were given");
    }
  }

  @Test
  void law1CatchesAReadOfTooFewBytesWithTheShrunkValueTheDumpAndTheSeed() {
    assertThat(
            on(integer(
                    Serdes::writeInt, (segment, offset) -> readInt(segment, offset) & 0xffff00ff))
                .message(1))
        .startsWith("Law 1 is broken: a value survives a round trip at any aligned offset")
        .containsPattern("value: (256|-1)\n")
        .containsPattern("0  (00 01 00 00|ff ff ff ff)\n {14}\\^\\^\n")
        .containsPattern("seed:  -?\\d+ \\(run again with -Dmuffin.seed=");
  }

  @Test
  void law1CatchesAConversionThatLosesBits() {
    CType<Id> narrow = CTypes.INT.mapInt(Id.class, id -> (int) id.value(), Id::new);
    assertThat(
            Verdicts.on(
                    TypeUnderTest.of(narrow)
                        .values(Arbitraries.longs().greaterOrEqual(0).map(Id::new)))
                .message(1))
        .contains("came back as Id[value=");
  }

  @Test
  void law2CatchesASizeThatIsNoMultipleOfTheAlignment() {
    assertThat(on(CTypes.INT.withAlignment(16)).message(2))
        .contains("its size, 4, is not a multiple of its alignment, 16");
  }

  @Test
  void law3CatchesAWriteThatCoreWouldHide() {
    Verdicts verdicts =
        on(
            integer(
                (segment, offset, value) ->
                    segment.set(ValueLayout.JAVA_LONG_UNALIGNED, offset, value),
                Serdes::readInt));
    assertThat(verdicts.message(3))
        .contains("value: 0\n", "wrote outside its 4 bytes, at offset 4", "^^ ^^ ^^ ^^");
  }

  @Test
  void law3CatchesAReadBeyondTheBytesEvenIfItIsThrownAway() {
    assertThat(
            on(integer(
                    Serdes::writeInt,
                    (segment, offset) ->
                        (int) segment.get(ValueLayout.JAVA_LONG_UNALIGNED, offset)))
                .message(3))
        .contains("read outside its 4 bytes");
  }

  @Test
  void law3CatchesAnOverrunOfAnAllocation() {
    assertThat(on(boxed((value, encoder) -> box(value, 3, encoder))).message(3))
        .contains("wrote outside the 3 bytes that it allocated, at offset 3");
  }

  @Test
  void law4CatchesTrustThatAnAllocationIsZeroed() {
    assertThat(on(boxed((value, encoder) -> box(value, 5, encoder))).message(4))
        .contains("Encoder.allocate does not zero", "00 00 00 00 a5\n" + " ".repeat(23) + "^^");
  }

  @Test
  void law5CatchesAValueThatKeepsTheSegmentUnlessItSaysSo() {
    CType<MemorySegment> slice =
        Serdes.inMemory(
                MemorySegment.class,
                CTypes.INT.shape(),
                (segment, offset, value) -> segment.asSlice(offset, 4).copyFrom(value),
                (segment, offset) -> segment.asSlice(offset, 4))
            .withSampler(choices -> MemorySegment.ofArray(new int[] {choices.valueOf(CTypes.INT)}));
    assertThat(on(slice).message(5))
        .contains(
            "Copy the bytes when reading, or say borrowing(). Once its memory was overwritten");
    assertThat(Verdicts.on(TypeUnderTest.of(slice).borrowing()).skipped()).contains(5, 10);
  }

  @Test
  void law6CatchesAnAccessThatNeedsAlignment() {
    Verdicts verdicts =
        on(
            integer(
                (segment, offset, value) -> segment.set(ValueLayout.JAVA_INT, offset, value),
                Serdes::readInt));
    assertThat(verdicts.broken()).containsExactly(6);
    assertThat(verdicts.message(6))
        .contains("at offset 1 of a packed struct", "use the _UNALIGNED layouts");
  }

  @SuppressWarnings("ArrayRecordComponent") // It is mutable on purpose.
  public record Cell(int[] value) {}

  @Test
  void law7CatchesAReusedResult() {
    ThreadLocal<Cell> reused = ThreadLocal.withInitial(() -> new Cell(new int[1]));
    CType<Cell> cell =
        CTypes.INT.mapInt(
            Cell.class,
            given -> given.value()[0],
            value -> {
              reused.get().value()[0] = value;
              return reused.get();
            });
    Verdicts verdicts =
        Verdicts.on(
            TypeUnderTest.of(cell)
                .values(Arbitraries.integers().map(value -> new Cell(new int[] {value}))));
    assertThat(verdicts.broken()).containsExactly(7);
    assertThat(verdicts.message(7)).contains("element 1 of 3 came back as Cell[value=[");
  }

  private static TypeUnderTest<Id> asParameter(CType<Id> parameter) {
    return providedBy(request ->
        request.rawType() != Id.class
            ? Optional.empty()
            : Optional.of(request.place() == TypeRequest.Place.MEMORY ? ID : parameter));
  }

  @Test
  void law8CatchesAParameterThatIsEncodedOtherwise() {
    assertThat(
            Verdicts.on(asParameter(CTypes.LONG.mapLong(Id.class, id -> id.value() + 1, Id::new)))
                .message(8))
        .contains("value: Id[value=0]", "the callee received Id[value=1]");
  }

  @Test
  void law9CatchesAParameterThatIsDecodedOtherwise() {
    assertThat(
            Verdicts.on(
                    asParameter(CTypes.LONG.mapLong(Id.class, Id::value, bits -> new Id(bits + 1))))
                .message(9))
        .contains("value: Id[value=0]", "the callback received Id[value=1]");
  }

  @Test
  void law10CatchesBytesThatDependOnTheirAddress() {
    CType<Integer> relative =
        integer(
            (segment, offset, value) ->
                writeInt(segment, offset, value - (int) (segment.address() + offset)),
            (segment, offset) -> readInt(segment, offset) + (int) (segment.address() + offset));
    assertThat(on(relative).message(10)).contains("Its bytes must mean the same at any address");
  }

  private static Verdicts withInvalid(ToIntFunction<Id> toC) {
    return Verdicts.on(
        TypeUnderTest.of(CTypes.INT.mapInt(Id.class, toC, Id::new)).invalid(new Id(1L << 40)));
  }

  @Test
  void law11CatchesSilentTruncationAndTheWrongException() {
    assertThat(withInvalid(id -> (int) id.value()).message(11))
        .contains("value: Id[value=1099511627776]", "writing it threw nothing", "^^ ^^ ^^ ^^");
    assertThat(
            withInvalid(
                    id -> {
                      if (id.value() != (int) id.value()) {
                        throw new UnsupportedOperationException("too wide");
                      }
                      return (int) id.value();
                    })
                .message(11))
        .contains("UnsupportedOperationException", "must throw IllegalArgumentException");
  }

  @Test
  void law11CatchesStateThatARefusalLeavesBehind() {
    AtomicInteger carry = new AtomicInteger();
    Verdicts verdicts =
        withInvalid(id -> {
          if (id.value() != (int) id.value()) {
            carry.set(1);
            throw new IllegalArgumentException("too wide");
          }
          return (int) id.value() + carry.getAndSet(0);
        });
    assertThat(verdicts.message(11))
        .contains("after it was refused, Id[value=0] came back as Id[value=1]");
  }

  @Test
  void law12CatchesMemoryThatIsNeverFreed() {
    try (Arena own = Arena.ofShared()) {
      Verdicts verdicts =
          on(boxed((value, _) -> own.allocateFrom(ValueLayout.JAVA_INT, value).address()));
      assertThat(verdicts.broken()).containsExactly(12);
      assertThat(verdicts.message(12))
          .contains("that is not the encoder's", "Use Encoder.allocate");
    }
  }

  @Test
  void law13CatchesAValueThatIsWrittenAsNull() {
    assertThat(on(boxed((value, encoder) -> value == 0 ? 0 : box(value, 4, encoder))).message(13))
        .contains("value: 0\n", "written as NULL, which only null may be");
  }

  @Test
  void law14CatchesASharedBuffer() {
    AtomicInteger shared = new AtomicInteger();
    Verdicts verdicts =
        on(
            integer(
                (segment, offset, value) -> {
                  shared.set(value);
                  LockSupport.parkNanos(1000);
                  writeInt(segment, offset, shared.get());
                },
                Serdes::readInt));
    assertThat(verdicts.broken()).containsExactly(14);
    assertThat(verdicts.message(14)).contains("A serde must keep no state");
  }

  static final class Unlisted implements TypeProvider {
    @Override
    public Optional<CType<?>> provide(TypeRequest request) {
      return request.rawType() == Id.class ? Optional.of(ID) : Optional.empty();
    }
  }

  @Test
  void law15CatchesAProviderThatIsNotDeclared() {
    Verdicts verdicts = Verdicts.on(providedBy(new Unlisted()).providedBy(Unlisted.class));
    assertThat(verdicts.broken()).containsExactly(15);
    assertThat(verdicts.message(15))
        .contains(
            "Unlisted is not among those that ServiceLoader finds",
            "\"provides\" in module-info.java");
  }

  @Test
  void law16CatchesAProviderThatClaimsOrRejectsOtherTypes() {
    assertThat(
            Verdicts.on(
                    providedBy(request ->
                        request.rawType().isAssignableFrom(Id.class)
                            ? Optional.of(ID)
                            : Optional.empty()))
                .message(16))
        .contains("asked for java.lang.Object", "must return Optional.empty()");
    TypeProvider rude =
        request -> {
          if (request.rawType() != Id.class) {
            throw new IllegalArgumentException("not an Id");
          }
          return Optional.of(ID);
        };
    assertThat(Verdicts.on(providedBy(rude)).message(16))
        .contains("threw, where it must return Optional.empty()", "not an Id");
  }

  @Test
  @Tag("host")
  void law17CatchesAnotherWidthThanTheHeaders() {
    Verdicts verdicts = Verdicts.on(TypeUnderTest.of(ID).spelled("pid_t", "sys/types.h"));
    assertThat(verdicts.broken()).containsExactly(17);
    assertThat(verdicts.message(17))
        .contains(
            "Id: Java has Id (int64_t), C has int",
            "Java's is a signed integer of 8 bytes, and C's a signed integer of 4 bytes");
  }

  @Test
  void law18CatchesAnOutThatIsTakenAndNeverGivenBack() {
    CType<Id> inAnArray =
        CTypes.buffer(long[].class, CTypes.LONG, Serde.Direction.IN)
            .map(Id.class, id -> new long[] {id.value(), 7}, array -> new Id(array[0]));
    assertThat(takingOut(inAnArray).message(18))
        .contains("with @Out, C wrote [7, 0], but the argument holds [0, 7]");
    assertThat(takingOut(CTypes.byRef(Id.class, ID)).message(18))
        .contains("with @Out, C gets a copy, and what it wrote there was lost");
    assertThat(takingOut(ID).message(18)).contains("with @Out it is passed by value");
  }

  private static Verdicts takingOut(CType<Id> out) {
    return Verdicts.on(
        providedBy(request ->
            request.rawType() != Id.class
                ? Optional.empty()
                : Optional.of(request.take(Out.class).isPresent() ? out : ID)));
  }

  @SuppressWarnings("UnusedTypeParameter")
  public record Key<T>(long value) {}

  private static Verdicts onKey(Consumer<TypeRequest> reader) {
    TypeProvider provider =
        request -> {
          if (request.rawType() != Key.class) {
            return Optional.empty();
          }
          reader.accept(request);
          return Optional.of(CTypes.LONG.mapLong(Key.class, key -> key.value(), Key<String>::new));
        };
    return Verdicts.on(
        TypeUnderTest.of(new TypeOf<Key<String>>() {}).in(TypeRegistry.empty().with(provider)));
  }

  @Test
  void law19CatchesAProviderThatTakesWhatItDoesNotKnow() {
    assertThat(onKey(_ -> {}).broken()).doesNotContain(18, 19);
    assertThat(onKey(request -> request.take(Annotation.class)).message(19))
        .contains("an annotation that no provider knows was accepted on it in memory");
    assertThat(onKey(request -> request.argument(Key.class, 0).take(Annotation.class)).message(19))
        .contains("was accepted on its type argument 1");
  }

  @Test
  void aRefusalMustBeDeclaredAndADeclaredOneMustHappen() {
    CType<int[]> array = CTypes.array(int[].class, CTypes.INT, 2);
    assertThat(on(array).message(8)).contains("say refusedAs(Position.ARGUMENT)");
    assertThat(Verdicts.on(TypeUnderTest.of(ID).refusedAs(Position.RESULT)).message(8))
        .contains("declared refusedAs(RESULT), but it is accepted there");
  }
}
