package muffin.core.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the place in front of an error's message, step by step, as the error leaves a value. */
public final class Failures {
  private static final int STEPS_SHOWN = 12;

  private Failures() {}

  public static Throwable at(Throwable failure, String step) {
    Throwable placed = failure;
    if (!(failure instanceof Placed)) {
      if (failure instanceof IllegalArgumentException
          || failure instanceof ArithmeticException
          || failure instanceof ClassCastException) {
        placed = new BadValue(failure);
      } else if (failure.getClass() == IllegalStateException.class) {
        placed = new BadState(failure);
      } else if (failure instanceof WrongThreadException) {
        return new WrongThreadException(step + ": " + failure.getMessage(), failure);
      }
    }
    if (placed instanceof Placed known) {
      known.steps().addFirst(step);
    }
    return placed;
  }

  public static Throwable atElement(Throwable failure, int index) {
    return at(failure, "element " + index);
  }

  public static Throwable badArgument(String message) {
    return new IllegalArgumentException(message);
  }

  public static Throwable unsupported(String message) {
    return new UnsupportedOperationException(message);
  }

  /** Throws anything, checked or not, as itself. */
  public static RuntimeException rethrow(Throwable failure) {
    return Failures.<RuntimeException>unchecked(failure);
  }

  /**
   * The first of two failures, with the second suppressed. A callback may fail a million times, so
   * only some are kept.
   */
  public static Throwable merge(@Nullable Throwable first, Throwable later) {
    if (first == null) {
      return later;
    }
    if (!first.equals(later) && first.getSuppressed().length < 1000) {
      first.addSuppressed(later);
    }
    return first;
  }

  @SuppressWarnings("unchecked")
  private static <X extends Throwable> RuntimeException unchecked(Throwable failure) throws X {
    throw (X) failure;
  }

  private static String describe(Deque<String> steps, @Nullable String reason) {
    List<String> shown = new ArrayList<>(steps);
    if (shown.size() > STEPS_SHOWN) {
      int hidden = shown.size() - STEPS_SHOWN;
      shown.subList(STEPS_SHOWN / 2, STEPS_SHOWN / 2 + hidden).clear();
      shown.add(STEPS_SHOWN / 2, "(" + hidden + " more)");
    }
    return String.join(", ", shown) + ": " + reason;
  }

  private interface Placed {
    Deque<String> steps();
  }

  @SuppressWarnings("OverrideThrowableToString")
  private static final class BadValue extends IllegalArgumentException implements Placed {
    private static final long serialVersionUID = 1;
    private final ArrayDeque<String> steps = new ArrayDeque<>();

    BadValue(Throwable cause) {
      super(cause.getMessage(), cause);
    }

    @Override
    public Deque<String> steps() {
      return steps;
    }

    @Override
    public String getMessage() {
      return describe(steps, super.getMessage());
    }

    @Override
    public String toString() {
      return IllegalArgumentException.class.getName() + ": " + getMessage();
    }
  }

  @SuppressWarnings("OverrideThrowableToString")
  private static final class BadState extends IllegalStateException implements Placed {
    private static final long serialVersionUID = 1;
    private final ArrayDeque<String> steps = new ArrayDeque<>();

    BadState(Throwable cause) {
      super(cause.getMessage(), cause);
    }

    @Override
    public Deque<String> steps() {
      return steps;
    }

    @Override
    public String getMessage() {
      return describe(steps, super.getMessage());
    }

    @Override
    public String toString() {
      return IllegalStateException.class.getName() + ": " + getMessage();
    }
  }
}
