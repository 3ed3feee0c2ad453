package muffin.core.planner;

import java.util.ArrayList;
import java.util.List;
import muffin.api.Serde;
import muffin.core.plan.Routine;
import muffin.core.plan.Value;
import muffin.core.type.Types;

/**
 * One array or {@code Ref} that is passed twice. C gets one copy twice, as it would get one
 * pointer, since the second copy to come back would undo what C wrote to the first.
 */
final class Aliases {
  private final Steps steps;

  /** Those that C may write, the ones with input first. */
  private final List<Argument> written = new ArrayList<>();

  Aliases(Steps steps, List<Argument> arguments) {
    this.steps = steps;
    int inputs = 0;
    for (Argument argument : arguments) {
      if (Types.copiesBack(argument.type()) && argument.passing != Argument.Passing.OUT) {
        written.add(Types.givesInput(argument.type()) ? inputs++ : written.size(), argument);
      }
    }
  }

  /** The alignment of a copy, which suits every parameter that may share it. */
  long alignment(Argument argument) {
    long alignment = ArraySteps.LEAST_ALIGNMENT;
    for (Argument other : written) {
      if (argument.copiesBack() && mayBeOne(argument, other)) {
        alignment = Math.max(alignment, other.leaf.inner().type().alignment());
      }
    }
    return alignment;
  }

  /** Once all are encoded, gives each the copy of the first that is the same object. */
  void share() {
    for (int i = 1; i < written.size(); i++) {
      Argument later = written.get(i);
      for (Argument earlier : written.subList(0, i)) {
        if (mayBeOne(later, earlier) && (later.isCopied() || earlier.isCopied())) {
          steps.ifSame(later.converted, earlier.converted);
          if (later.passing == earlier.passing && areAlike(later.leaf, earlier.leaf)) {
            steps.set((Value.Variable) later.encoded, earlier.encoded);
          } else {
            refuse(later, earlier);
          }
          steps.end();
        }
      }
    }
  }

  /** Once no argument can be refused, zeroes each {@code @Out} array that C is not also to read. */
  void zeroInPlace(List<Argument> arguments) {
    for (Argument out : written) {
      if (out.passing != Argument.Passing.IN_PLACE || Types.givesInput(out.type())) {
        continue;
      }
      Value.Variable isInput = steps.variable(boolean.class);
      for (Argument in : arguments) {
        if (in.passing == Argument.Passing.IN_PLACE && Types.givesInput(in.type())) {
          steps.ifSame(out.converted, in.converted);
          steps.set(isInput, Value.ofBoolean(true));
          steps.end();
        }
      }
      steps.ifAbsent(isInput);
      steps.run(Routine.ZERO_ALL, out.encoded);
      steps.end();
    }
  }

  private void refuse(Argument later, Argument earlier) {
    steps.ifPresent(later.converted);
    String message =
        later.place
            + ": it is the same object as "
            + earlier.site.path()
            + ", which C writes as another type, so one write would be lost. Pass two.";
    steps.raise(steps.run(Routine.BAD_ARGUMENT, Value.of(message)));
    steps.end();
  }

  private static boolean mayBeOne(Argument one, Argument other) {
    Class<?> a = one.leaf.type().javaType();
    Class<?> b = other.leaf.type().javaType();
    return a.isAssignableFrom(b) || b.isAssignableFrom(a);
  }

  private static boolean areAlike(Site one, Site other) {
    if (one.serde() instanceof Serde.Buffered<?> a
        && other.serde() instanceof Serde.Buffered<?> b
        && a.isTerminated() != b.isTerminated()) {
      return false;
    }
    return Types.areAlike(one.inner().type(), other.inner().type());
  }
}
