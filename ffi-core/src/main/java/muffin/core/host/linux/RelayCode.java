package muffin.core.host.linux;

import java.util.HexFormat;

/** The relays for a result in two registers, assembled from {@code src/main/asm/relay-x86_64.s}. */
final class RelayCode {
  static final long ROUTINE_SIZE = 32;

  private static final String ROUTINES =
      """
      50ff542410488b4c24184889014889510858c300000000000000000000000000\
      50ff542410488b4c2418488901660fd6410858c3000000000000000000000000\
      50ff542410488b4c2418660fd6014889410858c3000000000000000000000000\
      50ff542410488b4c2418660fd601660fd6490858c3\
      """;

  private RelayCode() {}

  static byte[] routines() {
    return HexFormat.of().parseHex(ROUTINES);
  }
}
