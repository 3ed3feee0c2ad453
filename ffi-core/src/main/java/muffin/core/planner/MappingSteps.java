package muffin.core.planner;

import java.lang.invoke.MethodHandle;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import muffin.api.CallMapping;
import muffin.api.CallMapping.Action;
import muffin.api.CallMapping.Operand;
import muffin.api.CallMapping.Source;
import muffin.api.CallMapping.Time;
import muffin.core.plan.Routine;
import muffin.core.plan.SymbolKind;
import muffin.core.plan.Value;
import org.jspecify.annotations.Nullable;

/**
 * The steps that a function's conventions add to its call. What C gives is read when it is first
 * needed.
 */
final class MappingSteps {
  private final Steps steps;
  private final CallMapping mapping;
  private final String name;
  private final int firstArgument;
  private final Map<Operand, Value> values = new HashMap<>();

  /** A failure to read what C left, which an action's own failure wins over. */
  private Value.Variable unread = Value.NONE;

  private Value callee = Value.NONE;

  MappingSteps(Steps steps, CallMapping mapping, String name, int firstArgument) {
    this.steps = steps;
    this.mapping = mapping;
    this.name = name;
    this.firstArgument = firstArgument;
  }

  /** Runs the actions that come first, and opens a step for each that is to undo them. */
  void before(Value callee) {
    this.callee = callee;
    for (int i = 0; i < mapping.actions().size(); i++) {
      Action action = mapping.actions().get(i);
      if (action.time() == Time.BEFORE) {
        int argument = mapping.argumentBehind(operandOf(i));
        steps.at(argument < 0 ? name : name + ", parameter " + (argument + 1));
        run(i);
        steps.end();
      } else if (action.time() == Time.ON_FAILURE) {
        steps.attempt();
      } else if (unread.type() == void.class) {
        unread = steps.variable(Throwable.class);
      }
    }
  }

  /**
   * What goes to one of C's parameters; nothing for an out parameter, and a variable to be set for
   * a length.
   */
  Value parameter(int index) {
    Operand operand = mapping.parameters().get(index);
    if (operand.source() == Source.LENGTH) {
      return steps.variable(long.class);
    }
    return operand.source() == Source.OUT ? Value.NONE : valueOf(operand);
  }

  /** Keeps a failure to copy back until the actions have run. Returns false if there are none. */
  boolean postpone(Value failure) {
    if (unread.type() != void.class) {
      steps.set(unread, steps.run(Routine.MERGE, unread, failure));
    }
    return unread.type() != void.class;
  }

  /**
   * Whether the caller gets an out parameter's value: as the result, or through the action that
   * makes that.
   */
  boolean givesOut(int index) {
    return gives(mapping.returned().orElse(null), mapping.parameters().get(index));
  }

  boolean givesResult(int reading) {
    return gives(
        mapping.returned().orElse(null),
        new Operand(Source.RESULT, reading, mapping.results().get(reading).javaType()));
  }

  /** Runs the actions that follow the call, and returns the Java result. */
  Value after(DowncallPlanner call) {
    for (int i = 0; i < mapping.actions().size(); i++) {
      if (mapping.actions().get(i).time() == Time.AFTER) {
        for (Operand input : mapping.actions().get(i).inputs()) {
          readLeniently(input, call);
        }
        steps.attempt();
        run(i);
        Value thrown = steps.rescue();
        steps.ifPresent(unread);
        steps.run(Routine.MERGE, thrown, unread);
        steps.end();
        steps.raise(thrown);
        steps.end();
      }
    }
    if (unread.type() != void.class) {
      steps.ifPresent(unread);
      steps.raise(unread);
      steps.end();
    }
    if (mapping.returned().isEmpty()) {
      return Value.NONE;
    }
    read(mapping.returned().get(), call);
    return valueOf(mapping.returned().get());
  }

  /**
   * Closes the steps that {@link #before} opened.
   *
   * @param repeats present if the plan is to run again from the start, which undoes them too
   */
  void end(Value repeats) {
    for (int i = mapping.actions().size() - 1; i >= 0; i--) {
      if (mapping.actions().get(i).time() == Time.ON_FAILURE) {
        Value thrown = steps.rescue();
        steps.attempt();
        run(i);
        steps.run(Routine.MERGE, thrown, steps.rescue());
        steps.end();
        steps.raise(thrown);
        steps.end();
        if (repeats.type() != void.class) {
          steps.ifPresent(repeats);
          run(i);
          steps.end();
        }
      }
    }
  }

  private boolean gives(@Nullable Operand result, Operand wanted) {
    if (result != null && result.source() == Source.ACTION) {
      for (Operand input : mapping.actions().get(result.index()).inputs()) {
        if (gives(input, wanted)) {
          return true;
        }
      }
    }
    return wanted.equals(result);
  }

  private void run(int index) {
    Action action = mapping.actions().get(index);
    Value[] inputs = new Value[action.inputs().size()];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = valueOf(action.inputs().get(i));
    }
    Value handle = new Value.Symbol(MethodHandle.class, SymbolKind.ACTION, Integer.toString(index));
    values.put(operandOf(index), steps.invoke(handle, action.handle().type(), inputs));
  }

  private void readLeniently(Operand operand, DowncallPlanner call) {
    if (operand.source() != Source.OUT || values.containsKey(operand)) {
      read(operand, call);
      return;
    }
    Value.Variable value = steps.variable(operand.javaType());
    steps.attempt();
    read(operand, call);
    steps.set(value, valueOf(operand));
    postpone(steps.rescue());
    steps.end();
    values.put(operand, value);
  }

  private void read(Operand operand, DowncallPlanner call) {
    if (values.containsKey(operand)) {
      return;
    }
    if (operand.source() == Source.RESULT) {
      values.put(operand, call.readResult(operand.index()));
    } else if (operand.source() == Source.OUT) {
      values.put(
          operand,
          call.readOut(
              mapping.parameters().indexOf(operand),
              operand.equals(mapping.returned().orElse(null))));
    }
  }

  private Value valueOf(Operand operand) {
    if (operand.source() == Source.ARGUMENT) {
      return steps.parameter(firstArgument + operand.index());
    }
    return operand.source() == Source.RECEIVER
        ? steps.run(Routine.RECEIVER, callee)
        : Objects.requireNonNull(values.get(operand));
  }

  private Operand operandOf(int action) {
    return new Operand(
        Source.ACTION, action, mapping.actions().get(action).handle().type().returnType());
  }
}
