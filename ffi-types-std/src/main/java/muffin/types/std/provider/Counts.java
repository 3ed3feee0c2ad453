package muffin.types.std.provider;

import muffin.api.CType;
import muffin.api.Usage;
import muffin.api.annotation.CountedBy;
import muffin.api.spi.TypeRequest;
import org.jspecify.annotations.Nullable;

/** Reads {@link CountedBy}. */
final class Counts {
  private Counts() {}

  static Usage.@Nullable Count take(TypeRequest request) {
    CountedBy counted = request.take(CountedBy.class).orElse(null);
    if (counted == null) {
      return null;
    }
    if (counted.value().isEmpty() == (counted.parameter() < 0)) {
      throw new IllegalArgumentException(
          "@CountedBy names one sibling: @CountedBy(\"n\") in a record, or @CountedBy(parameter = 1) in a method");
    }
    return counted.value().isEmpty()
        ? new Usage.ParameterCount(counted.parameter())
        : new Usage.MemberCount(counted.value());
  }

  static CType<?> counted(CType<?> type, Usage.@Nullable Count count) {
    return count == null ? type : type.withUsage(type.usage().countedBy(count));
  }

  static void checkFlexible(TypeRequest request) {
    if (request.place() != TypeRequest.Place.MEMORY) {
      throw new IllegalArgumentException(
          "@Flexible applies to the last component of a record, or to a @Global. Leave it out for a pointer.");
    }
  }
}
