package muffin.bench.startup;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;

/** One function of a made-up library. */
record Prototype(String name, Kind result, List<Kind> parameters) {
  /** {@return functions of up to five parameters, the same in every run} */
  static List<Prototype> mixed(int count, long seed) {
    Random random = new Random(seed);
    List<Prototype> functions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Kind> parameters =
          Stream.generate(() -> draw(Kind.PARAMETERS, random))
              .limit(1 + random.nextInt(5))
              .toList();
      functions.add(
          new Prototype("function_" + seed + "_" + i, draw(Kind.RESULTS, random), parameters));
    }
    return functions;
  }

  /** {@return the declaration, which has the same form in C and Java} */
  String declare(Function<Kind, String> spelling) {
    StringJoiner text = new StringJoiner(", ", spelling.apply(result) + " " + name + "(", ")");
    for (int i = 0; i < parameters.size(); i++) {
      text.add(spelling.apply(parameters.get(i)) + " p" + i);
    }
    return text.toString();
  }

  String defineInC() {
    return declare(kind -> kind.c) + (result == Kind.VOID ? " {}" : " { return 0; }");
  }

  private static Kind draw(List<Kind> kinds, Random random) {
    return kinds.get(random.nextInt(kinds.size()));
  }
}
