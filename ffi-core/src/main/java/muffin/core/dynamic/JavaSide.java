package muffin.core.dynamic;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.CallMapping;
import muffin.api.CallMapping.Operand;
import muffin.api.CallMapping.Source;
import muffin.api.Serde;

/**
 * The types of a function's Java parameters and result, which a convention makes differ from C's.
 */
record JavaSide(List<CType<?>> parameters, CType<?> result) {
  static JavaSide of(CFunction function) {
    CallMapping mapping = function.mapping().orElse(null);
    if (mapping == null) {
      return new JavaSide(function.parameters(), function.result());
    }
    MethodType type = mapping.methodType();
    List<CType<?>> parameters = new ArrayList<>();
    for (int i = 0; i < type.parameterCount(); i++) {
      Class<?> wanted = type.parameterType(i);
      int passed = mapping.parameters().indexOf(new Operand(Source.ARGUMENT, i, wanted));
      parameters.add(passed < 0 ? onlyJavas(wanted) : function.parameters().get(passed));
    }
    Operand returned = mapping.returned().orElse(null);
    if (returned == null) {
      return new JavaSide(parameters, CTypes.VOID);
    }
    int out = mapping.parameters().indexOf(returned);
    if (returned.source() == Source.OUT
        && function.parameters().get(out).serde() instanceof Serde.Cell<?> cell) {
      return new JavaSide(parameters, cell.target());
    }
    return new JavaSide(
        parameters,
        returned.source() == Source.RESULT
            ? mapping.results().get(returned.index())
            : onlyJavas(type.returnType()));
  }

  /** A type for a value that only a convention sees. Its class is all that is used of it. */
  private static CType<?> onlyJavas(Class<?> type) {
    return CTypes.SEGMENT
        .withName(type.getSimpleName())
        .map(
            MethodHandles.empty(MethodType.methodType(MemorySegment.class, type)),
            MethodHandles.empty(MethodType.methodType(type, MemorySegment.class)));
  }
}
