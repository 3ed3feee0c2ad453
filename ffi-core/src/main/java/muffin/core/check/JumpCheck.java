package muffin.core.check;

import static muffin.core.host.current.Current.HOST;

import java.util.List;
import java.util.Set;
import muffin.api.CFunction;
import muffin.api.CFunction.Trait;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.core.type.Types;

/**
 * Knows the calls and callbacks that need Muffin's machine code, and refuses those that cannot
 * work.
 */
public final class JumpCheck {
  private JumpCheck() {}

  /** A function pointer that does not return may be Java's own callback, which C gave back. */
  public static boolean unwinds(CFunction function) {
    return function.traits().contains(Trait.UNWINDS) || function.traits().contains(Trait.NO_RETURN);
  }

  /** Whether a callback's last parameter is a {@code VaList} that stands for C's {@code ...}. */
  public static boolean takesRest(CFunction function) {
    List<CType<?>> parameters = function.parameters();
    return function.firstVariadic().orElse(parameters.size()) < parameters.size()
        && !function.traits().contains(Trait.OPEN_ENDED)
        && Types.leaf(parameters.getLast()).shape().name().equals("va_list");
  }

  /** Whether a callback needs the list or the ending that a framed gate passes. */
  public static boolean isFramed(CFunction function) {
    return function.traits().contains(Trait.NO_RETURN)
        || function.traits().contains(Trait.TAIL_CALLS)
        || takesRest(function);
  }

  static void downcall(CFunction function) {
    if (!unwinds(function)) {
      return;
    }
    if (function.traits().contains(Trait.CRITICAL)) {
      throw Refusal.of(
          "a @Critical function must never call back into Java, so it cannot unwind. Remove @Critical.");
    }
    requireMachineCode(function.traits().contains(Trait.UNWINDS) ? "@Unwinds" : "@NoReturn");
  }

  static void upcall(CFunction function) {
    Set<Trait> traits = function.traits();
    if (traits.contains(Trait.NO_RETURN)) {
      if (function.onException().isPresent()) {
        throw Refusal.of("a @NoReturn callback gives C no result. Remove @OnException.");
      }
      requireMachineCode("@NoReturn");
    } else if (isFramed(function)) {
      requireMachineCode(takesRest(function) ? "a VaList in place of \"...\"" : "TailCall");
    }
  }

  static void parameter(CFunction function, CType<?> type) {
    if (Types.leaf(type).serde() instanceof Serde.FunctionPointer<?> pointer
        && pointer.function().traits().contains(Trait.NO_RETURN)
        && !type.usage().isKept()
        && !unwinds(function)) {
      throw Refusal.of(
          "a @NoReturn callback would end the process if it ran during this call. Mark this function"
              + " @Unwinds, or the parameter @Kept if C only stores the callback.");
    }
  }

  private static void requireMachineCode(String feature) {
    if (!HOST.hasGates()) {
      throw Refusal.of(
          feature
              + " needs Muffin's own machine code, which runs on Linux x86-64 and AArch64 and on"
              + " Windows x64, unless muffin.machineCode is false or the system forbids new code."
              + " Elsewhere, do this in a C function of your own.");
    }
  }
}
