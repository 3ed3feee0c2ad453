package muffin.core.valist;

import muffin.api.CType;
import muffin.api.Encoder;
import org.jspecify.annotations.Nullable;

/** The values of a {@code va_list}, and a position among them. */
public sealed interface VaArguments permits BorrowedArguments, JavaArguments {

  /** {@return the value at this position, which then moves on} */
  <T> @Nullable T next(CType<T> type);

  /** {@return the same values at the same position, which moves on its own} */
  VaArguments copy();

  /** {@return what to pass to C for the values from this position on} */
  long encode(Encoder encoder);
}
