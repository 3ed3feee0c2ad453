package muffin.types.std.convention;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import muffin.api.CallBuilder;
import muffin.api.CallMapping.Operand;
import muffin.api.spi.Convention;
import muffin.api.spi.FunctionRequest;
import muffin.api.spi.TypeRequest;
import muffin.types.std.CheckedBy;
import muffin.types.std.NeverNull;
import muffin.types.std.memory.Nulls;

/** {@link CheckedBy}: C's result goes to a method of the interface. */
public final class CheckedByConvention implements Convention {
  public CheckedByConvention() {}

  @Override
  public int order() {
    return 100;
  }

  @Override
  public void apply(FunctionRequest request) {
    CheckedBy checkedBy = request.take(CheckedBy.class).orElse(null);
    if (checkedBy == null) {
      return;
    }
    CallBuilder call = request.call();
    Method method = request.method();
    Method check = Checks.find(checkedBy.value(), method, request.owner());
    // Otherwise C's result is read once more, as the method declares it.
    boolean givesResult =
        call.returned().isEmpty()
            && (check.getReturnType() != void.class
                || method.getReturnType() == void.class
                || (method.getGenericReturnType() instanceof Class<?> plain
                    && plain == check.getParameterTypes()[0]));
    boolean returns = givesResult && method.getReturnType() != void.class;

    TypeRequest statusType = request.resultAs(check, givesResult);
    boolean neverNull =
        returns
            && !method.getReturnType().isPrimitive()
            && statusType.take(NeverNull.class).isPresent();
    Operand status = call.result(statusType.resolve());
    List<Operand> inputs = new ArrayList<>();
    if (!Modifier.isStatic(check.getModifiers())) {
      inputs.add(call.receiver(request.owner()));
    }
    inputs.add(status);
    for (int i = 1; i < check.getParameterCount(); i++) {
      inputs.add(Checks.input(check, i, method, call));
    }
    Operand checked = call.after(request.handle(check), inputs.toArray(new Operand[0]));
    if (returns) {
      Operand result = check.getReturnType() == void.class ? status : checked;
      if (neverNull) {
        Operand _ =
            call.after(
                Nulls.resultCheck(request.owner().getSimpleName() + "." + method.getName()),
                result);
      }
      call.returns(result);
    }
  }
}
