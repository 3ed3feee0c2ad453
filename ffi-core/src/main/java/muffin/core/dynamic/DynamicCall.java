package muffin.core.dynamic;

import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.List;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.core.runtime.Failures;
import muffin.core.spec.SymbolSpec;
import org.jspecify.annotations.Nullable;

/** Calls an entry's handle with a dynamic language's values. */
public final class DynamicCall {
  private DynamicCall() {}

  public static @Nullable Object call(
      String place, SymbolSpec entry, MethodHandle handle, @Nullable Object[] given) {
    CFunction function = signatureOf(entry);
    JavaSide types = JavaSide.of(function);
    List<CType<?>> parameters = types.parameters();
    int count = parameters.size();
    boolean isOpenEnded = function.traits().contains(CFunction.Trait.OPEN_ENDED);
    if (given.length < count || (given.length > count && !isOpenEnded)) {
      throw new IllegalArgumentException(
          place
              + " takes "
              + (isOpenEnded ? "at least " : "")
              + count
              + (count == 1 ? " argument" : " arguments")
              + ", not "
              + given.length);
    }
    Coercion coercion = Coercion.ofCall();
    @Nullable Object[] exact = new Object[isOpenEnded ? count + 1 : count];
    for (int i = 0; i < count; i++) {
      exact[i] = coercion.toC(parameters.get(i), given[i], place + ", parameter " + (i + 1));
    }
    if (isOpenEnded) {
      exact[count] = Arrays.copyOfRange(given, count, given.length, Object[].class);
    }
    try {
      return Coercion.fromC(types.result(), handle.asFixedArity().invokeWithArguments(exact));
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    } finally {
      coercion.finish();
    }
  }

  private static CFunction signatureOf(SymbolSpec entry) {
    return switch (entry.kind()) {
      case SymbolSpec.Callable callable -> callable.function();
      case SymbolSpec.Variable variable ->
          variable.access() == SymbolSpec.Access.WRITE
              ? CFunction.of(CTypes.VOID, variable.type())
              : CFunction.of(variable.type());
      case SymbolSpec.Custom _ -> CFunction.of(CTypes.VOID);
    };
  }
}
