package muffin.core;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.shape.Platform;
import muffin.api.spi.Convention;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;
import muffin.core.check.Refusal;
import muffin.core.check.TypeCheck;
import muffin.core.error.BindingException;
import muffin.core.link.GeneratedCodec;
import muffin.core.link.StandardResolvers;
import muffin.core.registry.InterfaceReader;
import muffin.core.registry.JavaType;
import muffin.core.registry.Qualifiers;
import muffin.core.registry.Resolver;
import muffin.core.spec.LibrarySpec;
import muffin.core.type.Types;

/**
 * Finds the C type of a Java type, by asking providers. A registry is immutable and safe to share,
 * and remembers what it has found. What it cannot resolve is a {@link BindingException}.
 */
public final class TypeRegistry {
  private final Resolver resolver;

  private TypeRegistry(Resolver resolver) {
    this.resolver = resolver;
  }

  /**
   * {@return the registry of the providers that {@link java.util.ServiceLoader} finds from the
   * context class loader}
   */
  public static TypeRegistry standard() {
    return new TypeRegistry(StandardResolvers.current());
  }

  /** {@return a registry with no provider, to add them to one by one} */
  public static TypeRegistry empty() {
    return new TypeRegistry(Resolver.empty(new GeneratedCodec.Compiler()));
  }

  /**
   * {@return a registry that also reaches the classes of a module that opens nothing}
   *
   * @param lookup {@code MethodHandles.lookup()}, called in that module
   */
  public TypeRegistry with(MethodHandles.Lookup lookup) {
    return new TypeRegistry(resolver.with(lookup));
  }

  /**
   * {@return a registry with one more provider} If its class was found as a service too, this
   * instance replaces that one.
   *
   * @param provider the provider
   */
  public TypeRegistry with(TypeProvider provider) {
    boolean isService =
        StandardResolvers.current().providers().stream()
            .anyMatch(found -> found.getClass() == provider.getClass());
    return new TypeRegistry(resolver.with(provider, isService));
  }

  /**
   * {@return a registry with one more convention} Those that are found as services always apply;
   * this instance replaces one of its class.
   *
   * @param convention the convention
   */
  public TypeRegistry withConvention(Convention convention) {
    return new TypeRegistry(resolver.withConvention(convention));
  }

  /**
   * {@return a registry that lays types out for another platform} Its types cannot be bound here.
   *
   * @param platform the platform
   */
  public TypeRegistry on(Platform platform) {
    return new TypeRegistry(resolver.on(platform));
  }

  /** {@return the platform that types are laid out for} */
  public Platform platform() {
    return resolver.platform();
  }

  /** {@return the providers} */
  public List<TypeProvider> providers() {
    return resolver.providers();
  }

  /**
   * {@return the C type of a class, as it lies in memory}
   *
   * @param <T> the Java type
   * @param type its class
   */
  public <T> CType<T> of(Class<T> type) {
    return checked(JavaType.of(type));
  }

  /**
   * {@return the C type of a class under {@code @C(name)}}
   *
   * @param <T> the Java type
   * @param type its class
   * @param name the name of a C type, such as {@code size_t}
   */
  public <T> CType<T> of(Class<T> type, String name) {
    return checked(JavaType.of(type).plus(List.of(Qualifiers.named(name))));
  }

  /**
   * {@return the C type of a generic or annotated type, as it lies in memory}
   *
   * @param <T> the Java type
   * @param type the type
   */
  public <T> CType<T> of(TypeOf<T> type) {
    return checked(type.type());
  }

  /**
   * {@return the C type of a parameter, where an array is a pointer}
   *
   * @param <T> the Java type
   * @param type the type
   */
  @SuppressWarnings("unchecked") // A provider's answer is checked against the class.
  public <T> CType<T> ofParameter(TypeOf<T> type) {
    return (CType<T>) resolver.resolve(type.type(), TypeRequest.Place.PARAMETER);
  }

  /**
   * {@return the same as {@link #ofParameter(TypeOf)}, for a class}
   *
   * @param <T> the Java type
   * @param type its class
   */
  @SuppressWarnings("unchecked") // A provider's answer is checked against the class.
  public <T> CType<T> ofParameter(Class<T> type) {
    return (CType<T>) resolver.resolve(JavaType.of(type), TypeRequest.Place.PARAMETER);
  }

  /**
   * {@return an interface as data: one entry for each abstract method, sorted by name} Overloads
   * are told apart by their parameters, as in {@code optind(int)}.
   *
   * @param type the interface
   */
  public LibrarySpec describe(Class<?> type) {
    return new InterfaceReader(resolver, type).describe();
  }

  /**
   * {@return what one provider answers for a class, to test that provider}
   *
   * @param provider the provider, which this registry serves with the types of any parts
   * @param type the class
   */
  public Optional<CType<?>> ask(TypeProvider provider, Class<?> type) {
    return resolver.ask(provider, JavaType.of(type));
  }

  /**
   * {@return the same as {@link #ask(TypeProvider, Class)}, for a generic or annotated type}
   *
   * @param provider the provider
   * @param type the type
   */
  public Optional<CType<?>> ask(TypeProvider provider, TypeOf<?> type) {
    return resolver.ask(provider, type.type());
  }

  Resolver resolver() {
    return resolver;
  }

  @SuppressWarnings("unchecked") // A provider's answer is checked against the class.
  private <T> CType<T> checked(JavaType type) {
    CType<?> resolved = resolver.resolve(type, TypeRequest.Place.MEMORY);
    // A struct is whole in itself, so what is wrong with its members is wrong wherever it is used.
    if (Types.leaf(resolved).serde() instanceof Serde.Struct<?>) {
      try {
        TypeCheck.shallow().standalone(resolved);
      } catch (Refusal refusal) {
        throw Resolver.unresolved(refusal, type);
      }
    }
    return (CType<T>) resolved;
  }
}
