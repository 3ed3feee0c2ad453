import static org.junit.platform.engine.discovery.ClassNameFilter.includeClassNamePatterns;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectModule;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;
import static org.junit.platform.launcher.TagFilter.includeTags;

import java.io.PrintWriter;
import java.util.List;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/**
 * Runs the tests whose tags satisfy {@code muffin.tags}, in the classes whose names hold the regular
 * expression {@code test}, but for those that {@code muffin.leftOut} lists as {@code Class} or {@code
 * Class#method}.
 */
public final class Suite extends SummaryGeneratingListener {
  private static final String TESTS = "muffin.tests";

  private final List<String> leftOut = List.of(System.getProperty("muffin.leftOut", "").split(" "));
  private int leftOutCount;
  private long classStart;

  private Suite() {}

  public static void main(String[] arguments) {
    Suite suite = new Suite();
    String names = "(?=.*(" + System.getProperty("test", "") + ")).*(Test|Tests|Properties)";
    boolean isModule = ModuleLayer.boot().findModule(TESTS).isPresent();
    PostDiscoveryFilter listed = test -> FilterResult.includedIf(!suite.leavesOut(test));
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(isModule ? selectModule(TESTS) : selectPackage(TESTS))
                .filters(includeClassNamePatterns(names))
                .filters(includeTags(System.getProperty("muffin.tags")), listed)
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
    if (suite.leftOutCount > 0) {
      System.out.println(suite.leftOutCount + " test methods were left out");
    }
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
    // A run that is cut short never comes to its summary.
    result
        .getThrowable()
        .ifPresent(thrown -> System.out.printf("%s %s%n  %.300s%n", result.getStatus(), test.getUniqueId(), thrown));
    if (isClass(test)) {
      System.out.printf("%5.1f s %s%n", (System.nanoTime() - classStart) / 1e9, test.getDisplayName());
    }
  }

  private boolean leavesOut(TestDescriptor test) {
    if (!(test.getSource().orElse(null) instanceof MethodSource method)) {
      return false;
    }
    // The method may be inherited.
    String type =
        test.getParent().flatMap(TestDescriptor::getSource).orElse(null) instanceof ClassSource own
            ? own.getClassName().substring(TESTS.length() + 1)
            : method.getClassName().substring(TESTS.length() + 1);
    boolean isListed = leftOut.contains(type) || leftOut.contains(type + "#" + method.getMethodName());
    leftOutCount += isListed ? 1 : 0;
    return isListed;
  }

  private static boolean isClass(TestIdentifier test) {
    return test.getSource().orElse(null) instanceof ClassSource;
  }
}
