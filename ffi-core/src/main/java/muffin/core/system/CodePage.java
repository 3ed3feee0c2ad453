package muffin.core.system;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Makes machine code executable, on a Unix. A page is never freed, and never written again. */
public final class CodePage {
  public static final int SIZE = (int) WordCall.call("getpagesize", 0, 0, 0);

  private static final int READ_AND_EXECUTE = 5;

  private CodePage() {}

  /** Returns the address of a copy of the code, or 0 if the system allows no new code. */
  public static long of(byte[] code) {
    long page = Arena.global().allocate(SIZE, SIZE).copyFrom(MemorySegment.ofArray(code)).address();
    return (int) WordCall.call("mprotect", page, SIZE, READ_AND_EXECUTE) == 0 ? page : 0;
  }
}
