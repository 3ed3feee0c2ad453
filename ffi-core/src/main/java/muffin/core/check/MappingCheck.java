package muffin.core.check;

import java.util.HashSet;
import java.util.Set;
import muffin.api.CallMapping;
import muffin.api.CallMapping.Operand;
import muffin.api.CallMapping.Source;

/** Refuses a convention on a callback, unless it only folds lengths into their pointers. */
final class MappingCheck {
  private MappingCheck() {}

  static void upcall(CallMapping mapping) {
    Operand returned = mapping.returned().orElse(null);
    boolean fits =
        mapping.actions().isEmpty()
            && mapping.results().size() == (returned == null ? 0 : 1)
            && (returned == null || returned.source() == Source.RESULT);
    Set<Operand> arguments = new HashSet<>();
    for (Operand operand : mapping.parameters()) {
      fits &=
          operand.source() == Source.ARGUMENT
              ? arguments.add(operand)
              : operand.source() == Source.LENGTH;
    }
    if (!fits || arguments.size() != mapping.methodType().parameterCount()) {
      throw Refusal.of(
          "a callback cannot have an out result, a check or any convention but a length. Declare its parameters and result as C has them, with a Ref for what it writes.");
    }
  }
}
