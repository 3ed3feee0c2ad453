package muffin.example.provider.tests;

import java.time.Duration;
import muffin.testkit.CTypeContract;
import muffin.testkit.TypeUnderTest;

class DurationTest extends CTypeContract<Duration> {
  @Override
  protected TypeUnderTest<Duration> describe() {
    return TypeUnderTest.of(Duration.class).spelled("struct timespec", "time.h");
  }
}
