package muffin.api;

import java.util.AbstractList;
import java.util.List;

/**
 * C's parameters, with the mapping that fills them. A {@link CFunction}'s components are fixed, so
 * its list carries the mapping. A function that is made from any other list is C's own signature,
 * and so is still sound.
 */
final class MappedParameters extends AbstractList<CType<?>> {
  final CallMapping mapping;
  private final List<CType<?>> types;

  private MappedParameters(List<CType<?>> types, CallMapping mapping) {
    this.types = List.copyOf(types);
    this.mapping = mapping;
  }

  static List<CType<?>> of(List<CType<?>> types, CallMapping mapping) {
    return new MappedParameters(types, mapping);
  }

  /** Whether a function with this result can have the mapping. */
  boolean fits(CType<?> result) {
    return result.equals(mapping.results().isEmpty() ? CTypes.VOID : mapping.results().getFirst());
  }

  @Override
  public CType<?> get(int index) {
    return types.get(index);
  }

  @Override
  public int size() {
    return types.size();
  }
}
