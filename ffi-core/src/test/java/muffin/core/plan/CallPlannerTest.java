package muffin.core.plan;

import static muffin.api.CTypes.INT;
import static muffin.api.CTypes.SEGMENT;
import static muffin.api.CTypes.VOID;
import static muffin.core.plan.CallPlan.Stage.CALL;
import static muffin.core.plan.CallPlan.Stage.CHECK_FAILURE;
import static muffin.core.plan.CallPlan.Stage.CLEAR_ERRNO;
import static muffin.core.plan.CallPlan.Stage.COPY_BACK;
import static muffin.core.plan.CallPlan.Stage.DECODE;
import static muffin.core.plan.CallPlan.Stage.ENCODE;
import static muffin.core.plan.CallPlan.Stage.HOLD;
import static muffin.core.plan.CallPlan.Stage.OPEN_SCRATCH;
import static muffin.core.plan.CallPlan.Stage.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Serde;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.Platform;
import muffin.core.plan.CallPlan.Argument;
import muffin.core.plan.CallPlan.Passing;
import org.junit.jupiter.api.Test;

/** Plans as data: nothing here is compiled or called. */
class CallPlannerTest {
  private static final CType<int[]> INTS = CTypes.buffer(int[].class, INT, Serde.Direction.IN_OUT);
  private static final CType<int[]> INTS_IN = CTypes.buffer(int[].class, INT, Serde.Direction.IN);

  @Test
  void aStageThatACallDoesNotNeedIsAbsent() {
    assertThat(plan(CFunction.of(VOID)).stages()).containsExactly(CALL);
    assertThat(plan(CFunction.of(INT, INT, INT)).stages()).containsExactly(ENCODE, CALL, DECODE);
  }

  @Test
  void mappedScalarsAndNativeMemoryNeedNoScratch() {
    CType<String> numeral = INT.mapInt(String.class, Integer::parseInt, Integer::toString);
    CallPlan plan = plan(CFunction.of(numeral, numeral, SEGMENT, CTypes.ptr(INT)));
    assertThat(plan.stages()).containsExactly(ENCODE, CALL, DECODE);
    assertThat(plan.arguments())
        .extracting(Argument::passing)
        .containsExactly(Passing.CARRIED, Passing.SEGMENT, Passing.SEGMENT);
  }

  @Test
  void onlyWhatCMayChangeIsCopiedBack() {
    assertThat(plan(CFunction.of(VOID, INTS_IN)).stages())
        .containsExactly(OPEN_SCRATCH, ENCODE, CALL, RELEASE);
    CallPlan plan = plan(CFunction.of(VOID, INTS_IN, INTS, CTypes.ref(INT)));
    assertThat(plan.stages()).containsExactly(OPEN_SCRATCH, ENCODE, CALL, COPY_BACK, RELEASE);
    assertThat(plan.arguments())
        .extracting(Argument::copiesBack)
        .containsExactly(false, true, true);
  }

  @Test
  void parametersThatMayBeOneObjectAreMarkedAsAliases() {
    CallPlan plan =
        plan(
            CFunction.of(
                VOID, INTS, CTypes.ref(INT), INTS, CTypes.ref(INT), CTypes.ref(CTypes.LONG)));
    assertThat(plan.arguments())
        .extracting(Argument::aliases)
        .containsExactly(List.of(), List.of(), List.of(0), List.of(1), List.of());
  }

  @Test
  void aSegmentInsideAStructIsHeldForTheCall() {
    CallPlan plan = plan(CFunction.of(VOID, struct(SEGMENT)));
    assertThat(plan.arguments().getFirst().passing()).isEqualTo(Passing.AGGREGATE);
    assertThat(plan.stages()).containsExactly(OPEN_SCRATCH, ENCODE, HOLD, CALL, RELEASE);
    assertThat(plan(CFunction.of(VOID, struct(INT))).has(HOLD)).isFalse();
  }

  @Test
  void errnoIsClearedBeforeTheCallAndCheckedOnlyIfAResultMeansFailure() {
    assertThat(plan(CFunction.of(INT).with(CFunction.Trait.SETS_ERRNO)).stages())
        .containsExactly(OPEN_SCRATCH, CLEAR_ERRNO, CALL, DECODE, RELEASE);
    assertThat(plan(CFunction.of(INT).withFailsWith(-1)).stages())
        .containsExactly(OPEN_SCRATCH, CLEAR_ERRNO, CALL, CHECK_FAILURE, DECODE, RELEASE);
  }

  @Test
  void aCriticalCallTakesAnArrayInPlaceUnlessAPointerIntoItCouldComeBack() {
    CallPlan inPlace = plan(CFunction.of(INT, INTS).with(CFunction.Trait.CRITICAL));
    assertThat(inPlace.arguments())
        .containsExactly(new Argument(INTS, Passing.IN_PLACE, false, List.of()));
    assertThat(inPlace.has(OPEN_SCRATCH)).isFalse();
    CallPlan copied = plan(CFunction.of(SEGMENT, INTS).with(CFunction.Trait.CRITICAL));
    assertThat(copied.arguments())
        .containsExactly(new Argument(INTS, Passing.CARRIED, true, List.of()));
  }

  @Test
  void equalFunctionsHaveEqualPlans() {
    assertThat(plan(CFunction.of(INT, INTS)))
        .isEqualTo(plan(CFunction.of(INT, INTS)))
        .isNotEqualTo(plan(CFunction.of(INT, INTS_IN)));
  }

  @Test
  void aFunctionThatCannotBeCalledIsRefusedWithEveryReason() {
    CFunction function = CFunction.of(CTypes.ref(INT), CTypes.array(int[].class, INT, 3), VOID);
    assertThatThrownBy(() -> plan(function))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(
            "parameter 1: C does not pass an array by value",
            "parameter 2: void has no value",
            "result: a Ref can only be a parameter");
  }

  private static CallPlan plan(CFunction function) {
    return new CallPlanner(TypeCheck.deep()).downcall(function);
  }

  private static CType<?> struct(CType<?> member) {
    return CTypes.struct("struct s", LayoutRules.of(Platform.current()))
        .member("m", member)
        .buildMap();
  }
}
