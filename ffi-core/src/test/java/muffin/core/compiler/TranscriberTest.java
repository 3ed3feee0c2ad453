package muffin.core.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import muffin.core.link.Symbols;
import muffin.core.plan.Plan;
import muffin.core.plan.PlanBuilder;
import muffin.core.plan.Routine;
import muffin.core.plan.Value;
import org.junit.jupiter.api.Test;

/** The corners of the class file format, which the JVM's verifier judges. */
class TranscriberTest {
  private static final List<Class<?>> PRIMITIVES =
      List.of(
          byte.class, short.class, char.class, int.class, long.class, float.class, double.class);

  @Test
  void everyPrimitiveConvertsToEveryOtherAsACastDoes() throws Throwable {
    for (Class<?> from : PRIMITIVES) {
      for (Class<?> to : PRIMITIVES) {
        MethodType type = MethodType.methodType(to, from);
        PlanBuilder steps = new PlanBuilder("convert", type);
        MethodHandle cast = MethodHandles.explicitCastArguments(MethodHandles.identity(from), type);
        MethodType ofLong = MethodType.methodType(Object.class, long.class);
        MethodHandle compiled = link(steps.finish(steps.parameter(0)));
        for (long value : new long[] {0, -1, 200, 70_000, 0x1_8000_8081L}) {
          assertThat(MethodHandles.explicitCastArguments(compiled, ofLong).invoke(value))
              .as("%d as %s", value, type)
              .isEqualTo(MethodHandles.explicitCastArguments(cast, ofLong).invoke(value));
        }
      }
    }
  }

  @Test
  void everyNumberIsLoadedAsItself() throws Throwable {
    for (Class<?> type : PRIMITIVES.subList(3, 7)) {
      for (int number :
          new int[] {-32769, -32768, -129, -128, -2, -1, 0, 1, 2, 5, 6, 127, 128, 32767, 32768}) {
        PlanBuilder steps = new PlanBuilder("number", MethodType.methodType(type));
        Number loaded = (Number) link(steps.finish(new Value.Literal(type, number))).invoke();
        assertThat(loaded.doubleValue()).as("%s", type).isEqualTo(number);
      }
    }
  }

  @Test
  void anyTextIsLoadedAsItself() throws Throwable {
    for (String text : List.of("", "what?", "a\0b", "ü€😀", "\uD800", "x".repeat(65_535))) {
      assertThat((Object) link(returning(text)).invoke()).isEqualTo(text);
    }
    assertThatThrownBy(() -> link(returning("x".repeat(65_536))))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aJumpMaySpanMoreThan32KiBAndVariablesMayBeMany() throws Throwable {
    Plan plan = counting(3_000);
    MethodHandle count = link(plan);
    assertThat((long) count.invoke(0, new long[] {7})).isZero();
    assertThat((long) count.invoke(2, new long[] {7, 1})).isEqualTo(3_001);
    assertThat((long) count.invoke(2, new long[] {7})).as("an exception").isEqualTo(-1);
    List<CodeElement> code =
        ClassFile.of()
            .parse(ClassMaker.of(plan, Object.class).assemble("Far", null))
            .methods()
            .getFirst()
            .code()
            .orElseThrow()
            .elementList();
    assertThat(code)
        .anyMatch(it -> it instanceof BranchInstruction jump && jump.opcode() == Opcode.GOTO_W);
  }

  @Test
  void aMethodOfMoreThan64KiBIsRefused() {
    assertThatThrownBy(() -> link(counting(10_000)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("bytes of code");
  }

  @Test
  void stepsThatNothingReachesAreLeftOut() {
    PlanBuilder steps = new PlanBuilder("dead", MethodType.methodType(int.class));
    steps.at("Place.one");
    steps.raise(steps.run(Routine.BAD_ARGUMENT, Value.of("no")));
    steps.end();
    steps.attempt();
    steps.run(Routine.THROW_PENDING);
    steps.rescue();
    steps.end();
    assertThatThrownBy(link(steps.finish(Value.ofInt(1)))::invoke).hasMessage("Place.one: no");
  }

  /** Adds one so many times to the last element that is asked for, each time in a new variable. */
  private static Plan counting(int additions) {
    PlanBuilder steps =
        new PlanBuilder("count", MethodType.methodType(long.class, int.class, long[].class));
    Value.Variable sum = steps.variable(long.class);
    steps.attempt();
    Value next = steps.element(steps.parameter(1), long[].class, steps.repeat(steps.parameter(0)));
    for (int i = 0; i < additions; i++) {
      next = steps.convert(steps.convert(Value.plus(next, 1), int.class), long.class);
    }
    steps.set(sum, next);
    steps.end();
    steps.rescue();
    steps.set(sum, Value.of(-1));
    steps.end();
    return steps.finish(sum);
  }

  private static Plan returning(String text) {
    return new PlanBuilder("text", MethodType.methodType(Object.class)).finish(Value.of(text));
  }

  private static MethodHandle link(Plan plan) {
    return new Symbols(plan).link(plan, Object.class);
  }
}
