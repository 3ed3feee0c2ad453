package muffin.core.spec;

import java.lang.foreign.MemorySegment;
import java.util.function.Function;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;

/**
 * One entry of a {@link LibrarySpec}.
 *
 * @param name what Java calls it
 * @param symbol what the library calls it
 * @param isWeak whether the symbol may be missing, in which case using it throws
 * @param kind what it is
 */
public record SymbolSpec(String name, String symbol, boolean isWeak, Kind kind) {

  /** What a symbol is. */
  public sealed interface Kind {}

  /**
   * A function.
   *
   * @param function its type
   */
  public record Callable(CFunction function) implements Kind {}

  /**
   * A variable.
   *
   * @param type the type of its value; for {@link Access#ADDRESS}, the type of a pointer to it
   * @param access what is done with it
   */
  public record Variable(CType<?> type, Access access) implements Kind {}

  /**
   * An entry of the caller's own kind.
   *
   * @param linker makes its value from the symbol's address, when it is bound
   */
  public record Custom(Function<MemorySegment, Object> linker) implements Kind {}

  /** What is done with a variable. */
  public enum Access {
    /** It is read once, when it is bound. */
    CONSTANT,
    /** It is read each time. */
    READ,
    /** It is written. */
    WRITE,
    /** Its address is taken. */
    ADDRESS
  }

  /**
   * {@return a function; a variadic one also serves as a factory for any further arguments}
   *
   * @param name its name
   * @param function its type
   */
  public static SymbolSpec function(String name, CFunction function) {
    return new SymbolSpec(name, name, false, new Callable(function));
  }

  /**
   * {@return a variable that is read once}
   *
   * @param name its name
   * @param type its type
   */
  public static SymbolSpec constant(String name, CType<?> type) {
    return new SymbolSpec(name, name, false, new Variable(type, Access.CONSTANT));
  }

  /**
   * {@return a variable that is read and written through a {@code Ptr}}
   *
   * @param name its name
   * @param type its type
   */
  public static SymbolSpec variable(String name, CType<?> type) {
    return new SymbolSpec(name, name, false, new Variable(CTypes.ptr(type), Access.ADDRESS));
  }

  /**
   * {@return an entry of the caller's own kind}
   *
   * @param name its name
   * @param linker makes its value from the symbol's address
   */
  public static SymbolSpec custom(String name, Function<MemorySegment, Object> linker) {
    return new SymbolSpec(name, name, false, new Custom(linker));
  }

  /**
   * {@return a copy that is bound to another symbol}
   *
   * @param symbol what the library calls it
   */
  public SymbolSpec withSymbol(String symbol) {
    return new SymbolSpec(name, symbol, isWeak, kind);
  }

  /** {@return a copy whose symbol may be missing} */
  public SymbolSpec weak() {
    return new SymbolSpec(name, symbol, true, kind);
  }
}
