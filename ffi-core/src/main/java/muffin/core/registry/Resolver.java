package muffin.core.registry;

import java.lang.invoke.MethodHandles.Lookup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.shape.Platform;
import muffin.api.spi.Convention;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;
import muffin.core.bytecode.ClassAccess;
import muffin.core.check.Refusal;
import muffin.core.error.BindingException;
import muffin.core.type.Engine;

/**
 * A set of providers, for a platform and with some access to the user's classes. It is immutable,
 * but for its cache.
 */
@SuppressWarnings("deprecation") // It is how a CType reaches its code.
public final class Resolver implements Engine {
  final List<TypeProvider> providers;

  /** The conventions that were given, besides those that are found as services. */
  final List<Convention> conventions;

  final TypeCache cache;
  private final Platform platform;
  private final ClassAccess access;
  private final Compiler compiler;

  public Resolver(
      List<TypeProvider> providers,
      Platform platform,
      ClassAccess access,
      TypeCache cache,
      Compiler compiler) {
    this(providers, List.of(), platform, access, cache, compiler);
  }

  private Resolver(
      List<TypeProvider> providers,
      List<Convention> conventions,
      Platform platform,
      ClassAccess access,
      TypeCache cache,
      Compiler compiler) {
    this.compiler = compiler;
    this.providers = List.copyOf(providers);
    this.conventions = List.copyOf(conventions);
    this.platform = platform;
    this.access = access;
    this.cache = cache;
  }

  public static Resolver empty(Compiler compiler) {
    return new Resolver(
        List.of(), Platform.current(), ClassAccess.DEFAULT, TypeCache.own(), compiler);
  }

  public Resolver with(Lookup lookup) {
    if (ClassAccess.addsNothing(lookup)) {
      return this;
    }
    return new Resolver(
        providers, conventions, platform, access.with(lookup), TypeCache.own(), compiler);
  }

  /** Adds a provider. It replaces another instance of its class that was found as a service. */
  public Resolver with(TypeProvider provider, boolean replacesItsClass) {
    List<TypeProvider> more = new ArrayList<>(List.of(provider));
    for (TypeProvider other : providers) {
      if (!other.equals(provider)
          && !(replacesItsClass && other.getClass() == provider.getClass())) {
        more.add(other);
      }
    }
    return new Resolver(more, conventions, platform, access, TypeCache.own(), compiler);
  }

  public Resolver withConvention(Convention convention) {
    List<Convention> more = new ArrayList<>(conventions);
    more.add(convention);
    return new Resolver(providers, more, platform, access, TypeCache.own(), compiler);
  }

  public Resolver on(Platform other) {
    return new Resolver(providers, conventions, other, access, TypeCache.own(), compiler);
  }

  @Override
  public Platform platform() {
    return platform;
  }

  public boolean hasOwnConventions() {
    return !conventions.isEmpty();
  }

  public List<TypeProvider> providers() {
    return providers;
  }

  @Override
  public <T> Compiled<T> compile(CType<T> type) {
    return compiler.compile(type);
  }

  @Override
  public boolean keepsForGood(Serde<?> serde) {
    return cache.keepsForGood(serde);
  }

  @Override
  public ClassAccess access() {
    return access;
  }

  @Override
  @SuppressWarnings("unchecked") // A provider's answer is checked against the class.
  public <T> CType<T> typeOf(Class<T> type) {
    return (CType<T>) resolve(JavaType.of(type), TypeRequest.Place.MEMORY);
  }

  @Override
  @SuppressWarnings("unchecked") // A provider's answer is checked against the class.
  public <T> CType<T> parameterTypeOf(Class<T> type) {
    return (CType<T>) resolve(JavaType.of(type), TypeRequest.Place.PARAMETER);
  }

  public CType<?> resolve(JavaType type, TypeRequest.Place place) {
    TypeKey key = new TypeKey(type, place);
    CType<?> known = cache.get(key);
    try {
      return known != null ? known : new Resolution(this).complete(key);
    } catch (Refusal refusal) {
      throw unresolved(refusal, type);
    }
  }

  /** What one provider answers, with the others at hand for the parts. */
  public Optional<CType<?>> ask(TypeProvider provider, JavaType type) {
    try {
      return new Resolution(this).ask(provider, new TypeKey(type, TypeRequest.Place.MEMORY));
    } catch (Refusal refusal) {
      throw unresolved(refusal, type);
    }
  }

  public static BindingException unresolved(Refusal refusal, JavaType type) {
    return refusal.within(type.declared.getSimpleName()).toException("find the C type of " + type);
  }
}
