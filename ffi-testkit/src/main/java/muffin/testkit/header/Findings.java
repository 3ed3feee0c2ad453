package muffin.testkit.header;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import muffin.testkit.compiler.Answers;
import muffin.testkit.compiler.HeaderCompiler;
import muffin.testkit.compiler.HeaderType;
import muffin.testkit.compiler.Question;

/** The mismatches so far, and the numbers that are still to be confirmed by the compiler. */
final class Findings {
  private record Claim(String place, Question question, long value, long mask, String wording) {}

  private final Set<String> ignored;
  private final Set<String> mismatches = new LinkedHashSet<>();
  private final Set<Claim> claims = new LinkedHashSet<>();

  Findings(Set<String> ignored) {
    this.ignored = ignored;
  }

  boolean ignores(String place) {
    return ignored.contains(place);
  }

  void add(String place, String mismatch) {
    if (!ignores(place)) {
      mismatches.add(place + ": " + mismatch);
    }
  }

  void differ(String place, Object java, Object c) {
    add(place, "Java has " + java + ", C has " + c);
  }

  void expectAlignment(String place, long alignment, HeaderType type) {
    if (!type.spelling().isEmpty()) {
      Question question =
          new Question(Question.Kind.NUMBER, "_Alignof(" + type.spelling() + ")", false);
      claims.add(new Claim(place, question, alignment, -1, "alignment "));
    }
  }

  /**
   * Compares the low bits of a constant with the macro or enumerator of its name, if there is one.
   */
  void expectConstant(Enum<?> constant, long value, long size) {
    String owner = constant.getDeclaringClass().getSimpleName();
    if (!ignores(owner) && Question.isIdentifier(constant.name())) {
      Question question = new Question(Question.Kind.NUMBER, constant.name(), true);
      long mask = size >= Long.BYTES ? -1 : (1L << (size * Byte.SIZE)) - 1;
      claims.add(new Claim(owner + "." + constant.name(), question, value, mask, ""));
    }
  }

  List<String> settle(HeaderCompiler compiler) {
    Answers answers = compiler.ask(claims.stream().map(Claim::question).toList());
    for (Claim claim : claims) {
      answers
          .number(claim.question())
          .filter(number -> ((number ^ claim.value()) & claim.mask()) != 0)
          .ifPresent(number -> differ(claim.place(), claim.wording() + claim.value(), number));
    }
    return List.copyOf(mismatches);
  }
}
