package muffin.core.plan;

import java.util.ArrayList;
import java.util.List;
import muffin.core.error.BindingException;
import org.jspecify.annotations.Nullable;

/** Problems with a declaration, which gather their places as they travel out of it. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  private record Problem(String place, String reason, @Nullable Throwable cause) {}

  private Refusal(List<Problem> problems) {
    super(null, null, false, false);
    this.problems = problems;
  }

  public static Refusal of(String reason) {
    return new Refusal(List.of(new Problem("", ": " + reason, null)));
  }

  /** A problem with a Java type, which is named after the place. */
  public static Refusal of(Object javaType, String reason, @Nullable Throwable cause) {
    return new Refusal(List.of(new Problem("", " (" + javaType + "): " + reason, cause)));
  }

  public Refusal within(String step) {
    List<Problem> placed = new ArrayList<>();
    for (Problem problem : problems) {
      placed.add(
          new Problem(
              problem.place.isEmpty() ? step : step + ", " + problem.place,
              problem.reason,
              problem.cause));
    }
    return new Refusal(placed);
  }

  /** Both sets of problems. */
  public static Refusal join(@Nullable Refusal first, Refusal second) {
    return first == null ? second : all(List.of(first, second));
  }

  public static Refusal all(List<Refusal> refusals) {
    List<Problem> all = new ArrayList<>();
    for (Refusal refusal : refusals) {
      all.addAll(refusal.problems);
    }
    return new Refusal(all);
  }

  public static void throwIfAny(@Nullable Refusal refusal) {
    if (refusal != null) {
      throw refusal;
    }
  }

  public BindingException toException(String attempt) {
    BindingException exception = new BindingException(attempt, lines());
    for (Problem problem : problems) {
      if (problem.cause != null) {
        exception.addSuppressed(problem.cause);
      }
    }
    return exception;
  }

  @Override
  public String getMessage() {
    return String.join("; ", lines());
  }

  private List<String> lines() {
    return problems.stream().map(problem -> problem.place + problem.reason).distinct().toList();
  }
}
