package muffin.api;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a Java method's parameters and result become those of a {@link CFunction}, where they are not
 * one for one. It is immutable data, which Muffin compiles into the call. A {@link CallBuilder}
 * makes it.
 */
public final class CallMapping {
  /**
   * A value that a call has at some time.
   *
   * @param source where it comes from
   * @param index which of that source it is
   * @param javaType its class
   */
  public record Operand(Source source, int index, Class<?> javaType) {
    // Written out, since the generated forms cost start-up time.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Operand that
          && source == that.source
          && index == that.index
          && javaType == that.javaType;
    }

    @Override
    public int hashCode() {
      return index * 31 + source.hashCode();
    }
  }

  /** Where an operand comes from. */
  public enum Source {
    /** The object whose method is called. */
    RECEIVER,
    /** Java's argument at the index. */
    ARGUMENT,
    /** The length of Java's argument at the index, as {@link CallBuilder#passLength} says. */
    LENGTH,
    /** What the action at the index in {@link #actions} returns. */
    ACTION,
    /** What C leaves behind the out parameter that has this operand in {@link #parameters}. */
    OUT,
    /** C's result, read as the type at the index in {@link #results}. */
    RESULT
  }

  /**
   * Java code that runs as part of a call.
   *
   * @param time when it runs
   * @param handle the code
   * @param inputs its arguments
   */
  public record Action(Time time, MethodHandle handle, List<Operand> inputs) {
    /** Copies the list. */
    public Action {
      inputs = List.copyOf(inputs);
    }
  }

  /** When an action runs. */
  public enum Time {
    /** Before any argument is converted. */
    BEFORE,
    /** Once C has returned, unless the call has already failed. */
    AFTER,
    /**
     * When the call throws, if the actions that were added before this one and run {@link #BEFORE}
     * all ran.
     */
    ON_FAILURE
  }

  private final MethodType methodType;
  private final List<Operand> parameters;
  private final List<CType<?>> results;
  private final List<Action> actions;
  private final @Nullable Operand returned;

  CallMapping(
      MethodType methodType,
      List<Operand> parameters,
      List<CType<?>> results,
      List<Action> actions,
      @Nullable Operand returned) {
    this.methodType = methodType;
    this.parameters = List.copyOf(parameters);
    this.results = List.copyOf(results);
    this.actions = List.copyOf(actions);
    this.returned = returned;
  }

  /** {@return Java's parameters and result, without any {@code Object...}} */
  public MethodType methodType() {
    return methodType;
  }

  /** {@return what goes to each of C's parameters, or comes from it} */
  public List<Operand> parameters() {
    return parameters;
  }

  /** {@return the types as which C's result is read; none if it is {@code void}} */
  public List<CType<?>> results() {
    return results;
  }

  /**
   * {@return the actions; those of one time run in this order, but on failure the last runs first}
   */
  public List<Action> actions() {
    return actions;
  }

  /** {@return the Java result, unless that is {@code void}} */
  public Optional<Operand> returned() {
    return Optional.ofNullable(returned);
  }

  /** {@return the interface that the call needs an instance of, if it needs one} */
  public Optional<Class<?>> receiver() {
    List<Operand> used = new ArrayList<>(parameters);
    for (Action action : actions) {
      used.addAll(action.inputs());
    }
    if (returned != null) {
      used.add(returned);
    }
    for (Operand operand : used) {
      if (operand.source() == Source.RECEIVER) {
        return Optional.of(operand.javaType());
      }
    }
    return Optional.empty();
  }

  /**
   * {@return the position of the first Java argument that an operand is made from, or -1}
   *
   * @param operand one of this mapping's
   */
  public int argumentBehind(Operand operand) {
    return argumentBehind(operand, actions);
  }

  static int argumentBehind(Operand operand, List<Action> actions) {
    if (operand.source() == Source.ACTION) {
      for (Operand input : actions.get(operand.index()).inputs()) {
        int argument = argumentBehind(input, actions);
        if (argument >= 0) {
          return argument;
        }
      }
    }
    return operand.source() == Source.ARGUMENT || operand.source() == Source.LENGTH
        ? operand.index()
        : -1;
  }

  /** The same, with more arguments that go to C as they are. */
  CallMapping plus(List<? extends CType<?>> extra) {
    List<Operand> all = new ArrayList<>(parameters);
    MethodType type = methodType;
    for (CType<?> more : extra) {
      all.add(new Operand(Source.ARGUMENT, type.parameterCount(), more.javaType()));
      type = type.appendParameterTypes(more.javaType());
    }
    return new CallMapping(type, all, results, actions, returned);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CallMapping that
        && methodType.equals(that.methodType)
        && parameters.equals(that.parameters)
        && results.equals(that.results)
        && actions.equals(that.actions)
        && Objects.equals(returned, that.returned);
  }

  @Override
  public int hashCode() {
    return methodType.hashCode();
  }

  @Override
  public String toString() {
    return methodType + " as " + parameters;
  }
}
