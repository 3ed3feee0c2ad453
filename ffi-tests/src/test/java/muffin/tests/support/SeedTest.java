package muffin.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import net.jqwik.api.Example;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

class SeedTest {
  private Optional<String> seed = Optional.empty();

  public static final class RecordSeed implements AroundPropertyHook {
    @Override
    public int aroundPropertyProximity() {
      return 10; // Inside the hook that sets the seed.
    }

    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      ((SeedTest) context.testInstance()).seed = context.attributes().seed();
      return property.execute();
    }
  }

  @Example
  @AddLifecycleHook(RecordSeed.class)
  void aPropertyGetsTheSeedOfTheBuild() {
    assertThat(seed.orElse("random")).isEqualTo(System.getProperty("muffin.seed"));
  }
}
