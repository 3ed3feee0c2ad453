package muffin.example.provider.tests;

import java.net.Inet4Address;
import muffin.testkit.CTypeContract;
import muffin.testkit.TypeUnderTest;

class Inet4AddressTest extends CTypeContract<Inet4Address> {
  @Override
  protected TypeUnderTest<Inet4Address> describe() {
    return TypeUnderTest.of(Inet4Address.class).spelled("struct in_addr", "netinet/in.h");
  }
}
