package muffin.tests.binding;

import static muffin.tests.binding.Fixture.LIBRARY;
import static muffin.tests.binding.Fixture.problemsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.tests.support.Machine;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class RegistryTest {
  record Claim(String name, Class<?> javaType, CType<?> type) implements TypeProvider {
    @Override
    public Optional<CType<?>> provide(TypeRequest request) {
      return request.rawType() == javaType ? Optional.of(type) : Optional.empty();
    }
  }

  private static final CType<String> NUMERAL =
      CTypes.INT.mapInt(String.class, Integer::parseInt, Integer::toString);

  interface Numerals {
    String add(String a, String b);
  }

  interface Lengths {
    long length(String text);
  }

  @Test
  void aUsersProviderOverridesAStandardOneInItsRegistryAlone() {
    TypeRegistry registry =
        TypeRegistry.standard().with(new Claim("numeral", String.class, NUMERAL));
    assertThat(LIBRARY.bind(Numerals.class, registry).add("40", "2")).isEqualTo("42");
    assertThat(LIBRARY.bind(Lengths.class).length("40")).isEqualTo(2);
  }

  @Test
  void twoProvidersThatClaimOneTypeAreBothNamed() {
    TypeRegistry registry =
        TypeRegistry.standard()
            .with(new Claim("one", String.class, NUMERAL))
            .with(new Claim("other", String.class, NUMERAL));
    assertThat(problemsOf(Lengths.class, registry))
        .containsExactly(
            "Lengths.length, parameter 1 (java.lang.String): two providers claim this type: other and one. Remove one of them.");
  }

  @Test
  void anEmptyRegistryKnowsOnlyWhatItIsGiven() {
    TypeRegistry registry = TypeRegistry.empty().with(new Claim("numeral", String.class, NUMERAL));
    assertThat(LIBRARY.bind(Numerals.class, registry).add("1", "2")).isEqualTo("3");
    assertThat(problemsOf(Lengths.class, registry))
        .singleElement()
        .asString()
        .startsWith("Lengths.length, result (long): no provider knows this type.")
        .endsWith("Providers asked: numeral");
  }

  @Test
  void aProviderThatAnswersForAnotherClassIsNamed() {
    TypeRegistry registry =
        TypeRegistry.standard().with(new Claim("wrong", String.class, CTypes.INT));
    assertThat(problemsOf(Lengths.class, registry))
        .singleElement()
        .asString()
        .contains("the provider wrong answered with a type for int");
  }

  @Test
  void aProvidersBugIsReportedWithItsExceptionAndNotRemembered() {
    Deque<RuntimeException> bugs = new ArrayDeque<>(List.of(new IllegalStateException("once")));
    RuntimeException bug = bugs.getFirst();
    TypeRegistry registry =
        TypeRegistry.standard()
            .with(_ -> {
              if (!bugs.isEmpty()) {
                throw bugs.remove();
              }
              return Optional.empty();
            });
    assertThatThrownBy(() -> LIBRARY.bind(Lengths.class, registry))
        .isInstanceOf(BindingException.class)
        .hasSuppressedException(bug);
    assertThat(LIBRARY.bind(Lengths.class, registry).length("abc")).isEqualTo(3);
  }

  @Test
  void typesLaidOutForAnotherPlatformCannotBeBound() {
    TypeRegistry other = TypeRegistry.standard().on(Machine.OTHER);
    assertThat(problemsOf(Lengths.class, other))
        .singleElement()
        .asString()
        .contains("lays types out for " + Machine.OTHER);
  }
}
