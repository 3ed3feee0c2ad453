package muffin.api;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import muffin.api.CallMapping.Action;
import muffin.api.CallMapping.Operand;
import muffin.api.CallMapping.Source;
import muffin.api.CallMapping.Time;
import muffin.api.shape.OpaqueShape;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import org.jspecify.annotations.Nullable;

/**
 * Turns a function as Java declares it into the function that C has, with a {@link CallMapping}
 * between the two. Conventions share one builder for a method; a {@code LibrarySpec} uses one
 * directly.
 *
 * <p>Unless it is told otherwise, each Java parameter is one of C's, in order, and C's result is
 * Java's. A position counts all of C's parameters, from 0. What cannot be built is an {@link
 * IllegalArgumentException}.
 */
public final class CallBuilder {
  private final CFunction declared;
  private final MethodType javaType;
  private final CParameters parameters;
  private final List<CType<?>> results = new ArrayList<>();
  private final List<Action> actions = new ArrayList<>();
  private @Nullable Operand returned;
  private @Nullable Class<?> receiver;

  private CallBuilder(CFunction declared) {
    this.declared = declared;
    this.javaType = declared.fixedType();
    this.parameters = new CParameters(declared.parameters());
  }

  /**
   * {@return a builder that starts from Java's view of a function}
   *
   * @param declared Java's parameters and result. Its counts and its first variadic parameter are
   *     by Java's positions.
   */
  public static CallBuilder of(CFunction declared) {
    if (declared.mapping().isPresent()) {
      throw new IllegalArgumentException(
          "this function already has its conventions. Give them all to one builder.");
    }
    return new CallBuilder(declared);
  }

  /**
   * {@return the object whose method is called}
   *
   * @param type the interface that is bound
   */
  public Operand receiver(Class<?> type) {
    if (!type.isInterface() || (receiver != null && receiver != type)) {
      throw new IllegalArgumentException(
          type.getName() + " is not the one interface that has this function");
    }
    receiver = type;
    return new Operand(Source.RECEIVER, 0, type);
  }

  /**
   * {@return one of Java's arguments}
   *
   * @param index its position among Java's parameters
   */
  public Operand argument(int index) {
    return new Operand(Source.ARGUMENT, index, javaType.parameterType(checked(index)));
  }

  /**
   * {@return the type as which one of Java's arguments is passed}
   *
   * @param index its position among Java's parameters
   */
  public CType<?> type(int index) {
    return parameters.typeOf(checked(index));
  }

  /**
   * Passes one of Java's arguments as another C type.
   *
   * @param index its position among Java's parameters
   * @param type a type for the same Java class
   */
  public void replace(int index, CType<?> type) {
    checkAssignable(argument(index), type.javaType());
    parameters.replace(index, type);
  }

  /**
   * Keeps one of Java's arguments from C. Actions can still take it.
   *
   * @param index its position among Java's parameters
   */
  public void omit(int index) {
    parameters.omit(checked(index));
  }

  /**
   * Adds a parameter that only C has.
   *
   * @param value what C gets
   * @param type its type
   * @param at its position. By default it follows the argument that the value is made from, or else
   *     is last.
   */
  public void pass(Operand value, CType<?> type, OptionalInt at) {
    checkEarly(value);
    checkAssignable(value, type.javaType());
    parameters.add(value, type, at, CallMapping.argumentBehind(value, actions));
  }

  /**
   * Adds a parameter for the length of an argument, which then counts it. A callback has no such
   * parameter either.
   *
   * <p>The length is that of an array, a segment, a {@link Ptr} or a {@link Serde.NativeOrCopied}
   * value, under any conversions, and 0 for {@code null}. Any other {@link Serde.BehindPointer}
   * must tell it to {@link Encoder#counted}.
   *
   * @param index the argument's position among Java's parameters
   * @param type the length's type, an integer
   * @param at its position; by default right after the argument
   */
  public void passLength(int index, CType<?> type, OptionalInt at) {
    if (!(type.shape() instanceof ScalarShape shape)
        || type.javaType() != long.class
        || (shape.kind() != ScalarShape.Kind.SIGNED && shape.kind() != ScalarShape.Kind.UNSIGNED)) {
      throw new IllegalArgumentException(
          "a length cannot be "
              + type.shape().declare("")
              + ". Name an integer that a long holds, such as size_t or int.");
    }
    parameters.add(new Operand(Source.LENGTH, checked(index), long.class), type, at, index);
  }

  /**
   * {@return what C leaves behind a new {@code T *} parameter, which starts zeroed}
   *
   * @param type the type {@code T}. With a deallocator, the value is freed as a result is.
   * @param at the parameter's position; by default the last
   */
  public Operand out(CType<?> type, OptionalInt at) {
    if (type.shape() instanceof OpaqueShape) {
      throw new IllegalArgumentException(
          "an out parameter cannot hold " + type + ". Declare the type of what C writes.");
    }
    Operand value = new Operand(Source.OUT, parameters.added(), type.javaType());
    parameters.add(value, CTypes.ref(type, Serde.Direction.OUT), at, -1);
    return value;
  }

  /**
   * {@return C's own result} The first type that is given here is the one that C has.
   *
   * @param type the type to read it as
   */
  public Operand result(CType<?> type) {
    if (type.shape() instanceof OpaqueShape) {
      throw new IllegalArgumentException("a result of " + type + " has no value");
    }
    if (!results.isEmpty() && !results.contains(type) && !haveSameBits(results.getFirst(), type)) {
      throw new IllegalArgumentException(
          "C's result is "
              + results.getFirst().shape().declare("")
              + ", and cannot also be read as "
              + type.shape().declare("")
              + ". Declare the same type in both places, or let the check return the Java result.");
    }
    if (!results.contains(type)) {
      results.add(type);
    }
    return new Operand(Source.RESULT, results.indexOf(type), type.javaType());
  }

  /**
   * {@return what an action returns, which runs before any argument is converted} If it throws, C
   * is not called.
   *
   * @param action the code
   * @param inputs its arguments
   */
  public Operand before(MethodHandle action, Operand... inputs) {
    return add(Time.BEFORE, action, inputs);
  }

  /**
   * {@return what an action returns, which runs once C has returned} It is skipped if
   * {@code @FailsWith}, a callback or an earlier action has failed the call. What it throws wins
   * over a failure to read an out parameter, for which it gets {@code null} or zero.
   *
   * @param action the code
   * @param inputs its arguments
   */
  public Operand after(MethodHandle action, Operand... inputs) {
    return add(Time.AFTER, action, inputs);
  }

  /**
   * Does the same as {@link #after(MethodHandle, Operand...)}, for a check of one value.
   *
   * @param <T> the value's Java type; the box of a primitive
   * @param input the value
   * @param check throws to fail the call
   */
  public <T> void after(Operand input, Consumer<T> check) {
    Operand _ = after(Conversions.of(Consumer.class, check, void.class, input.javaType()), input);
  }

  /**
   * Adds an action that runs if the call throws, to undo the {@link #before} actions that were
   * added so far. What it throws is suppressed.
   *
   * @param action the code
   * @param inputs its arguments, which exist before C is called
   */
  public void onFailure(MethodHandle action, Operand... inputs) {
    Operand _ = add(Time.ON_FAILURE, action, inputs);
  }

  /**
   * Chooses the Java result. Unless {@link #result} is called too, C's own is then an {@code int}
   * with {@code @FailsWith}, and {@code void} without.
   *
   * @param value the Java result
   */
  public void returns(Operand value) {
    if (returned != null) {
      throw new IllegalArgumentException(
          "two conventions give the Java result. Remove one of them.");
    }
    checkKnown(value);
    if (javaType.returnType() == void.class
        || !isAssignable(value.javaType(), javaType.returnType())) {
      throw new IllegalArgumentException(
          "the method returns "
              + javaType.returnType().getTypeName()
              + ", but its result would be "
              + value.javaType().getTypeName()
              + ". Make the two agree.");
    }
    returned = value;
  }

  /** {@return what was given to {@link #returns}, if anything} */
  public Optional<Operand> returned() {
    return Optional.ofNullable(returned);
  }

  /**
   * {@return the function as C declares it, whose {@linkplain CFunction#methodType Java type} is
   * the declared one}
   */
  public CFunction build() {
    if (returned == null && javaType.returnType() != void.class) {
      returns(result(declared.result()));
    }
    if (results.isEmpty() && returned != null && declared.failsWith().isPresent()) {
      results.add(CTypes.INT);
    }
    CParameters.Placed placed = parameters.place();
    List<CType<?>> read = new ArrayList<>();
    for (CType<?> result : results) {
      read.add(placed.recounted(result));
    }
    OptionalInt firstVariadic = declared.firstVariadic();
    if (firstVariadic.isPresent()) {
      firstVariadic =
          OptionalInt.of(
              placed.named(
                  firstVariadic.getAsInt(),
                  declared.traits().contains(CFunction.Trait.OPEN_ENDED)));
    }
    return new CFunction(
        read.isEmpty() ? CTypes.VOID : read.getFirst(),
        MappedParameters.of(
            placed.types(), new CallMapping(javaType, placed.operands(), read, actions, returned)),
        firstVariadic,
        declared.traits(),
        declared.failsWith(),
        declared.onException());
  }

  private Operand add(Time time, MethodHandle action, Operand[] inputs) {
    MethodType type = action.type();
    if (type.parameterCount() != inputs.length) {
      throw new IllegalArgumentException(
          "an action of type " + type + " cannot take " + inputs.length + " inputs");
    }
    for (int i = 0; i < inputs.length; i++) {
      if (time == Time.AFTER) {
        checkKnown(inputs[i]);
      } else {
        checkEarly(inputs[i]);
      }
      checkAssignable(inputs[i], type.parameterType(i));
    }
    actions.add(new Action(time, action.asFixedArity(), List.of(inputs)));
    return new Operand(Source.ACTION, actions.size() - 1, type.returnType());
  }

  private int checked(int index) {
    if (index < 0 || index >= javaType.parameterCount()) {
      throw new IllegalArgumentException(
          "Java has "
              + javaType.parameterCount()
              + " parameters here, so none is at position "
              + index);
    }
    return index;
  }

  private void checkKnown(Operand value) {
    int index = value.index();
    Source source = value.source();
    Class<?> known = null;
    if (source == Source.RECEIVER) {
      known = receiver;
    } else if (source == Source.ARGUMENT) {
      known = argument(index).javaType();
    } else if (source == Source.OUT) {
      known = parameters.has(value) ? value.javaType() : null;
    } else if (source == Source.RESULT) {
      known = index >= 0 && index < results.size() ? results.get(index).javaType() : null;
    } else if (source == Source.ACTION
        && index >= 0
        && index < actions.size()
        && actions.get(index).time() != Time.ON_FAILURE) {
      known = actions.get(index).handle().type().returnType();
    }
    if (known != value.javaType()) {
      throw new IllegalArgumentException(value + " did not come from this builder");
    }
  }

  private void checkEarly(Operand value) {
    checkKnown(value);
    if (value.source() == Source.OUT
        || value.source() == Source.RESULT
        || (value.source() == Source.ACTION && actions.get(value.index()).time() == Time.AFTER)) {
      throw new IllegalArgumentException(
          "a value that exists only once C has returned can go only to an action that runs after the call");
    }
  }

  private static void checkAssignable(Operand value, Class<?> to) {
    if (!isAssignable(value.javaType(), to)) {
      throw new IllegalArgumentException(
          "a value of type "
              + value.javaType().getTypeName()
              + " cannot be passed as "
              + to.getTypeName());
    }
  }

  private static boolean isAssignable(Class<?> from, Class<?> to) {
    MethodType boxed = MethodType.methodType(to, from == void.class ? Void.class : from).wrap();
    return from != void.class && boxed.returnType().isAssignableFrom(boxed.parameterType(0));
  }

  private static boolean haveSameBits(CType<?> one, CType<?> other) {
    return (one.shape() instanceof ScalarShape a && other.shape() instanceof ScalarShape b)
        ? a.carrier().isPresent() && a.carrier().equals(b.carrier())
        : (one.shape() instanceof PointerShape && other.shape() instanceof PointerShape)
            || one.shape().equals(other.shape());
  }
}
