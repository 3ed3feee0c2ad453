package muffin.core.planner;

import java.util.ArrayList;
import java.util.List;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CallMapping;
import muffin.api.Serde;
import muffin.core.abi.Lowering;
import muffin.core.plan.Value;
import muffin.core.type.Types;

/** One parameter of a downcall, and what it has become so far. */
final class Argument {
  /** How a parameter reaches C. */
  enum Passing {
    /** Converted to one primitive, which may be the address of a copy. */
    CARRIED,
    /** As a segment, which the linker keeps open. */
    SEGMENT,
    /** As the address of a handle, which the plan itself holds. */
    HANDLE,
    /** As a pointer to zeros, for which Java has no argument. */
    OUT,
    /** As the Java array itself, in a critical call. */
    IN_PLACE,
    /** As the members of a struct, each of which is one of its pieces. */
    WORDS,
    /** Written to scratch, from where its pieces are loaded. */
    AGGREGATE
  }

  final Site site;
  final Site leaf;
  final String place;
  final Passing passing;

  /** The Java value; none for an out parameter. */
  final Value value;

  /** The Java value under its conversions. */
  Value converted = Value.NONE;

  /** What C gets: a carrier, a segment or the address of a buffer. */
  Value encoded = Value.NONE;

  /** The carriers of its members, if it passes as those. */
  final List<Value> words = new ArrayList<>();

  Argument(Site site, String place, Value value, boolean mayBeInPlace, boolean isWords) {
    this.site = site;
    this.leaf = site.leaf();
    this.place = place;
    this.value = value;
    this.passing =
        value.type() == void.class
            ? Passing.OUT
            : isWords ? Passing.WORDS : passing(leaf.type(), mayBeInPlace);
  }

  /** Whether one of C's parameters is a struct of numbers that the ABI passes one by one. */
  static boolean isWords(CFunction function, Lowering lowering, int index) {
    CType<?> leaf = Types.leaf(function.parameters().get(index));
    if (!(leaf.serde() instanceof Serde.Struct<?> struct)
        || leaf.size() != (long) struct.parts().size() * Long.BYTES) {
      return false;
    }
    int found = 0;
    for (Lowering.Slot slot : lowering.slots()) {
      if (slot instanceof Lowering.Piece piece && piece.parameter() == index) {
        Serde.Part part = struct.parts().get((int) piece.offset() / Long.BYTES);
        boolean isWhole =
            Types.leaf(part.type()).serde() instanceof Serde.Scalar<?>
                && !part.member().declaration().isBitfield()
                && part.member().offset() == piece.offset()
                && part.type().size() == Long.BYTES
                && Types.carrier(part.type()) == piece.layout().carrier();
        if (!isWhole) {
          return false;
        }
        found++;
      }
    }
    return found > 0 && found == struct.parts().size();
  }

  /** Whether one of C's parameters is one of Java's. */
  static boolean isJavas(CFunction function, int index) {
    return function.mapping().isEmpty()
        || function.mapping().get().parameters().get(index).source() == CallMapping.Source.ARGUMENT;
  }

  static boolean isLength(CFunction function, int index) {
    return function.mapping().isPresent()
        && function.mapping().get().parameters().get(index).source() == CallMapping.Source.LENGTH;
  }

  /** What messages call one of C's parameters: as Java knows it. */
  static String placeOf(String name, CFunction function, int index) {
    int argument = Types.argumentAt(function, index);
    if (argument < 0) {
      return name + ", C's parameter " + (index + 1);
    }
    String place = name + ", parameter " + (argument + 1);
    if (isJavas(function, index)) {
      return place;
    }
    if (isLength(function, index)) {
      return place + ", its length";
    }
    return place + ", as C's parameter " + (index + 1);
  }

  CType<?> type() {
    return site.type();
  }

  boolean isCopied() {
    return passing == Passing.AGGREGATE
        || (passing == Passing.CARRIED && Types.needsFrameToWrite(type()));
  }

  boolean copiesBack() {
    return isCopied() && Types.copiesBack(type());
  }

  private static Passing passing(CType<?> leaf, boolean mayBeInPlace) {
    if (leaf.serde() instanceof Serde.Segment
        || leaf.serde() instanceof Serde.Pointer<?>
        || leaf.serde() instanceof Serde.NativeOrCopied<?>) {
      return Passing.SEGMENT;
    }
    if (leaf.serde() instanceof Serde.HeldHandle<?> handle && !handle.isConsumed()) {
      return Passing.HANDLE;
    }
    if (mayBeInPlace
        && leaf.serde() instanceof Serde.Buffered<?> buffered
        && !buffered.isTerminated()) {
      CType<?> element = buffered.element().type();
      if (Types.bulkLayout(element, leaf.javaType()) != null
          && !Types.isSwapped(element)
          && element.alignment() <= element.size()) {
        return Passing.IN_PLACE;
      }
    }
    return Types.isCarried(leaf) ? Passing.CARRIED : Passing.AGGREGATE;
  }
}
