package muffin.example.provider.tests;

import java.time.Instant;
import muffin.testkit.CTypeContract;
import muffin.testkit.TypeUnderTest;
import net.jqwik.api.Arbitraries;

class InstantTest extends CTypeContract<Instant> {
  @Override
  protected TypeUnderTest<Instant> describe() {
    var seconds =
        Arbitraries.longs().between(Instant.MIN.getEpochSecond(), Instant.MAX.getEpochSecond());
    var nanos = Arbitraries.integers().between(0, 999_999_999);
    return TypeUnderTest.of(Instant.class)
        .values(seconds.flatMap(second -> nanos.map(nano -> Instant.ofEpochSecond(second, nano))))
        .spelled("struct timespec", "time.h");
  }
}
