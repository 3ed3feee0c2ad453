package muffin.testkit.laws;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import muffin.api.CType;
import muffin.api.annotation.Out;
import muffin.api.annotation.TypeQualifier;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of the type when a user annotates it.
 *
 * @param written the type with its arguments, if it was given so
 */
public record AnnotationLaws<T>(
    TypeRegistry registry,
    Function<TypeRegistry, CType<T>> inMemory,
    Function<TypeRegistry, CType<T>> asParameter,
    @Nullable TypeOf<T> written) {

  /** No provider can know it. */
  @TypeQualifier
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.TYPE, ElementType.TYPE_USE})
  public @interface Unknown {}

  @Unknown
  private record Annotated(@Out int value) {}

  public void refusesAnUnknownOne() {
    Unknown unknown = Annotated.class.getAnnotation(Unknown.class);
    expectRefusal("on it in memory", () -> inMemory.apply(Qualified.onTheType(registry, unknown)));
    expectRefusal(
        "on it as a parameter", () -> asParameter.apply(Qualified.onTheType(registry, unknown)));
    List<TypeOf<?>> copies =
        written == null ? List.of() : Qualified.onEachArgument(written, Unknown.class);
    for (int i = 0; i < copies.size(); i++) {
      TypeOf<?> copy = copies.get(i);
      String where = "on its type argument " + (i + 1);
      expectRefusal(where, () -> registry.of(copy));
      expectRefusal(where + ", as a parameter", () -> registry.ofParameter(copy));
    }
  }

  /** The type as an {@code @Out} parameter, unless that is refused. */
  public Optional<CType<T>> asOut() {
    Out out =
        Annotated.class.getDeclaredConstructors()[0].getParameters()[0].getAnnotation(Out.class);
    return resolved(() -> asParameter.apply(Qualified.onTheType(registry, out)));
  }

  private static void expectRefusal(String where, Supplier<Object> resolver) {
    if (resolved(resolver).isPresent()) {
      throw new AssertionError(
          "an annotation that no provider knows was accepted "
              + where
              + ". Take only the annotations that you act on, each by its own class.");
    }
  }

  private static <R> Optional<R> resolved(Supplier<R> resolver) {
    try {
      return Optional.of(resolver.get());
    } catch (BindingException refused) {
      return Optional.empty();
    }
  }
}
