package muffin.testkit;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import muffin.api.CTypes;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Event;

/**
 * Runs the whole contract on a type, as jqwik would, and gives the outcome of each law by its
 * number.
 */
record Verdicts(Map<Integer, TestExecutionResult> byLaw) {
  private static final ScopedValue<TypeUnderTest<?>> TYPE = ScopedValue.newInstance();

  /** The contract of the type in scope; of {@code int} if a scan of the package finds it. */
  static final class Contract extends CTypeContract<Object> {
    @Override
    @SuppressWarnings("unchecked") // The laws only hand a type its own values.
    protected TypeUnderTest<Object> describe() {
      return (TypeUnderTest<Object>) TYPE.orElse(TypeUnderTest.of(CTypes.INT));
    }
  }

  static {
    // The tests are patched into muffin.testkit, which does not read it.
    ModuleLayer.boot()
        .findModule("org.junit.platform.engine")
        .ifPresent(Verdicts.class.getModule()::addReads);
  }

  static Verdicts on(TypeUnderTest<?> type) {
    List<Event> events =
        ScopedValue.where(TYPE, type)
            .call(() ->
                EngineTestKit.engine("jqwik")
                    .configurationParameter("jqwik.database", "")
                    .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                    .selectors(selectClass(Contract.class))
                    .execute()
                    .testEvents()
                    .finished()
                    .list());
    Map<Integer, TestExecutionResult> byLaw = new TreeMap<>();
    for (Event event : events) {
      byLaw.put(
          Integer.valueOf(event.getTestDescriptor().getDisplayName().substring(3, 5)),
          event.getRequiredPayload(TestExecutionResult.class));
    }
    return new Verdicts(byLaw);
  }

  List<Integer> broken() {
    return with(TestExecutionResult.Status.FAILED);
  }

  List<Integer> skipped() {
    return with(TestExecutionResult.Status.ABORTED);
  }

  String message(int law) {
    return byLaw
        .get(law)
        .getThrowable()
        .orElseThrow(() -> new AssertionError("law " + law + " holds"))
        .getMessage();
  }

  private List<Integer> with(TestExecutionResult.Status status) {
    return byLaw.keySet().stream().filter(law -> byLaw.get(law).getStatus() == status).toList();
  }
}
