package muffin.testkit.laws;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import muffin.api.CType;
import muffin.api.spi.TypeProvider;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;

/**
 * The laws of the provider behind a type.
 *
 * @param answers whether a provider gives the type under test
 * @param isExpected whether a provider is the one that the test names
 */
public record ProviderLaws(
    TypeRegistry registry,
    Predicate<TypeProvider> answers,
    String expectedName,
    Predicate<TypeProvider> isExpected,
    Set<Class<?>> alsoProvided) {
  private static final String SERVICES = "META-INF/services/" + TypeProvider.class.getName();

  private static final class UnrelatedClass {}

  private record UnrelatedRecord(int value) {}

  private enum UnrelatedEnum {
    ONLY
  }

  private static final List<Class<?>> NOBODYS =
      List.of(UnrelatedClass.class, Object.class, Thread.class);
  private static final List<Class<?>> STANDARD =
      List.of(
          int.class,
          long.class,
          double.class,
          boolean.class,
          String.class,
          MemorySegment.class,
          byte[].class,
          UnrelatedRecord.class,
          UnrelatedEnum.class,
          Runnable.class);

  public void isFound() {
    TypeProvider provider = providerIn(TypeRegistry.standard(), "ServiceLoader finds");
    Class<?> type = provider.getClass();
    if (type.getModule().isNamed() && !hasFile(type.getModule(), SERVICES)) {
      throw new AssertionError(
          type.getModule()
              + " has no "
              + SERVICES
              + ", so the class path would not find "
              + provider.name());
    }
  }

  public void declinesOthers(Class<?> own) {
    TypeProvider provider = providerIn(registry, "the registry has");
    // A fallback is there to be overridden, and may well cover all records or all numbers.
    List<Class<?>> others =
        Stream.concat(
                NOBODYS.stream(),
                provider.rank() == TypeProvider.Rank.FALLBACK ? Stream.empty() : STANDARD.stream())
            .filter(other -> other != own && !alsoProvided.contains(other))
            .toList();
    for (Class<?> other : others) {
      String asked = "asked for " + other.getTypeName() + ", " + provider.name();
      Optional<CType<?>> answer;
      try {
        answer = registry.ask(provider, other);
      } catch (RuntimeException thrown) {
        throw new AssertionError(
            asked + " threw, where it must return Optional.empty(): " + thrown.getMessage(),
            thrown);
      }
      if (answer.isPresent()) {
        throw new AssertionError(
            asked
                + " gave "
                + answer.get()
                + ", where it must return Optional.empty(). Compare request.rawType() with ==.");
      }
    }
  }

  private TypeProvider providerIn(TypeRegistry source, String has) {
    return source.providers().stream()
        .filter(isExpected.and(this::claims))
        .findFirst()
        .orElseThrow(() ->
            new AssertionError(
                source.providers().stream().anyMatch(isExpected)
                        && !isExpected.test(_ -> Optional.empty())
                    ? expectedName + " declines the type under test"
                    : expectedName
                        + " is not among those that "
                        + has
                        + ": "
                        + source.providers().stream().map(TypeProvider::name).toList()
                        + ". Declare it with \"provides\" in module-info.java, and in "
                        + SERVICES
                        + "."));
  }

  private boolean claims(TypeProvider provider) {
    try {
      return answers.test(provider);
    } catch (BindingException itsOwnButNotInMemory) {
      return true;
    }
  }

  static boolean hasFile(Module module, String name) {
    try (InputStream file = module.getResourceAsStream(name)) {
      return file != null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
