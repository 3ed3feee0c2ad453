package muffin.tests.differential;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import muffin.tests.differential.Data.Composite;
import muffin.tests.differential.Data.Member;

/** Constants that make any C compiler give away a layout, and the way to read them. */
final class LayoutProbes {
  private LayoutProbes() {}

  /** A bitfield has no {@code offsetof}, so it gets an object with just its lowest bit set. */
  static String source(Composite shape) {
    String type = CDeclarations.spell(shape);
    StringBuilder text = new StringBuilder();
    text.append(
        "const long long %s_size[] = {sizeof(%s), _Alignof(%2$s)};\n"
            .formatted(shape.name(), type));
    for (Member member : shape.members()) {
      if (!member.unnamed()) {
        String probe =
            member.isBitfield()
                ? "const %3$s %1$s_%2$s = {.%2$s = 1};\n"
                : "const long long %1$s_%2$s = __builtin_offsetof(%3$s, %2$s);\n";
        text.append(probe.formatted(shape.name(), member.name(), type));
      }
    }
    return text.toString();
  }

  @SuppressWarnings("restricted")
  static Layout read(Composite shape, Function<String, MemorySegment> symbols) {
    MemorySegment sizes = symbols.apply(shape.name() + "_size").reinterpret(2 * Long.BYTES);
    long size = sizes.getAtIndex(JAVA_LONG, 0);
    Map<String, Long> offsets = new TreeMap<>();
    for (Member member : shape.members()) {
      if (!member.unnamed()) {
        MemorySegment probe = symbols.apply(shape.name() + "_" + member.name());
        offsets.put(
            member.name(),
            member.isBitfield()
                ? BitSet.valueOf(probe.reinterpret(size).toArray(JAVA_BYTE)).nextSetBit(0)
                : probe.reinterpret(Long.BYTES).get(JAVA_LONG, 0) * Byte.SIZE);
      }
    }
    return new Layout(size, sizes.getAtIndex(JAVA_LONG, 1), offsets);
  }
}
