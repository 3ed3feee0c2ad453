package muffin.core.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import muffin.core.error.BindingException;
import org.jspecify.annotations.Nullable;

/** Problems with a declaration, which gather their places as they travel out of it. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  /** One step on the way to a problem. */
  public sealed interface Place {}

  /** A parameter, by its position from 0. */
  public record Parameter(int index) implements Place {
    @Override
    public String toString() {
      return "parameter " + (index + 1);
    }
  }

  /** The result. */
  public record Result() implements Place {
    @Override
    public String toString() {
      return "result";
    }
  }

  /** A member of a struct. */
  public record Member(String name) implements Place {
    @Override
    public String toString() {
      return "field " + name;
    }
  }

  /** A method or a class. */
  public record Declaration(String name) implements Place {
    @Override
    public String toString() {
      return name;
    }
  }

  /**
   * One problem.
   *
   * @param place the way to it, outermost first
   * @param javaType the Java type that it is about, or empty
   */
  public record Problem(
      List<Place> place, String javaType, String reason, @Nullable Throwable cause) {
    @Override
    public String toString() {
      return place.stream().map(Place::toString).collect(Collectors.joining(", "))
          + (javaType.isEmpty() ? "" : " (" + javaType + ")")
          + ": "
          + reason;
    }
  }

  private Refusal(List<Problem> problems) {
    super(null, null, false, false);
    this.problems = List.copyOf(problems);
  }

  public static Refusal of(String reason) {
    return of("", reason, null);
  }

  /** A problem with a Java type, which is named after the place. */
  public static Refusal of(Object javaType, String reason, @Nullable Throwable cause) {
    return new Refusal(List.of(new Problem(List.of(), javaType.toString(), reason, cause)));
  }

  public List<Problem> problems() {
    return problems;
  }

  public Refusal within(String declaration) {
    return within(new Declaration(declaration));
  }

  /** The same at a parameter of a function that has so many; just past them, at its result. */
  public Refusal within(int index, int parameterCount) {
    return within(index < parameterCount ? new Parameter(index) : new Result());
  }

  public Refusal within(Place step) {
    List<Problem> placed = new ArrayList<>();
    for (Problem problem : problems) {
      List<Place> place = new ArrayList<>(problem.place);
      place.addFirst(step);
      placed.add(new Problem(List.copyOf(place), problem.javaType, problem.reason, problem.cause));
    }
    return new Refusal(placed);
  }

  /** Only the first problem. */
  public Refusal first() {
    return new Refusal(List.of(problems.getFirst()));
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
    return problems.stream().map(Problem::toString).distinct().toList();
  }
}
