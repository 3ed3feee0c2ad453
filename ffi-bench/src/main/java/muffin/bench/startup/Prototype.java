package muffin.bench.startup;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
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

  /** It adds its arguments to a total, by which the contenders are seen to agree. */
  String defineInC() {
    StringJoiner sum = new StringJoiner(" + ", " { total += ", ";");
    for (int i = 0; i < parameters.size(); i++) {
      sum.add(parameters.get(i).asLong.replace("%s", "p" + i));
    }
    return declare(kind -> kind.c) + sum + (result == Kind.VOID ? " }" : " return 0; }");
  }

  /** {@return the arguments of a call, in brackets} */
  String arguments() {
    return parameters.stream().map(kind -> kind + "()").collect(Collectors.joining(", ", "(", ")"));
  }

  /** {@return a statement that links it and calls it, in FFM} */
  String callByHand() {
    String layouts = parameters.stream().map(kind -> kind.layout).collect(Collectors.joining(", "));
    String call =
        "link(\""
            + name
            + "\", FunctionDescriptor.%s"
            + layouts
            + ")).invokeExact"
            + arguments()
            + ";";
    if (result == Kind.VOID) {
      return call.replace("%s", "ofVoid(");
    }
    String carrier = result.layout.equals("ADDRESS") ? "MemorySegment" : result.jna;
    return "var _ = (" + carrier + ") " + call.replace("%s", "of(" + result.layout + ", ");
  }

  private static Kind draw(List<Kind> kinds, Random random) {
    return kinds.get(random.nextInt(kinds.size()));
  }
}
