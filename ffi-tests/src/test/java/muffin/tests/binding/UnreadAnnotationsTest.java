package muffin.tests.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.annotation.C;
import muffin.api.annotation.In;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;
import muffin.core.Library;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** An annotation has an effect or is refused, however deep in a type it is written. */
@Tag("portable")
class UnreadAnnotationsTest {
  private static final String REFUSAL = "@C on a type argument does not apply";
  private static final TypeRegistry REGISTRY = TypeRegistry.standard().with(MethodHandles.lookup());

  @SuppressWarnings("UnusedTypeParameter")
  record Key<T>(int number) {}

  record Pair<A, B>(A first, B second) {}

  record Keyed<T>(T value, Key<T> key) {}

  record Holder(Key<@C("uint8_t") Integer> key) {}

  record Chain<T>(int number, Ptr<Chain<T>> next) {}

  record Node<T>(T value, Ptr<Node<T>> next) {}

  @SuppressWarnings("UnusedTypeParameter")
  interface Action<T> {
    void run();
  }

  @Test
  void oneOnAnUnusedTypeArgumentIsRefused() {
    assertThat(size(new TypeOf<Key<Integer>>() {})).isEqualTo(4);
    assertRefused(new TypeOf<Key<@C("uint8_t") Integer>>() {});
    assertRefused(new TypeOf<Key<List<@C("uint8_t") Integer>>>() {});
    assertRefused(new TypeOf<Key<? extends @C("uint8_t") Number>>() {});
    assertRefused(new TypeOf<Ptr<Key<@C("uint8_t") Integer>>>() {});
    assertRefused(new TypeOf<Action<@C("uint8_t") Integer>>() {});
    assertRefused(new TypeOf<Chain<@C("uint8_t") Integer>>() {});
  }

  @Test
  void anEqualOneThatIsReadDoesNotExcuseIt() {
    assertRefused(new TypeOf<Pair<@C("uint8_t") Integer, Key<@C("uint8_t") Integer>>>() {});
  }

  @Test
  void theRefusalNamesTheField() {
    assertThatThrownBy(() -> REGISTRY.of(Holder.class))
        .hasMessageContainingAll("field key", REFUSAL);
  }

  @Test
  void oneUseOfATypeVariableIsEnoughAndExcusesNoOtherType() {
    assertThat(size(new TypeOf<Keyed<@C("int64_t") Long>>() {})).isEqualTo(16);
    assertThat(size(new TypeOf<Node<@C("uint8_t") Integer>>() {})).isEqualTo(16);
    assertRefused(new TypeOf<Key<@C("int64_t") Long>>() {});
  }

  interface Generic<T> {
    int toupper(T letter);

    int abs(Key<T> key);
  }

  interface Narrow extends Generic<@C("uint8_t") Integer> {}

  @Test
  void soIsOneUseInABoundInterface() {
    assertThat(Library.system().bind(Narrow.class, REGISTRY).toupper(97)).isEqualTo(65);
  }

  interface Elements {
    int abs(@In @C("uint8_t") char[] letters);
  }

  @Test
  void oneThatADroppedRequestTookOverIsRefused() {
    TypeProvider glances =
        request ->
            request.rawType() == char[].class && request.element().rawType() == char.class
                ? Optional.of(CTypes.INT.map(char[].class, array -> array.length, char[]::new))
                : Optional.empty();
    assertThatThrownBy(() -> Library.system().bind(Elements.class, REGISTRY.with(glances)))
        .hasMessageContainingAll("parameter 1", "@In and @C does not apply");
  }

  @Test
  void aProviderThatLooksAtItHasReadIt() {
    TypeRegistry registry = REGISTRY.with(UnreadAnnotationsTest::wideIfNamed);
    assertThat(registry.of(new TypeOf<Key<@C("int64_t") Long>>() {}).size()).isEqualTo(8);
  }

  private static Optional<CType<?>> wideIfNamed(TypeRequest request) {
    return request.rawType() == Key.class
            && request.argument(Key.class, 0).peek(C.class).isPresent()
        ? Optional.of(
            CTypes.LONG.map(Key.class, key -> (long) key.number(), n -> new Key<>(n.intValue())))
        : Optional.empty();
  }

  private static long size(TypeOf<?> type) {
    return REGISTRY.of(type).size();
  }

  private static void assertRefused(TypeOf<?> type) {
    assertThatThrownBy(() -> REGISTRY.of(type))
        .isInstanceOf(BindingException.class)
        .hasMessageContaining(REFUSAL);
  }
}
