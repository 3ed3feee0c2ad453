package muffin.testkit;

import java.util.Optional;
import muffin.testkit.laws.BrokenLaw;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.opentest4j.TestAbortedException;

/**
 * Skips a law that has nothing to check, seeds it from {@code muffin.seed}, and puts the seed in
 * its failure.
 */
final class LawHook implements AroundPropertyHook {
  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
    Optional<String> reasonToSkip = Optional.empty();
    if (context.testInstance() instanceof CTypeContract<?> contract
        && context.targetMethod().getDeclaringClass() == CTypeContract.class) {
      reasonToSkip = contract.reasonToSkip(context.targetMethod().getName());
      if (contract.derivesValues()) { // These have only three edge cases, so all can be tried.
        context.attributes().setEdgeCases(EdgeCasesMode.FIRST);
      }
    }
    String wanted = System.getProperty("muffin.seed", "random");
    if (!wanted.equals("random") && context.attributes().seed().isEmpty()) {
      context.attributes().setSeed(wanted);
    }
    PropertyExecutionResult result = property.execute();
    if (result.seed().isPresent() && result.throwable().orElse(null) instanceof BrokenLaw broken) {
      String seed = result.seed().get();
      return result.mapToFailed(
          new AssertionError(
              broken.getMessage()
                  + "\n  seed:  "
                  + seed
                  + " (run again with -Dmuffin.seed="
                  + seed
                  + ")",
              broken.getCause()));
    }
    return reasonToSkip.isPresent() && result.status() == PropertyExecutionResult.Status.SUCCESSFUL
        ? result.mapTo(
            PropertyExecutionResult.Status.ABORTED, new TestAbortedException(reasonToSkip.get()))
        : result;
  }
}
