package muffin.core.bytecode;

import java.lang.classfile.attribute.StackMapFrameInfo.VerificationTypeInfo;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * What the verifier is told at each label. A variable keeps one type, and the stack is empty but
 * for a handler's exception, so that needs no analysis.
 */
final class StackMaps {
  private static final int SAME_WITH_EXCEPTION = 247;
  private static final int SAME = 251;
  private static final int FULL = 255;

  private final Pool pool;

  /** By slot, the constant of a variable's class, or else the negated tag of its primitive. */
  private final int[] types;

  StackMaps(Pool pool, int[] types) {
    this.pool = pool;
    this.types = types;
  }

  /** Writes the attribute, for labels in the order of their offsets. */
  void write(Bytes out, List<Label> labels) {
    Bytes frames = new Bytes();
    int count = 0;
    int offset = -1;
    BitSet previous = null;
    for (int i = 0; i < labels.size(); i++) {
      Label label = labels.get(i);
      // Of several at one place, the last knows every way there.
      if (i + 1 < labels.size() && labels.get(i + 1).offset == label.offset) {
        continue;
      }
      BitSet assigned = Objects.requireNonNull(label.assigned);
      if (assigned.equals(previous)) {
        frames.u1(label.catches ? SAME_WITH_EXCEPTION : SAME).u2(label.offset - offset - 1);
      } else {
        variables(frames.u1(FULL).u2(label.offset - offset - 1), assigned);
        frames.u2(label.catches ? 1 : 0);
      }
      if (label.catches) {
        frames.u1(VerificationTypeInfo.ITEM_OBJECT).u2(pool.type(Throwable.class));
      }
      previous = assigned;
      offset = label.offset;
      count++;
    }
    out.u2(pool.text("StackMapTable")).u4(frames.size + 2).u2(count).add(frames);
  }

  private void variables(Bytes frames, BitSet assigned) {
    int start = frames.u2(0).size;
    int count = 0;
    int slot = 0;
    for (int next = assigned.nextSetBit(0); next >= 0; next = assigned.nextSetBit(slot)) {
      for (; slot < next; slot++, count++) {
        frames.u1(VerificationTypeInfo.ITEM_TOP);
      }
      int type = types[slot];
      var _ = type > 0 ? frames.u1(VerificationTypeInfo.ITEM_OBJECT).u2(type) : frames.u1(-type);
      boolean isWide =
          type == -VerificationTypeInfo.ITEM_LONG || type == -VerificationTypeInfo.ITEM_DOUBLE;
      slot += isWide ? 2 : 1;
      count++;
    }
    frames.patch(start - 2, count);
  }
}
