package muffin.testkit.compiler;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What the compiler said. A question that it rejected has no answer. */
public final class Answers {
  private final Map<Question, HeaderType> types = new HashMap<>();
  private final Map<Question, String> symbols = new HashMap<>();
  private final Map<Question, Long> numbers = new HashMap<>();

  Answers() {}

  Answers(ObjectFile object, Map<String, Question> byVariable) {
    Map<String, DebugEntry> variables = DwarfReader.variables(object);
    Map<Integer, Map<Long, ObjectFile.Relocation>> relocations = new HashMap<>();
    for (ObjectFile.ObjectSymbol variable : object.symbols) {
      Question question = byVariable.get(variable.name());
      if (question == null) {
        continue;
      }
      switch (question.kind()) {
        case TYPE -> {
          DebugEntry pointer = Objects.requireNonNull(variables.get(variable.name())).type();
          types.put(
              question, new HeaderType(pointer.type(), 0, "__typeof__(" + question.text() + ")"));
        }
        case SYMBOL -> {
          ObjectFile.Relocation target =
              relocations
                  .computeIfAbsent(variable.section(), object::relocations)
                  .get(variable.value());
          if (target != null) {
            symbols.put(question, target.symbol().isLocal() ? "" : target.symbol().name());
          }
        }
        case NUMBER ->
            numbers.put(question, object.bytes(variable.section()).getLong((int) variable.value()));
      }
    }
  }

  public Optional<HeaderType> type(Question question) {
    return Optional.ofNullable(types.get(question));
  }

  /** The symbol is an empty string for what is {@code static}. */
  public Optional<String> symbol(Question question) {
    return Optional.ofNullable(symbols.get(question));
  }

  public Optional<Long> number(Question question) {
    return Optional.ofNullable(numbers.get(question));
  }
}
