package muffin.core.registry;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Pointee;
import muffin.api.View;
import muffin.api.shape.Platform;
import muffin.api.spi.TypeRequest;
import muffin.core.check.Refusal;
import muffin.core.check.ViewMember;
import org.jspecify.annotations.Nullable;

/** One provider's view of one type. */
final class Request implements TypeRequest, Signatures.Types {
  private final Resolution resolution;
  private final Resolver resolver;
  private final JavaType type;
  private final Place place;

  /** What a message adds to the place for this request, such as {@code field x}; or empty. */
  private final List<Refusal.Place> step;

  private final List<Annotation> untaken;
  private final List<Class<?>> takenOfDeclaration = new ArrayList<>();

  /** Whether another request for the same class answers for the annotations on its declaration. */
  private boolean delegated;

  /** Shared with every request that is derived from this one. */
  private final Unread unread;

  private boolean isDerived;

  Request(Resolution resolution, Resolver resolver, JavaType type, Place place, Unread unread) {
    this(resolution, resolver, type, place, List.of(), unread);
  }

  Request(
      Resolution resolution,
      Resolver resolver,
      JavaType type,
      Place place,
      List<Refusal.Place> step,
      Unread unread) {
    this.unread = unread;
    this.resolution = resolution;
    this.resolver = resolver;
    this.type = type;
    this.place = place;
    this.step = step;
    this.untaken = new ArrayList<>(type.qualifiers);
  }

  List<Annotation> untakenOfDeclaration() {
    List<Annotation> left = new ArrayList<>();
    if (!delegated && type.declared.getClassLoader() != null) {
      for (Annotation annotation : type.declared.getDeclaredAnnotations()) {
        Class<? extends Annotation> kind = annotation.annotationType();
        if (!takenOfDeclaration.contains(kind) && Qualifiers.isQualifier(kind)) {
          left.add(annotation);
        }
      }
    }
    return left;
  }

  @Override
  public Class<?> rawType() {
    return type.raw();
  }

  @Override
  public Place place() {
    return place;
  }

  @Override
  public Platform platform() {
    return resolver.platform();
  }

  @Override
  public <A extends Annotation> Optional<A> peek(Class<A> annotation) {
    for (Annotation qualifier : untaken) {
      if (annotation.isInstance(qualifier)) {
        if (isDerived) {
          unread.read(qualifier);
        }
        return Optional.of(annotation.cast(qualifier));
      }
    }
    return Optional.empty();
  }

  @Override
  public <A extends Annotation> Optional<A> take(Class<A> annotation) {
    for (int i = 0; i < untaken.size(); i++) {
      if (annotation.isInstance(untaken.get(i))) {
        unread.read(untaken.get(i));
        return Optional.of(annotation.cast(untaken.remove(i)));
      }
    }
    return Optional.empty();
  }

  @Override
  public <A extends Annotation> Optional<A> takeDeclared(Class<A> annotation) {
    takenOfDeclaration.add(annotation);
    return Optional.ofNullable(type.declared.getDeclaredAnnotation(annotation));
  }

  @Override
  public TypeRequest argument(Class<?> generic, int index) {
    return derive(typeArgument(generic, index), Place.MEMORY, List.of());
  }

  @Override
  public TypeRequest content(Class<?> generic, int index) {
    return derive(typeArgument(generic, index).plus(handOver()), place, step);
  }

  private JavaType typeArgument(Class<?> generic, int index) {
    List<JavaType> arguments = type.asSupertype(generic).arguments;
    if (arguments.isEmpty()) {
      throw new IllegalArgumentException(
          "a raw "
              + generic.getSimpleName()
              + " does not say what it is for. Give its type arguments, with TypeOf where a Class is asked for.");
    }
    return arguments.get(index);
  }

  @Override
  public TypeRequest element() {
    if (!type.declared.isArray()) {
      throw new IllegalArgumentException(type + " is not an array");
    }
    return derive(type.arguments.getFirst().plus(handOver()), Place.MEMORY, step);
  }

  @Override
  public TypeRequest target() {
    delegated = true;
    return derive(type.with(handOver()), Place.MEMORY, step);
  }

  @Override
  public TypeRequest component(RecordComponent component) {
    Refusal.Member field = new Refusal.Member(component.getName());
    List<Refusal.Place> way = new ArrayList<>(step);
    way.add(field);
    try {
      JavaType seen =
          JavaType.of(
              component.getAnnotatedType(), component.getDeclaredAnnotations(), type.variables());
      return derive(
          Qualifiers.isKotlin(component.getDeclaringRecord())
              ? KotlinTypes.of(component, seen)
              : seen,
          Place.MEMORY,
          way);
    } catch (Refusal refusal) {
      throw refusal.within(field);
    }
  }

  @Override
  public TypeRequest as(Class<?> other) {
    return derive(JavaType.of(other).with(handOver()), place, step);
  }

  /** The same for a type that already has this one's annotations. */
  TypeRequest as(JavaType other) {
    handOver();
    return derive(other, place, step);
  }

  @Override
  public TypeRequest with(Annotation annotation) {
    delegated = true;
    while (take(annotation.annotationType()).isPresent()) {
      // It is replaced.
    }
    List<Annotation> qualifiers = handOver();
    qualifiers.add(annotation);
    return derive(type.with(qualifiers), place, step);
  }

  @Override
  public TypeRequest named(String name) {
    return with(Qualifiers.named(name));
  }

  @Override
  public TypeRequest other(Class<?> other) {
    return derive(type.asSubtype(other), Place.MEMORY, step);
  }

  @Override
  public CType<?> resolve() {
    try {
      return resolvePart(resolver, key(place));
    } catch (Refusal refusal) {
      throw placed(refusal);
    }
  }

  @Override
  public List<CType<?>> resolveAll(List<TypeRequest> requests) {
    List<CType<?>> types = new ArrayList<>();
    Refusal refusal = null;
    for (TypeRequest request : requests) {
      try {
        types.add(request.resolve());
      } catch (Refusal problem) {
        refusal = Refusal.join(refusal, problem);
      }
    }
    Refusal.throwIfAny(refusal);
    return types;
  }

  @Override
  @SuppressWarnings("unchecked") // A provider's answer is checked against the class.
  public <T> CType<T> resolve(Class<T> own, Lookup lookup) {
    return (CType<T>)
        resolvePart(resolver.with(lookup), new TypeKey(JavaType.of(own), Place.MEMORY));
  }

  @Override
  public Pointee<?> pointee() {
    try {
      TypeKey key = key(Place.MEMORY);
      Unread ofPart = new Unread(key.type());
      Pointee<?> pointee = resolution.pointee(resolver, key, ofPart);
      account(key.type(), ofPart);
      return pointee;
    } catch (Refusal refusal) {
      throw placed(refusal);
    }
  }

  @Override
  public CFunction function(Method method) {
    resolver.access().checkImplementable(type.declared);
    resolution.opensFunction();
    try {
      return Signatures.ofCallback(method, type, this);
    } catch (Refusal refusal) {
      throw refusal.within(type.declared.getSimpleName() + "." + InterfaceReader.nameOf(method));
    }
  }

  @Override
  public CType<?> of(TypeKey key) {
    return resolvePart(resolver, key);
  }

  @Override
  public CFunction withConventions(
      Method method, CFunction declared, List<@Nullable Refusal> unresolved) {
    return new Conventions(resolution, resolver, type, method, declared, new ArrayList<>())
        .apply(declared, unresolved);
  }

  @Override
  public CType<?> view() {
    return viewOf(type.declared, argument(View.class, 0).pointee());
  }

  @Override
  public MethodHandle constructor() {
    return resolver.access().canonicalConstructor(type.declared);
  }

  @Override
  public MethodHandle accessor(RecordComponent component) {
    return resolver.access().method(component.getAccessor());
  }

  @Override
  public String toString() {
    return type.toString();
  }

  @SuppressWarnings("unchecked") // The interface extends View of the pointee's type.
  private <T, V extends View<T>> CType<V> viewOf(Class<?> declared, Pointee<T> struct) {
    Class<V> view = (Class<V>) declared;
    resolution.afterwards(() -> ViewMember.match(view, struct.type()));
    return CTypes.ptr(struct).map(view, View::ptr, ptr -> ptr.view(view));
  }

  private CType<?> resolvePart(Resolver by, TypeKey key) {
    Unread ofPart = new Unread(key.type());
    CType<?> resolved = resolution.resolve(by, key, ofPart);
    account(key.type(), ofPart);
    return resolved;
  }

  /** What a part has from this type, another part may still read. What is its own, none will. */
  private void account(JavaType part, Unread ofPart) {
    unread.readAsIn(ofPart);
    Poll.refuseOnArguments(part, unread.foreign(ofPart.among(part.writtenQualifiers())));
  }

  private TypeKey key(Place at) {
    delegated = true;
    return new TypeKey(type.with(handOver()), at);
  }

  private List<Annotation> handOver() {
    List<Annotation> left = new ArrayList<>(untaken);
    untaken.clear();
    return left;
  }

  private Refusal placed(Refusal refusal) {
    Refusal placed = refusal;
    for (Refusal.Place outer : step.reversed()) {
      placed = placed.within(outer);
    }
    return placed;
  }

  private Request derive(JavaType other, Place at, List<Refusal.Place> otherStep) {
    Request derived = new Request(resolution, resolver, other, at, otherStep, unread);
    derived.isDerived = true;
    return derived;
  }
}
