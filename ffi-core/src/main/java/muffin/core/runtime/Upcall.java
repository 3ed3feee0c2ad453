package muffin.core.runtime;

import java.lang.foreign.FunctionDescriptor;
import java.lang.invoke.MethodHandle;
import muffin.core.abi.Lowering;

/**
 * The compiled way from C into one type of callback.
 *
 * @param name what messages call the callback
 * @param entry takes a {@link CallbackSlot} and C's arguments, and never throws
 * @param descriptor C's arguments and result
 * @param fallback what C gets if Java cannot be entered
 * @param rest where its named arguments end
 * @param isFramed whether the entry takes a {@code va_list} and an ending from its gate
 * @param isNoReturn whether C must not get control back
 * @param isPermanent whether all that the entry refers to stays for good in any case
 */
public record Upcall(
    String name,
    MethodHandle entry,
    FunctionDescriptor descriptor,
    Fallback fallback,
    Lowering.Rest rest,
    boolean isFramed,
    boolean isNoReturn,
    boolean isPermanent) {
  /**
   * A result that machine code can give.
   *
   * @param bits for the first result register, integer or floating
   * @param sizeInMemory how many bytes to zero behind the caller's hidden pointer, if it has one
   */
  public record Fallback(long bits, long sizeInMemory) {
    public static final Fallback ZERO = new Fallback(0, 0);
  }
}
