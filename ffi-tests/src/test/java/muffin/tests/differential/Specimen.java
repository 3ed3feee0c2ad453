package muffin.tests.differential;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import muffin.tests.differential.Data.Composite;
import muffin.tests.differential.Data.Member;

/**
 * A generated type, two values of it, and functions that pass them in every way.
 *
 * <p>The functions that take it have one list of arguments: a first value, while registers are
 * free; a crowd of scalars that uses them up; a second value; and scalars that show what it left
 * behind.
 */
record Specimen(
    Composite shape, Sample first, Sample second, Crowd crowd, List<Argument> arguments) {

  /** A scalar with its value, or else one of the two samples. */
  record Argument(Data type, Object value, String c) {
    static Argument of(Scalar scalar, RandomGenerator random) {
      Scalar.Value value = scalar.sample(random, Member.WHOLE);
      return new Argument(scalar, value.java(), value.c());
    }

    static String each(
        List<Argument> list, String separator, BiFunction<Argument, Integer, String> text) {
      return IntStream.range(0, list.size())
          .mapToObj(i -> text.apply(list.get(i), i))
          .collect(joining(separator));
    }
  }

  static Specimen number(int number) {
    Generator generator = new Generator(number, Generator.Odds.MIXED);
    Composite shape = generator.shape();
    RandomGenerator random = generator.random();
    Sample first = Sample.of(shape, random);
    Sample second = Sample.of(shape, random);
    Crowd crowd = Crowd.ALL.get(random.nextInt(Crowd.ALL.size()));
    List<Argument> arguments = new ArrayList<>();
    arguments.add(new Argument(shape, first, shape.name() + "_first"));
    arguments.addAll(crowd.arguments());
    arguments.add(new Argument(shape, second, shape.name() + "_second"));
    arguments.add(Argument.of(Scalar.INT, random));
    arguments.add(Argument.of(Scalar.DOUBLE, random));
    return new Specimen(shape, first, second, crowd, arguments);
  }

  String name() {
    return shape.name();
  }

  /** The arguments of the functions that return the type. */
  List<Argument> scalars() {
    return crowd.arguments();
  }

  /**
   * A function that checks its arguments gives a mask of what is wrong: 1 for the first value, 2
   * for the crowd, 4 for the second value and 8 for what follows.
   */
  String c() {
    String template =
        """
        const $T $_first = $FIRST;
        const $T $_second = $SECOND;
        static int $_differ(const $T *a, const $T *b) { return $DIFFER; }
        int $_take($T first, $PARAMETERS, $T second, int i, double d) {
          return $_differ(&first, &$_first) | $CROWD_wrong($NAMES) << 1
              | $_differ(&second, &$_second) << 2 | (i != $INT || d != $DOUBLE) << 3;
        }
        int $_vary(int named, ...) {
          va_list list;
          va_start(list, named);
          $T first = va_arg(list, $T);
          int wrong = $CROWD_read(&list) << 1;
          $T second = va_arg(list, $T);
          wrong |= read_last(&list, $INT, $DOUBLE) << 3;
          va_end(list);
          return wrong | $_differ(&first, &$_first) | $_differ(&second, &$_second) << 2;
        }
        int $_call(__typeof__($_take) *callback) { return callback($ARGUMENTS); }
        int $_list(int (*callback)(va_list)) { return as_list(callback, $ARGUMENTS); }
        $T $_give($PARAMETERS) { return *($CROWD_wrong($NAMES) ? &$_second : &$_first); }
        int $_fetch(__typeof__($_give) *callback) {
          $T result = callback($VALUES);
          return $_differ(&result, &$_first);
        }
        """;
    return CDeclarations.define(shape)
        + LayoutProbes.source(shape)
        + template
            .replace("$T", CDeclarations.spell(shape))
            .replace("$_", name() + "_")
            .replace("$FIRST", first.initializer())
            .replace("$SECOND", second.initializer())
            .replace(
                "$DIFFER",
                first.leaves().stream()
                    .map(leaf -> " | ((*a)%s != (*b)%<s)".formatted(leaf.path()))
                    .collect(joining("", "0", "")))
            .replace("$CROWD", crowd.name())
            .replace(
                "$PARAMETERS",
                Argument.each(scalars(), ", ", (a, i) -> CDeclarations.spell(a.type()) + " a" + i))
            .replace("$NAMES", Argument.each(scalars(), ", ", (_, i) -> "a" + i))
            .replace("$VALUES", Argument.each(scalars(), ", ", (a, _) -> a.c()))
            .replace("$ARGUMENTS", Argument.each(arguments, ", ", (a, _) -> a.c()))
            .replace("$INT", arguments.get(arguments.size() - 2).c())
            .replace("$DOUBLE", arguments.getLast().c());
  }

  /** Arguments and results are bound apart, since one may be refused and the other not. */
  String java() {
    String template =
        """
        final class $_Type extends TypeOf<$T> {}
        interface $_Taker { int take(%1$s); }
        interface $_Giver { $T give(%2$s); }
        interface $_Arguments {
          int $_take(%1$s);
          @Variadic(1) int $_vary(int named, %1$s);
          int $_call($_Taker callback);
          int $_list(java.util.function.ToIntFunction<muffin.core.VaList> callback);
        }
        interface $_Results {
          $T $_give(%2$s);
          int $_fetch($_Giver callback);
        }
        """;
    return JavaDeclarations.define(shape)
        + template
            .replace("$T", JavaDeclarations.spell(shape))
            .replace("$_", name() + "_")
            .formatted(javaParameters(arguments), javaParameters(scalars()));
  }

  private static String javaParameters(List<Argument> list) {
    return Argument.each(list, ", ", (a, i) -> JavaDeclarations.spell(a.type()) + " a" + i);
  }
}
