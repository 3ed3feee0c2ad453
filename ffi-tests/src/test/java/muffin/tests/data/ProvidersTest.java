package muffin.tests.data;

import static muffin.tests.data.Fixtures.assertNoType;
import static muffin.tests.data.Fixtures.hex;
import static muffin.tests.data.Fixtures.roundTrip;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.View;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.Length;
import muffin.api.spi.TypeProvider;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.types.std.BigEndian;
import muffin.types.std.Complex;
import muffin.types.std.Flags;
import muffin.types.std.Opaque;
import muffin.types.std.Raw;
import muffin.types.std.Tagged;
import muffin.types.std.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("portable")
class ProvidersTest {
  record Point(int x, int y) {}

  @Opaque
  record Handle(long address) {}

  @C("__int128")
  record Wide(long low, long high) {}

  enum Color {
    RED
  }

  @Tagged
  sealed interface Figure {
    double area();
  }

  @Value(1)
  record Dot() implements Figure {
    @Override
    public double area() {
      return 0;
    }
  }

  interface PointView extends View<Point> {}

  interface Order extends Comparator<Ptr<Integer>> {
    @Override
    int compare(Ptr<Integer> a, Ptr<Integer> b);
  }

  interface Left {
    int run(int x);
  }

  interface Right {
    int run(int x);
  }

  interface Both extends Left, Right {}

  interface Two extends Left {
    void stop();
  }

  private final TypeRegistry registry = TypeRegistry.standard();

  static Stream<Arguments> owners() {
    return Stream.of(
        Arguments.of("scalar", new TypeOf<@C("size_t") Long>() {}),
        Arguments.of("c-string", new TypeOf<String>() {}),
        Arguments.of("segment", new TypeOf<MemorySegment>() {}),
        Arguments.of("raw", new TypeOf<@Raw(4) MemorySegment>() {}),
        Arguments.of("struct", new TypeOf<Point>() {}),
        Arguments.of("opaque", new TypeOf<Handle>() {}),
        Arguments.of("int128", new TypeOf<Wide>() {}),
        Arguments.of("complex", new TypeOf<Complex>() {}),
        Arguments.of("array", new TypeOf<@Length(2) Point[]>() {}),
        Arguments.of("ptr", new TypeOf<Ptr<?>>() {}),
        Arguments.of("enum", new TypeOf<Color>() {}),
        Arguments.of("flagset", new TypeOf<Flags<Color>>() {}),
        Arguments.of("tagged-union", new TypeOf<Figure>() {}),
        Arguments.of("view", new TypeOf<PointView>() {}),
        Arguments.of("callback", new TypeOf<Runnable>() {}));
  }

  @ParameterizedTest
  @MethodSource("owners")
  void oneProviderAloneAnswersForEachType(String owner, TypeOf<?> type) {
    assertThat(
            registry.providers().stream()
                .filter(provider -> registry.ask(provider, type).isPresent())
                .map(TypeProvider::name))
        .containsExactly(owner);
  }

  @Test
  void theModuleAndItsServiceFileListTheSameProviders() throws IOException {
    Module module = Flags.class.getModule();
    assertThat(module.getDescriptor().provides()).hasSize(2);
    for (var service : module.getDescriptor().provides()) {
      try (InputStream file =
          module.getResourceAsStream("META-INF/services/" + service.service())) {
        assertThat(new String(file.readAllBytes(), StandardCharsets.UTF_8).lines().toList())
            .isEqualTo(service.providers());
      }
    }
  }

  @Test
  void anyInterfaceWithOneAbstractMethodIsAFunctionPointer() {
    assertThat(registry.of(IntBinaryOperator.class)).hasToString("int32_t (*)(int32_t, int32_t)");
    assertThat(registry.of(Both.class)).hasToString("int32_t (*)(int32_t)");
    assertThat(registry.of(Order.class)).hasToString("int32_t (*)(int32_t *, int32_t *)");
    assertThat(registry.of(new TypeOf<Comparator<@ByRef Point>>() {}))
        .hasToString("int32_t (*)(struct Point *, struct Point *)");
  }

  @Test
  void otherInterfacesAreLeftToOtherProviders() {
    assertNoType(Two.class, "no provider");
    assertNoType(Path.class, "no provider");
    assertNoType(new TypeOf<Iterable<String>>() {}, "no provider");
  }

  @Test
  void byRefAndByteOrderWrapAnotherProvidersType() {
    TypeRegistry withDurations =
        registry.with(request ->
            request.rawType() == Duration.class
                ? Optional.of(
                    CTypes.INT.mapInt(
                        Duration.class,
                        duration -> (int) duration.toSeconds(),
                        Duration::ofSeconds))
                : Optional.empty());
    assertThat(hex(withDurations.of(new TypeOf<@BigEndian Duration>() {}), Duration.ofSeconds(1)))
        .isEqualTo("00000001");
    CType<Duration> pointer = withDurations.of(new TypeOf<@ByRef @BigEndian Duration>() {});
    assertThat(pointer).hasToString("int32_t *");
    assertThat(roundTrip(pointer, Duration.ofSeconds(5))).hasSeconds(5);
  }
}
