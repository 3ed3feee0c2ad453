package muffin.testkit.laws;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints bytes in rows, with carets under the offending ones. */
final class HexDump {
  private static final int ROW = 16;
  private static final int MAX_ROWS = 8;

  private HexDump() {}

  /**
   * The origin is the index that is shown as offset 0; what lies before it has a negative offset.
   */
  static String of(byte[] bytes, int origin, BitSet marked) {
    StringBuilder text = new StringBuilder();
    int first = Math.max(0, marked.nextSetBit(0) / ROW - 2) * ROW;
    int end = Math.min(bytes.length, first + MAX_ROWS * ROW);
    for (int row = first; row < end; row += ROW) {
      int to = Math.min(end, row + ROW);
      text.append("\n%5d  ".formatted(row - origin))
          .append(HexFormat.ofDelimiter(" ").formatHex(bytes, row, to));
      String carets =
          IntStream.range(row, to)
              .mapToObj(i -> marked.get(i) ? "^^ " : "   ")
              .collect(Collectors.joining())
              .stripTrailing();
      text.append(carets.isEmpty() ? "" : "\n       " + carets);
    }
    return text
        + (end < bytes.length ? "\n       and " + (bytes.length - end) + " more bytes" : "");
  }

  static BitSet differences(byte[] a, byte[] b) {
    BitSet different = new BitSet();
    for (int i = 0; i < a.length; i++) {
      different.set(i, i >= b.length || a[i] != b[i]);
    }
    return different;
  }

  static BitSet all(byte[] bytes) {
    return differences(bytes, new byte[0]);
  }

  static byte[] bytes(MemorySegment segment) {
    return segment.toArray(ValueLayout.JAVA_BYTE);
  }
}
