package muffin.header.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import muffin.api.shape.ScalarShape;
import muffin.header.clang.Clang;
import muffin.header.clang.Cursor;
import muffin.header.clang.Unit;
import muffin.header.model.DataType;
import muffin.header.model.DataType.ArrayType;
import muffin.header.model.DataType.EnumType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.DataType.StructType;
import muffin.header.model.Declaration.Choice;
import muffin.header.model.StructDefinition;
import muffin.header.model.StructDefinition.Member;

/**
 * Has clang evaluate constant structs, one number at a time. A text takes a second round, as its
 * length must be known first.
 */
final class AggregateProbe {
  private static final int MOST_NUMBERS = 1024;

  private final List<StructDefinition> structs;
  private final Map<Question, Optional<Number>> answers = new HashMap<>();
  private final Set<Question> open = new LinkedHashSet<>();
  private int numbers;

  /** The C expression for a struct or union. */
  record Subject(String expression, DataType type) {}

  private record Question(String type, String expression) {}

  AggregateProbe(List<StructDefinition> structs) {
    this.structs = structs;
  }

  /** Returns the value of each name that is constant throughout. */
  Map<String, Object> evaluate(Map<String, Subject> names, Clang clang, Sources sources) {
    while (true) {
      Map<String, Object> values = new HashMap<>();
      names.forEach((name, subject) -> {
        numbers = 0;
        value("(" + subject.expression() + ")", subject.type())
            .ifPresent(value -> values.put(name, value));
      });
      if (open.isEmpty()) {
        return values;
      }
      answerOpenQuestions(clang, sources);
    }
  }

  private void answerOpenQuestions(Clang clang, Sources sources) {
    List<Question> questions = List.copyOf(open);
    open.clear();
    Probes probes = new Probes(sources.includes());
    for (int i = 0; i < questions.size(); i++) {
      Question question = questions.get(i);
      probes.ask("n" + i, question.type(), " = (" + question.type() + ") " + question.expression());
    }
    try (Unit _ = probes.parse(clang, sources.arguments(), false)) {
      for (int i = 0; i < questions.size(); i++) {
        answers.put(questions.get(i), probes.answer("n" + i).map(Cursor::evaluate));
      }
    }
  }

  private Optional<Object> value(String expression, DataType type) {
    return switch (type.resolved()) {
      case Scalar(ScalarShape shape) when shape.kind() == ScalarShape.Kind.FLOATING ->
          number("double", expression);
      case Scalar(ScalarShape shape) when shape.size() <= Long.BYTES -> integer(expression);
      case EnumType _ -> integer(expression);
      case Pointer pointer -> pointer(expression, pointer);
      case ArrayType array -> elements(expression, array.element(), array.length());
      case StructType struct -> members(expression, structs.get(struct.index()));
      default -> Optional.empty();
    };
  }

  private Optional<Object> pointer(String expression, Pointer pointer) {
    Optional<Object> address = integer(expression);
    if (address.isPresent()
        || !(pointer.target().resolved() instanceof Scalar(ScalarShape unit) && unit.size() == 1)) {
      return address;
    }
    return integer("__builtin_strlen(" + expression + ")")
        .flatMap(length -> elements(expression, pointer.target(), (Long) length));
  }

  private Optional<Object> elements(String expression, DataType element, long length) {
    List<Optional<Object>> values = new ArrayList<>();
    for (long i = 0; i < length && numbers <= MOST_NUMBERS; i++) {
      values.add(value(expression + "[" + i + "]", element));
    }
    return all(values);
  }

  private Optional<Object> members(String expression, StructDefinition struct) {
    List<Optional<Object>> values = new ArrayList<>();
    for (Member member : struct.members()) {
      values.add(
          member.name().isEmpty()
              ? (member.isBitfield() ? Optional.of(0L) : value(expression, member.type()))
              : value(expression + "." + member.name(), member.type()));
    }
    if (!struct.isUnion()) {
      return all(values);
    }
    // Clang evaluates only the member that the initializer names.
    return IntStream.range(0, values.size())
        .filter(i ->
            !(struct.members().get(i).isBitfield() && struct.members().get(i).name().isEmpty()))
        .mapToObj(i -> values.get(i).<Object>map(value -> new Choice(i, value)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<Object> all(List<Optional<Object>> values) {
    return numbers <= MOST_NUMBERS && values.stream().allMatch(Optional::isPresent)
        ? Optional.of(values.stream().map(Optional::orElseThrow).toList())
        : Optional.empty();
  }

  private Optional<Object> integer(String expression) {
    return number("long long", expression);
  }

  private Optional<Object> number(String type, String expression) {
    numbers++;
    Question question = new Question(type, expression);
    if (!answers.containsKey(question)) {
      open.add(question);
    }
    return answers.getOrDefault(question, Optional.empty()).map(Object.class::cast);
  }
}
