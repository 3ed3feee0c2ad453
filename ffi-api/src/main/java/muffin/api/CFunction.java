package muffin.api;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import muffin.api.shape.FunctionShape;
import muffin.api.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The type of a C function and the way to call it: all that the annotations on a method can say.
 * Its components are C's own parameters and result. Where conventions make Java's differ, {@link
 * #mapping} says how.
 *
 * @param result the type of its result, or {@link CTypes#VOID}
 * @param parameters the types of the arguments that every call has
 * @param firstVariadic how many parameters come before {@code ...}, if it is variadic
 * @param traits how it behaves
 * @param failsWith the result that means failure, with the reason in errno
 * @param onException what a callback returns to C when it throws; zero if empty
 */
public record CFunction(
    CType<?> result,
    List<CType<?>> parameters,
    OptionalInt firstVariadic,
    Set<Trait> traits,
    OptionalLong failsWith,
    OptionalLong onException) {

  /** A way in which a function behaves. */
  public enum Trait {
    /** It is short and never calls back, as {@code @Critical} says. */
    CRITICAL,
    /** It sets errno, as {@code @SetsErrno} says. */
    SETS_ERRNO,
    /**
     * An {@code Object[]} of further arguments follows the parameters, as {@code Object...} says.
     */
    OPEN_ENDED,
    /** As a callback, C does not expect it back, as {@code @NoReturn} says. */
    NO_RETURN,
    /** A callback that does not return may end a call of it, as {@code @Unwinds} says. */
    UNWINDS,
    /** As a callback, it may end in a C function, as {@code throws TailCall} says. */
    TAIL_CALLS,
    /** It sets the system's last error, as {@code @SetsLastError} says. */
    SETS_LAST_ERROR
  }

  /** Refuses a {@code firstVariadic} that is not among the parameters. */
  public CFunction {
    // The JDK's lists are told apart first, so that a plain function loads no class for this.
    if (parameters.getClass().getModule() == List.class.getModule()
        || !(parameters instanceof MappedParameters mapped && mapped.fits(result))) {
      parameters = List.copyOf(parameters);
    }
    traits = Set.copyOf(traits);
    int named = firstVariadic.orElse(0);
    if (named < 0 || named > parameters.size()) {
      throw new IllegalArgumentException(
          "a function of "
              + parameters.size()
              + " parameters cannot have "
              + named
              + " before its \"...\"");
    }
    if (traits.contains(Trait.OPEN_ENDED) && firstVariadic.isEmpty()) {
      firstVariadic = OptionalInt.of(parameters.size());
    }
  }

  /**
   * {@return a plain function}
   *
   * @param result the type of its result, or {@link CTypes#VOID}
   * @param parameters the types of its parameters
   */
  public static CFunction of(CType<?> result, CType<?>... parameters) {
    return new CFunction(
        result,
        List.of(parameters),
        OptionalInt.empty(),
        Set.of(),
        OptionalLong.empty(),
        OptionalLong.empty());
  }

  /**
   * {@return a variadic function, called with these types in place of {@code ...}}
   *
   * @param extra the types of the further arguments, which get C's promotions
   */
  public CFunction withVariadic(List<? extends CType<?>> extra) {
    List<CType<?>> all = new ArrayList<>(parameters);
    all.addAll(extra);
    if (mapping().isPresent()) {
      all = MappedParameters.of(all, mapping().get().plus(extra));
    }
    Set<Trait> closed = new HashSet<>(traits);
    closed.remove(Trait.OPEN_ENDED);
    return new CFunction(
        result,
        all,
        OptionalInt.of(firstVariadic.orElse(parameters.size())),
        closed,
        failsWith,
        onException);
  }

  /**
   * {@return a copy with one more trait}
   *
   * @param trait the trait
   */
  public CFunction with(Trait trait) {
    Set<Trait> more = new HashSet<>(traits);
    more.add(trait);
    return new CFunction(result, parameters, firstVariadic, more, failsWith, onException);
  }

  /**
   * {@return a copy whose calls throw {@code ErrnoException} on a result}
   *
   * @param value the result that means failure; 0 for NULL
   */
  public CFunction withFailsWith(long value) {
    return new CFunction(
        result, parameters, firstVariadic, traits, OptionalLong.of(value), onException);
  }

  /**
   * {@return a copy that, as a callback, gives C a value when it throws}
   *
   * @param value the value
   */
  public CFunction withOnException(long value) {
    return new CFunction(
        result, parameters, firstVariadic, traits, failsWith, OptionalLong.of(value));
  }

  /** {@return the type as C declares it} */
  public FunctionShape shape() {
    List<Shape> named = new ArrayList<>();
    for (CType<?> parameter : parameters.subList(0, firstVariadic.orElse(parameters.size()))) {
      named.add(parameter.shape());
    }
    return new FunctionShape(result.shape(), named, firstVariadic.isPresent());
  }

  /** {@return the type of a method handle that calls it} */
  public MethodType methodType() {
    return traits.contains(Trait.OPEN_ENDED)
        ? fixedType().appendParameterTypes(Object[].class)
        : fixedType();
  }

  /** {@return how Java's parameters and result become these, unless they are one for one} */
  public Optional<CallMapping> mapping() {
    return parameters.getClass().getModule() == List.class.getModule()
        ? Optional.empty()
        : Optional.of(((MappedParameters) parameters).mapping);
  }

  MethodType fixedType() {
    if (mapping().isPresent()) {
      return mapping().get().methodType();
    }
    List<Class<?>> classes = new ArrayList<>();
    for (CType<?> parameter : parameters) {
      classes.add(parameter.javaType());
    }
    return MethodType.methodType(result.javaType(), classes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CFunction that
        && result.equals(that.result)
        && parameters.equals(that.parameters)
        && firstVariadic.equals(that.firstVariadic)
        && traits.equals(that.traits)
        && failsWith.equals(that.failsWith)
        && onException.equals(that.onException)
        && mapping().equals(that.mapping());
  }

  @Override
  public int hashCode() {
    return 31 * result.hashCode() + parameters.hashCode();
  }

  @Override
  public String toString() {
    return shape().toString();
  }
}
