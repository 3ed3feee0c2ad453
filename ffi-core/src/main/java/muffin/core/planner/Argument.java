package muffin.core.planner;

import muffin.api.CType;
import muffin.api.Serde;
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
    /** As the Java array itself, in a critical call. */
    IN_PLACE,
    /** Written to scratch, from where its pieces are loaded. */
    AGGREGATE
  }

  final Site site;
  final Site leaf;
  final String place;
  final Passing passing;

  /** The Java value. */
  final Value value;

  /** The Java value under its conversions. */
  Value converted = Value.NONE;

  /** What C gets: a carrier, a segment or the address of a buffer. */
  Value encoded = Value.NONE;

  Argument(Site site, String place, Value value, boolean mayBeInPlace) {
    this.site = site;
    this.leaf = site.leaf();
    this.place = place;
    this.value = value;
    this.passing = passing(leaf.type(), mayBeInPlace);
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
    if (leaf.serde() instanceof Serde.Segment || leaf.serde() instanceof Serde.Pointer<?>) {
      return Passing.SEGMENT;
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
