package muffin.testkit;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import muffin.api.CType;
import muffin.api.spi.TypeProvider;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.testkit.laws.AnnotationLaws;
import muffin.testkit.laws.ProviderLaws;
import muffin.testkit.laws.Specimen;
import net.jqwik.api.Arbitrary;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link CTypeContract} is told about a type. Only the type itself is required. Each method
 * changes this description, and returns it.
 *
 * @param <T> the Java type
 */
public final class TypeUnderTest<T> {
  private final Function<TypeRegistry, CType<T>> inMemory;
  private final Function<TypeRegistry, CType<T>> asParameter;
  private final @Nullable BiFunction<TypeRegistry, TypeProvider, Optional<CType<?>>> question;
  private final Set<Position> refused = EnumSet.noneOf(Position.class);
  private final List<T> invalid = new ArrayList<>();
  private final Set<Class<?>> alsoProvided = new HashSet<>();
  private TypeRegistry registry = TypeRegistry.standard();
  private @Nullable Arbitrary<T> values;
  private @Nullable BiPredicate<? super T, ? super T> equality;
  private @Nullable Provision expectedProvider;
  private @Nullable Spelling spelling;
  private @Nullable TypeOf<T> written;
  private boolean borrows;

  private record Provision(String name, Predicate<TypeProvider> test) {}

  private record Spelling(String cType, HeaderCheck check) {}

  private TypeUnderTest(
      Function<TypeRegistry, CType<T>> inMemory,
      Function<TypeRegistry, CType<T>> asParameter,
      @Nullable BiFunction<TypeRegistry, TypeProvider, Optional<CType<?>>> question) {
    this.inMemory = inMemory;
    this.asParameter = asParameter;
    this.question = question;
  }

  /**
   * {@return a description of the type that the providers give a class}
   *
   * @param <T> the Java type
   * @param type its class
   */
  public static <T> TypeUnderTest<T> of(Class<T> type) {
    return new TypeUnderTest<>(
        registry -> registry.of(type),
        registry -> registry.ofParameter(type),
        (registry, provider) -> registry.ask(provider, type));
  }

  /**
   * {@return a description of a type that is generic or annotated}
   *
   * @param <T> the Java type
   * @param type as in {@code new TypeOf<@Length(3) int[]>() {}}
   */
  public static <T> TypeUnderTest<T> of(TypeOf<T> type) {
    TypeUnderTest<T> description =
        new TypeUnderTest<>(
            registry -> registry.of(type),
            registry -> registry.ofParameter(type),
            (registry, provider) -> registry.ask(provider, type));
    description.written = type;
    return description;
  }

  /**
   * {@return a description of a type that was built by hand, and so has no provider}
   *
   * @param <T> the Java type
   * @param type the type
   */
  public static <T> TypeUnderTest<T> of(CType<T> type) {
    return new TypeUnderTest<>(_ -> type, _ -> type, null);
  }

  /**
   * {@return this, with the values to try in place of those that {@link CArbitraries} derives} Give
   * them for a mapped type: derived values all come from C, so they cannot show what is lost on the
   * way there.
   *
   * @param values valid values; nulls among them are left out
   */
  public TypeUnderTest<T> values(Arbitrary<T> values) {
    this.values = values;
    return this;
  }

  /**
   * {@return this, with another equality} The default compares arrays and records part by part, NaN
   * as equal to itself, 0.0 as unequal to -0.0, pointers by address and callbacks by their results.
   *
   * @param equality takes the value that was written and the one that was read, neither null
   */
  public TypeUnderTest<T> equality(BiPredicate<? super T, ? super T> equality) {
    this.equality = equality;
    return this;
  }

  /**
   * {@return this, with values that the type must refuse}
   *
   * @param values values that do not fit
   */
  @SafeVarargs
  public final TypeUnderTest<T> invalid(T... values) {
    for (T value : values) {
      invalid.add(value);
    }
    return this;
  }

  /**
   * {@return this, with the C type for the compiler to confirm}
   *
   * @param cType how C spells it, such as {@code struct timespec}
   * @param headers those that define it
   */
  public TypeUnderTest<T> spelled(String cType, String... headers) {
    return spelled(cType, HeaderCheck.including(headers));
  }

  /**
   * {@return the same as {@link #spelled(String, String...)}, for headers that need options}
   *
   * @param cType how C spells it
   * @param check the headers and options
   */
  public TypeUnderTest<T> spelled(String cType, HeaderCheck check) {
    this.spelling = new Spelling(cType, check);
    return this;
  }

  /**
   * {@return this, with the provider that must give the type} By default it is whichever does.
   *
   * @param provider its class
   */
  public TypeUnderTest<T> providedBy(Class<? extends TypeProvider> provider) {
    this.expectedProvider = new Provision(provider.getName(), provider::isInstance);
    return this;
  }

  /**
   * {@return the same as {@link #providedBy(Class)}, for a class that the test cannot see}
   *
   * @param name the provider's {@link TypeProvider#name}
   */
  public TypeUnderTest<T> providedBy(String name) {
    this.expectedProvider = new Provision(name, provider -> provider.name().equals(name));
    return this;
  }

  /**
   * {@return this, with standard types that the provider overrides on purpose}
   *
   * @param types those that it need not decline
   */
  public TypeUnderTest<T> alsoProviding(Class<?>... types) {
    alsoProvided.addAll(List.of(types));
    return this;
  }

  /** {@return this, for a type whose decoded values go on using the memory that they came from} */
  public TypeUnderTest<T> borrowing() {
    this.borrows = true;
    return this;
  }

  /**
   * {@return this, with positions in which the type must be refused} The laws then demand a {@code
   * BindingException} or an {@link IllegalArgumentException} there. A refusal anywhere else breaks
   * a law.
   *
   * @param positions the positions. {@link Position#MEMORY} brings with it those within memory:
   *     member, element and {@code Ref}.
   */
  public TypeUnderTest<T> refusedAs(Position... positions) {
    refused.addAll(List.of(positions));
    if (refused.contains(Position.MEMORY)) {
      refused.addAll(List.of(Position.MEMBER, Position.ELEMENT, Position.REF));
    }
    return this;
  }

  /**
   * {@return this, resolved in another registry than the standard one}
   *
   * @param registry one with a lookup, say, or with a provider added
   */
  public TypeUnderTest<T> in(TypeRegistry registry) {
    this.registry = registry;
    return this;
  }

  Specimen<T> specimen() {
    return new Specimen<>(
        () -> inMemory.apply(registry), () -> asParameter.apply(registry), refused, equality);
  }

  Arbitrary<T> valuesOf(CType<T> type) {
    return values == null ? CArbitraries.of(type) : values.filter(Objects::nonNull);
  }

  boolean derivesValues() {
    return values == null;
  }

  List<T> invalidValues() {
    return invalid;
  }

  boolean borrows() {
    return borrows;
  }

  Optional<Consumer<CType<T>>> headerCheck() {
    return Optional.ofNullable(spelling).map(c -> type -> c.check().verify(type, c.cType(), true));
  }

  Optional<AnnotationLaws<T>> annotationLaws() {
    return Optional.ofNullable(question)
        .map(_ -> new AnnotationLaws<>(registry, inMemory, asParameter, written));
  }

  Optional<ProviderLaws> providerLaws() {
    Provision expected =
        Objects.requireNonNullElse(
            expectedProvider, new Provision("a provider of the type", _ -> true));
    return Optional.ofNullable(question)
        .map(ask ->
            new ProviderLaws(
                registry,
                provider -> ask.apply(registry, provider).isPresent(),
                expected.name(),
                expected.test(),
                alsoProvided));
  }
}
