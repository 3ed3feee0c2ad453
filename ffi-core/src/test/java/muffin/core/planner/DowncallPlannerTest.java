package muffin.core.planner;

import static muffin.api.CTypes.INT;
import static muffin.api.CTypes.SEGMENT;
import static muffin.api.CTypes.VOID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Serde;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.Platform;
import muffin.core.check.FunctionCheck;
import muffin.core.check.Refusal;
import muffin.core.check.TypeCheck;
import muffin.core.plan.Plan;
import muffin.core.plan.Routine;
import muffin.core.plan.Step;
import org.junit.jupiter.api.Test;

/** Plans as data: nothing here is compiled or called. */
class DowncallPlannerTest {
  private static final CType<int[]> INTS = CTypes.buffer(int[].class, INT, Serde.Direction.IN_OUT);
  private static final CType<int[]> INTS_IN = CTypes.buffer(int[].class, INT, Serde.Direction.IN);

  @Test
  void aCallOfNumbersIsTheCallAlone() {
    assertThat(routines(CFunction.of(INT, INT, INT)))
        .containsExactly(Routine.TARGET, Routine.CALL_WITH_FEW, Routine.THROW_PENDING);
  }

  @Test
  void mappedScalarsAndNativeMemoryNeedNoScratch() {
    CType<String> numeral = INT.mapInt(String.class, Integer::parseInt, Integer::toString);
    assertThat(routines(CFunction.of(numeral, numeral, SEGMENT, CTypes.ptr(INT))))
        .doesNotContain(Routine.OPEN_FRAME);
  }

  @Test
  void onlyWhatCMayChangeIsCopiedBack() {
    assertThat(routines(CFunction.of(VOID, INTS_IN)))
        .containsSubsequence(Routine.OPEN_FRAME, Routine.COPY_ARRAY_IN, Routine.CLOSE_FRAME)
        .doesNotContain(Routine.COPY_ARRAY_BACK);
    assertThat(routines(CFunction.of(VOID, INTS_IN, INTS, CTypes.ref(INT))))
        .containsOnlyOnce(Routine.COPY_ARRAY_BACK, Routine.SET_REF)
        .containsSubsequence(Routine.COPY_ARRAY_BACK, Routine.THROW_DEFERRED, Routine.CLOSE_FRAME);
  }

  @Test
  void errnoIsClearedBeforeTheCallAndCheckedOnlyIfAResultMeansFailure() {
    // No relay can clear it for a function that has arguments on the stack.
    CFunction wide = CFunction.of(INT, INT, INT, INT, INT, INT, INT, INT, INT, INT);
    assertThat(routines(wide.with(CFunction.Trait.SETS_ERRNO)))
        .containsSubsequence(Routine.CLEAR_ERRNO, Routine.KEEP_ERRNO)
        .doesNotContain(Routine.FAIL_WITH_ERRNO);
    assertThat(routines(wide.withFailsWith(-1)))
        .containsSubsequence(Routine.CLEAR_ERRNO, Routine.KEEP_ERRNO, Routine.FAIL_WITH_ERRNO);
  }

  @Test
  void aCriticalCallTakesAnArrayInPlaceUnlessAPointerIntoItCouldComeBack() {
    assertThat(routines(CFunction.of(INT, INTS).with(CFunction.Trait.CRITICAL)))
        .contains(Routine.IN_PLACE)
        .doesNotContain(Routine.OPEN_FRAME);
    assertThat(routines(CFunction.of(SEGMENT, INTS).with(CFunction.Trait.CRITICAL)))
        .contains(Routine.COPY_ARRAY_BACK)
        .doesNotContain(Routine.IN_PLACE);
  }

  @Test
  void callsInRegistersShareAFewOfTheLinkersShapes() {
    assertThat(routines(CFunction.of(VOID, CTypes.BYTE, INTS_IN))).contains(Routine.CALL_WITH_FEW);
    assertThat(routines(CFunction.of(CTypes.DOUBLE))).contains(Routine.CALL_WITH_FEW);
    assertThat(routines(CFunction.of(INT, CTypes.DOUBLE, INT))).contains(Routine.CALL_WITH_MANY);
    assertThat(plan(CFunction.of(INT).with(CFunction.Trait.CRITICAL)).toString())
        .contains("<downcall long(long, long, long) critical>");
  }

  @Test
  void aPlanNamesAConversionAndDoesNotHoldIt() {
    CType<String> decimal = INT.mapInt(String.class, Integer::parseInt, Integer::toString);
    CType<String> hex = INT.mapInt(String.class, Integer::decode, Integer::toHexString);
    CFunction function = CFunction.of(VOID, struct(hex));

    assertThat(plan(function))
        .isEqualTo(plan(CFunction.of(VOID, struct(decimal))))
        .isNotEqualTo(plan(CFunction.of(VOID, struct(INT))))
        .asString()
        .contains("call <to c parameter 1/field 1>");
    assertThat(Site.find(function, "parameter 1/field 1").type()).isSameAs(hex);
  }

  @Test
  void aRefusalHasEveryReasonAndItsPlaceAsData() {
    CFunction function =
        CFunction.of(CTypes.ref(INT), CTypes.array(int[].class, INT, 3), struct(INTS));
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> plan(function));

    assertThat(refusal.problems())
        .extracting(Refusal.Problem::place)
        .containsExactly(
            List.of(new Refusal.Parameter(0)),
            List.of(new Refusal.Parameter(1), new Refusal.Member("m")),
            List.of(new Refusal.Result()));
    assertThat(refusal).hasMessageContaining("parameter 1: C does not pass an array by value");
  }

  @Test
  void everyRoutineIsOnePublicMethod() {
    for (Routine routine : Routine.values()) {
      assertThat(routine.invocation(long.class).owner).isPublic();
    }
    assertThatThrownBy(() -> Routine.SWAP.invocation(byte.class))
        .isInstanceOf(NoSuchMethodError.class);
  }

  private static Plan plan(CFunction function) {
    new FunctionCheck(TypeCheck.deep()).downcall(function);
    return DowncallPlanner.plan(
        function,
        FunctionCheck.lower(function, false),
        "f",
        DowncallPlanner.Target.PERMANENT,
        function.methodType().erase());
  }

  private static List<Routine> routines(CFunction function) {
    List<Routine> routines = new ArrayList<>();
    collect(plan(function).steps(), routines);
    return routines;
  }

  private static void collect(List<Step> steps, List<Routine> routines) {
    for (Step step : steps) {
      if (step instanceof Step.Run run) {
        routines.add(run.routine());
      }
      List<List<Step>> bodies =
          switch (step) {
            case Step.Branch it -> List.of(it.same(), it.different());
            case Step.Repeat it -> List.of(it.body());
            case Step.At it -> List.of(it.body());
            case Step.Rescue it -> List.of(it.body(), it.handler());
            case Step.OnExit it -> List.of(it.body(), it.exit());
            default -> List.of();
          };
      bodies.forEach(body -> collect(body, routines));
    }
  }

  private static CType<?> struct(CType<?> member) {
    return CTypes.struct("struct s", LayoutRules.of(Platform.current()))
        .member("m", member)
        .buildMap();
  }
}
