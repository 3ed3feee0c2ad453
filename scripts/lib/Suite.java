import static org.junit.platform.engine.discovery.ClassNameFilter.includeClassNamePatterns;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectModule;
import static org.junit.platform.launcher.TagFilter.includeTags;

import java.io.PrintWriter;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/**
 * Runs the tests whose tags satisfy {@code muffin.tags}, in the classes whose names hold the regular
 * expression {@code test}.
 */
public final class Suite extends SummaryGeneratingListener {
  private long classStart;

  private Suite() {}

  public static void main(String[] arguments) {
    Suite suite = new Suite();
    String names = "(?=.*(" + System.getProperty("test", "") + ")).*(Test|Tests|Properties)";
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectModule("muffin.tests"))
                .filters(includeClassNamePatterns(names))
                .filters(includeTags(System.getProperty("muffin.tags")))
                .configurationParameter("jqwik.database", "")
                .configurationParameter("jqwik.reporting.onlyfailures", "true")
                .build(),
            suite);
    TestExecutionSummary summary = suite.getSummary();
    summary.printFailuresTo(new PrintWriter(System.out, true), 12);
    System.out.printf(
        "%d passed and %d failed on %s, Java %s%n",
        summary.getTestsSucceededCount(),
        summary.getTotalFailureCount(),
        System.getProperty("os.name"),
        Runtime.version());
    System.exit(summary.getTotalFailureCount() == 0 && summary.getTestsSucceededCount() > 0 ? 0 : 1);
  }

  @Override
  public void executionStarted(TestIdentifier test) {
    super.executionStarted(test);
    if (isClass(test)) {
      classStart = System.nanoTime();
    }
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    super.executionFinished(test, result);
    if (isClass(test)) {
      System.out.printf("%5.1f s %s%n", (System.nanoTime() - classStart) / 1e9, test.getDisplayName());
    }
  }

  private static boolean isClass(TestIdentifier test) {
    return test.getSource().orElse(null) instanceof ClassSource;
  }
}
