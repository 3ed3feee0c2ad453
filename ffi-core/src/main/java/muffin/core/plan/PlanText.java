package muffin.core.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints a plan, one step to a line. */
final class PlanText {
  private final StringBuilder text = new StringBuilder();
  private final Map<Integer, Integer> numbers = new HashMap<>();

  /** If there is such a list, the text leaves nothing out. */
  private final @Nullable List<Value.Symbol> symbols;

  private PlanText(@Nullable List<Value.Symbol> symbols) {
    this.symbols = symbols;
  }

  static String of(Plan plan, @Nullable List<Value.Symbol> symbols) {
    PlanText printer = new PlanText(symbols);
    StringJoiner head = new StringJoiner(", ", plan.name() + "(", ")");
    int slot = 0;
    for (Class<?> type : plan.type().parameterList()) {
      head.add(type.getSimpleName() + " " + printer.of(new Value.Variable(type, slot)));
      slot += type == long.class || type == double.class ? 2 : 1;
    }
    printer.block(plan.type().returnType().getSimpleName() + " " + head, plan.steps(), 0);
    return printer.text.toString();
  }

  private void block(String head, List<Step> steps, int depth) {
    line(head + ":", depth);
    for (Step step : steps) {
      print(step, depth + 1);
    }
  }

  private void print(Step step, int depth) {
    switch (step) {
      case Step.Assign it -> line(target(it.target()) + of(it.value()), depth);
      case Step.Run it -> {
        String carrier = it.carrier().isPrimitive() ? " " + it.carrier() : "";
        line(target(it.target()) + words(it.routine()) + carrier + list(it.operands()), depth);
      }
      case Step.Invoke it ->
          line(
              target(it.target())
                  + "call "
                  + of(it.handle())
                  + (symbols == null ? "" : it.type())
                  + list(it.operands()),
              depth);
      case Step.Element it -> {
        List<Value> operands = it.operands();
        String element = of(operands.get(0)) + "[" + of(operands.get(1)) + "]";
        line(
            operands.size() == 2
                ? target(it.target()) + element
                : element + " = " + of(operands.get(2)),
            depth);
      }
      case Step.Branch it -> {
        boolean same = it.different().isEmpty();
        String test = "if " + of(it.left()) + (same ? " == " : " != ") + of(it.right());
        block(test, same ? it.same() : it.different(), depth);
        if (!same && !it.same().isEmpty()) {
          block("else", it.same(), depth);
        }
      }
      case Step.Repeat it ->
          block("for " + of(it.index()) + " below " + of(it.count()), it.body(), depth);
      case Step.At it -> block("at \"" + it.place() + "\"", it.body(), depth);
      case Step.Rescue it -> {
        block("try", it.body(), depth);
        block("on failure " + of(it.thrown()), it.handler(), depth);
      }
      case Step.OnExit it -> {
        block("try", it.body(), depth);
        block("on exit", it.exit(), depth);
      }
      case Step.Throw it -> line("throw " + of(it.exception()), depth);
      case Step.Return it -> line(("return " + of(it.value())).strip(), depth);
    }
  }

  private String of(Value value) {
    if (symbols == null) {
      return brief(value);
    }
    if (value instanceof Value.Symbol symbol) {
      symbols.add(symbol);
    }
    return brief(value) + ":" + value.type().getName();
  }

  private String brief(Value value) {
    if (value.type() == void.class) {
      return "";
    }
    return switch (value) {
      case Value.Variable it -> "v" + numbers.computeIfAbsent(it.slot(), _ -> numbers.size());
      case Value.Literal it when !it.type().isPrimitive() -> "null";
      case Value.Literal it when it.type() == boolean.class -> String.valueOf(it.number() != 0);
      case Value.Literal it -> Long.toString(it.number());
      case Value.Text it -> "\"" + it.text() + "\"";
      case Value.Field it -> it.name();
      case Value.Symbol it -> "<" + (words(it.kind()) + " " + it.name()).strip() + ">";
      case Value.Sum it -> {
        String product = of(it.index()) + (it.stride() == 1 ? "" : " * " + it.stride());

        yield it.base().equals(Value.of(0)) ? product : product + " + " + of(it.base());
      }
    };
  }

  private String target(Value.Variable target) {
    return target.type() == void.class ? "" : of(target) + " = ";
  }

  private String list(List<Value> operands) {
    return operands.stream().map(this::of).collect(Collectors.joining(", ", "(", ")"));
  }

  private void line(String line, int depth) {
    text.repeat("  ", depth).append(line).append('\n');
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
