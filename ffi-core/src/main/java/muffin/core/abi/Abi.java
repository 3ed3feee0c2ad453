package muffin.core.abi;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.OptionalInt;
import muffin.api.shape.Shape;

/** A platform's rules for passing arguments and results. */
public interface Abi {

  /**
   * {@return how a function with these shapes is called}
   *
   * @param result the result's shape, or {@code OpaqueShape.VOID}
   * @param arguments every argument's shape, not yet promoted
   * @param firstVariadic how many arguments come before {@code ...}, if the function is variadic
   * @param callback whether C calls Java. Only what C is sure to have set may then be read.
   * @throws IllegalArgumentException if it cannot be done soundly, saying why
   */
  Lowering lower(Shape result, List<Shape> arguments, OptionalInt firstVariadic, boolean callback);

  /** {@return whether integers and floating numbers fill their registers apart from each other} */
  default boolean countsRegistersByKind() {
    return true;
  }

  /** {@return a cursor at the next value of the {@code va_list} that C passed as this address} */
  VaCursor vaList(MemorySegment memory, long address);

  /** {@return a cursor over values that lie side by side from an address, in 8 bytes each} */
  VaCursor vaListOver(MemorySegment memory, long values);
}
