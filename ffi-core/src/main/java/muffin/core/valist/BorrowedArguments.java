package muffin.core.valist;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import muffin.api.CType;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.shape.Shape;
import muffin.core.abi.Abis;
import muffin.core.abi.VaCursor;
import org.jspecify.annotations.Nullable;

/** A list that C passed to a callback. Its values lie on the stack of C's caller. */
public final class BorrowedArguments implements VaArguments {
  private final Loan loan;
  private final VaCursor cursor;

  private BorrowedArguments(Loan loan, VaCursor cursor) {
    this.loan = loan;
    this.cursor = cursor;
  }

  /** {@return the list that C passed as this address, usable until the callback returns} */
  public static VaArguments at(long address, Decoder decoder) {
    Loan loan = new Loan();
    decoder.whenDone(loan);
    return new BorrowedArguments(loan, Abis.current().vaList(decoder.memory(), address));
  }

  @Override
  public <T> @Nullable T next(CType<T> type) {
    loan.check();
    Shape shape = Promotions.of(type.shape());
    if (shape.size() == 0) {
      throw new IllegalArgumentException("a va_list cannot hold " + type + ", which has no size");
    }
    long size = Promotions.slotSize(shape);
    MemorySegment value =
        shape.alignment() <= Long.BYTES
            ? MemorySegment.ofArray(new long[Math.toIntExact(size / Long.BYTES)])
            : Arena.ofAuto().allocate(size, shape.alignment());
    cursor.next(shape, value);
    return Promotions.read(type, value);
  }

  @Override
  public VaArguments copy() {
    loan.check();
    return new BorrowedArguments(loan, cursor.copy());
  }

  @Override
  public long encode(Encoder encoder) {
    loan.check();
    return cursor.encode(encoder);
  }

  @Override
  public String toString() {
    return "VaList[from C]";
  }

  /** Keeps a list to its thread, so that the callback cannot return while another is reading. */
  private static final class Loan implements Runnable {
    private volatile @Nullable Thread borrower = Thread.currentThread();

    @Override
    public void run() {
      borrower = null;
    }

    void check() {
      Thread thread = borrower;
      if (thread == null) {
        throw new IllegalStateException(
            "this va_list ended with the callback that received it. Read its values before the"
                + " callback returns.");
      }
      if (!thread.equals(Thread.currentThread())) {
        throw new IllegalStateException(
            "this va_list belongs to a callback on the thread \""
                + thread.getName()
                + "\". Read its values there.");
      }
    }
  }
}
