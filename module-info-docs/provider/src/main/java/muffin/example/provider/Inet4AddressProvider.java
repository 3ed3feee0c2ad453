package muffin.example.provider;

import java.lang.invoke.MethodHandles;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.annotation.C;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;

/** An Inet4Address as {@code struct in_addr}, which is in network byte order. */
public final class Inet4AddressProvider implements TypeProvider {
  @C("struct in_addr")
  private record InAddr(@C("uint32_t") int s_addr) {}

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != Inet4Address.class) {
      return Optional.empty();
    }
    CType<InAddr> inAddr =
        request.resolve(InAddr.class, MethodHandles.lookup()).withOrder(ByteOrder.BIG_ENDIAN);
    return Optional.of(
        inAddr.map(Inet4Address.class, Inet4AddressProvider::toC, Inet4AddressProvider::fromC));
  }

  private static InAddr toC(Inet4Address address) {
    return new InAddr(ByteBuffer.wrap(address.getAddress()).getInt());
  }

  private static Inet4Address fromC(InAddr address) {
    try {
      return (Inet4Address)
          InetAddress.getByAddress(ByteBuffer.allocate(4).putInt(address.s_addr()).array());
    } catch (UnknownHostException e) {
      throw new AssertionError("four bytes are always an address", e);
    }
  }
}
