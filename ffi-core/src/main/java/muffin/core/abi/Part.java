package muffin.core.abi;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;

/** The bytes of an aggregate that one register holds. The layout tells the kind of register. */
record Part(long offset, ValueLayout layout) {

  /** The parts of bytes that go to general registers, eight to each. */
  static List<Part> ofIntegers(long size) {
    List<Part> parts = new ArrayList<>();
    for (long offset = 0; offset < size; offset += Long.BYTES) {
      parts.add(new Part(offset, Carriers.piece(size - offset, false)));
    }
    return parts;
  }

  static int countFloating(List<Part> parts) {
    int count = 0;
    for (Part part : parts) {
      count += part.isFloating() ? 1 : 0;
    }
    return count;
  }

  /** A result that comes back in registers. Several parts must lie side by side. */
  static Lowering.Result asResult(List<Part> parts) {
    if (parts.size() == 1) {
      return new Lowering.PieceResult(parts.getFirst().offset, parts.getFirst().layout);
    }
    // Equal widths leave no padding, which the linker would want spelled out.
    long width = parts.getFirst().layout.byteSize();
    MemoryLayout[] members = new MemoryLayout[parts.size()];
    for (int i = 0; i < members.length; i++) {
      members[i] = Carriers.piece(width, parts.get(i).isFloating());
    }
    return new Lowering.BlockResult(MemoryLayout.structLayout(members));
  }

  boolean isFloating() {
    return Carriers.isFloating(layout);
  }
}
