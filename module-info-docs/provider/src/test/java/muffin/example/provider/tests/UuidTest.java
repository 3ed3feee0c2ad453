package muffin.example.provider.tests;

import java.util.UUID;
import muffin.testkit.CTypeContract;
import muffin.testkit.TypeUnderTest;

class UuidTest extends CTypeContract<UUID> {
  @Override
  protected TypeUnderTest<UUID> describe() {
    return TypeUnderTest.of(UUID.class).spelled("unsigned char[16]");
  }
}
