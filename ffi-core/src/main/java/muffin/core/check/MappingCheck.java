package muffin.core.check;

import java.util.HashSet;
import java.util.Set;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CallMapping;
import muffin.api.CallMapping.Operand;
import muffin.api.Usage;

/** Refuses a convention on a callback, unless it only folds lengths into their pointers. */
final class MappingCheck {
  private MappingCheck() {}

  static void upcall(CFunction function, CallMapping mapping) {
    Set<Integer> lengths = new HashSet<>();
    for (CType<?> type : function.parameters()) {
      if (type.usage().count().orElse(null) instanceof Usage.ParameterCount count) {
        lengths.add(count.index());
      }
    }
    Set<Operand> arguments = new HashSet<>();
    int folded = 0;
    for (int i = 0; i < mapping.parameters().size(); i++) {
      Operand operand = mapping.parameters().get(i);
      if (operand.source() == CallMapping.Source.ARGUMENT) {
        arguments.add(operand);
      } else if (operand.source() == CallMapping.Source.ACTION && lengths.contains(i)) {
        folded++;
      }
    }
    Operand returned = mapping.returned().orElse(null);
    if (arguments.size() != mapping.methodType().parameterCount()
        || arguments.size() + folded != mapping.parameters().size()
        || folded != mapping.actions().size()
        || mapping.results().size() != (returned == null ? 0 : 1)
        || (returned != null && returned.source() != CallMapping.Source.RESULT)) {
      throw Refusal.of(
          "a callback cannot have an out result, a check or any convention but a length. Declare its parameters and result as C has them, with a Ref for what it writes.");
    }
  }
}
