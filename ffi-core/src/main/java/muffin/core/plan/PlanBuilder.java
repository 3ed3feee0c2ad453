package muffin.core.plan;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import muffin.core.bytecode.Descriptors;
import org.jspecify.annotations.Nullable;

/**
 * Writes a plan, step by step. A step with a body stays open until {@link #end}. No lambda is used
 * for that, as each would cost a class at start-up.
 */
public class PlanBuilder {
  private enum Opening {
    IF_SAME,
    IF_DIFFERENT,
    REPEAT,
    AT,
    RESCUE,
    ON_EXIT,
    PLAN
  }

  /** A step that is still being written. Its second part, if any, is an else or a handler. */
  private static final class Block {
    final @Nullable Block outer;
    final Value left;
    final Value right;
    final List<Step> first = new ArrayList<>();
    final List<Step> second = new ArrayList<>();
    Opening opening;
    Value.Variable thrown = Value.NONE;
    List<Step> current = first;

    Block(@Nullable Block outer, Opening opening, Value left, Value right) {
      this.outer = outer;
      this.opening = opening;
      this.left = left;
      this.right = right;
    }
  }

  private final String name;
  private final MethodType type;
  private final List<Value.Variable> parameters = new ArrayList<>();
  private Block block = new Block(null, Opening.PLAN, Value.NONE, Value.NONE);
  private int slots;

  /** The type names no user's class. */
  public PlanBuilder(String name, MethodType type) {
    this.name = name;
    this.type = type;
    for (int i = 0; i < type.parameterCount(); i++) {
      parameters.add(local(type.parameterType(i)));
    }
  }

  public final Value parameter(int index) {
    return parameters.get(index);
  }

  public final Value[] parameters() {
    return parameters.toArray(new Value[0]);
  }

  public final MethodType type() {
    return type;
  }

  /** A variable that starts as zero or null, for values of any class. */
  public final Value.Variable variable(Class<?> javaType) {
    Value.Variable variable = local(Descriptors.erase(javaType));
    set(variable, Value.zero(variable.type()));
    return variable;
  }

  public final void set(Value.Variable variable, Value value) {
    if (variable.type() != void.class) {
      block.current.add(new Step.Assign(variable, value));
    }
  }

  public final Value convert(Value value, Class<?> to) {
    if (value.type() == to) {
      return value;
    }
    Value.Variable converted = local(to);
    set(converted, value);
    return converted;
  }

  /** The value as a user's class would hold it. */
  public final Value as(Value value, Class<?> javaType) {
    return convert(value, Descriptors.erase(javaType));
  }

  public final Value run(Routine routine, Value... operands) {
    return run(routine, Object.class, operands);
  }

  /** Runs the routine of a family that is for a carrier. */
  public final Value run(Routine routine, Class<?> carrier, Value... operands) {
    MethodType takes = routine.invocation(carrier).operands;
    if (takes.parameterCount() != operands.length) {
      throw new LinkageError(routine + " is given " + operands.length + " operands");
    }
    Value.Variable target = local(takes.returnType());
    block.current.add(new Step.Run(target, routine, carrier, List.of(operands)));
    return target;
  }

  /** Calls a handle, which is given that type with its user's classes erased. */
  public final Value invoke(Value handle, MethodType handleType, Value... operands) {
    MethodType erased = Descriptors.erase(handleType);
    Value.Variable target = local(erased.returnType());
    block.current.add(new Step.Invoke(target, handle, erased, List.of(operands)));
    return target;
  }

  public final Value element(Value array, Class<?> arrayType, Value index) {
    Class<?> erased = erasedArray(arrayType);
    Value.Variable target = local(erased.componentType());
    block.current.add(new Step.Element(target, erased, List.of(array, index)));
    return target;
  }

  public final void setElement(Value array, Class<?> arrayType, Value index, Value element) {
    block.current.add(
        new Step.Element(Value.NONE, erasedArray(arrayType), List.of(array, index, element)));
  }

  /** Opens steps that run if a value is anything but zero, false or null. */
  public final void ifPresent(Value value) {
    block = new Block(block, Opening.IF_DIFFERENT, value, Value.zero(value.type()));
  }

  public final void ifAbsent(Value value) {
    ifSame(value, Value.zero(value.type()));
  }

  public final void ifSame(Value left, Value right) {
    block = new Block(block, Opening.IF_SAME, left, right);
  }

  public final void otherwise() {
    block.current = block.second;
  }

  /** Opens steps that run for each index below a count, and returns the index. */
  public final Value repeat(Value count) {
    block = new Block(block, Opening.REPEAT, local(int.class), count);
    return block.left;
  }

  /** Opens steps whose errors are said to be at a place. */
  public final void at(String place) {
    block = new Block(block, Opening.AT, Value.of(place), Value.NONE);
  }

  /** Opens steps that {@link #rescue} or {@link #onExit} follows. */
  public final void attempt() {
    block = new Block(block, Opening.RESCUE, Value.NONE, Value.NONE);
    block.thrown = local(Throwable.class);
  }

  /** Goes on to the steps that run if the attempt throws, and returns what it threw. */
  public final Value rescue() {
    otherwise();
    return block.thrown;
  }

  /** Goes on to the steps that run however the attempt ends. */
  public final void onExit() {
    otherwise();
    block.opening = Opening.ON_EXIT;
  }

  /** Closes the innermost open step, and leaves it out if it could do nothing. */
  public final void end() {
    Block ended = block;
    block = Objects.requireNonNull(ended.outer);
    List<Step> first = List.copyOf(ended.first);
    List<Step> second = List.copyOf(ended.second);
    Opening opening = ended.opening;
    if (opening == Opening.IF_SAME) {
      block.current.add(new Step.Branch(ended.left, ended.right, first, second));
    } else if (opening == Opening.IF_DIFFERENT) {
      block.current.add(new Step.Branch(ended.left, ended.right, second, first));
    } else if (opening == Opening.REPEAT) {
      block.current.add(new Step.Repeat((Value.Variable) ended.left, ended.right, first));
    } else if (opening == Opening.ON_EXIT) {
      block.current.add(new Step.OnExit(first, ended.thrown, second));
    } else if (!canThrow(first)) {
      block.current.addAll(first);
    } else if (opening == Opening.AT) {
      block.current.add(new Step.At(((Value.Text) ended.left).text(), first));
    } else {
      block.current.add(new Step.Rescue(first, ended.thrown, second));
    }
  }

  /** The same, for a step whose body computed a value. */
  public final Value end(Value computed) {
    end();
    return computed;
  }

  public final void raise(Value exception) {
    block.current.add(new Step.Throw(exception));
  }

  public final void leave(Value result) {
    block.current.add(new Step.Return(result));
  }

  /** The plan, which ends by returning a value. */
  public final Plan finish(Value result) {
    if (block.outer != null) {
      throw new IllegalStateException(name + " leaves a step open");
    }
    if (block.first.isEmpty() || !(block.first.getLast() instanceof Step.Throw)) {
      leave(result);
    }
    return new Plan(name, type, block.first);
  }

  private static boolean canThrow(List<Step> steps) {
    for (Step step : steps) {
      if (!(step instanceof Step.Assign assign && assign.value().type().isPrimitive())) {
        return true;
      }
    }
    return false;
  }

  private Value.Variable local(Class<?> localType) {
    if (localType == void.class) {
      return Value.NONE;
    }
    Value.Variable variable = new Value.Variable(localType, slots);
    slots += localType == long.class || localType == double.class ? 2 : 1;
    return variable;
  }

  private static Class<?> erasedArray(Class<?> arrayType) {
    return arrayType.componentType().isPrimitive() ? arrayType : Object[].class;
  }
}
