package muffin.tests.soak;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import muffin.api.Handle;
import muffin.api.Ptr;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.core.Errno;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.error.ErrnoException;

/** The calls of the soak. Each checks its own result. */
final class Workload {
  private static final int KINDS = 11;
  private static final int EBADF = 9;
  private static final String SPILLS = "x".repeat(20_000);

  private static final String HELD = "h".repeat(4000);

  record Quotient(long quot, long rem) {}

  record Date(
      int second,
      int minute,
      int hour,
      int day,
      int month,
      int year,
      int weekday,
      int dayOfYear,
      int summer,
      long offset,
      String zone) {}

  interface Compare {
    int compare(Ptr<Integer> a, Ptr<Integer> b);
  }

  interface Text extends Handle {}

  interface LibC {
    @Symbol("strdup")
    @FreeWith("free")
    Text keep(String text);

    long strlen(Text text);

    long strspn(Text text, String accepted);

    long strlen(String text);

    @FreeWith("free")
    String strdup(String text);

    Quotient ldiv(long numerator, long denominator);

    long timegm(@ByRef Date date);

    void qsort(int[] base, long count, long size, Compare compare);

    @FailsWith(-1)
    int close(int fd);

    int snprintf(@Out byte[] buffer, long size, String format, Object... arguments);
  }

  /** It has no stack trace, which would be most of the work. */
  private static final class Planned extends RuntimeException {
    private static final long serialVersionUID = 1;

    Planned() {
      super(null, null, true, false);
    }
  }

  private final LibC libc = Library.system().bind(LibC.class);

  /** Handles that every thread uses, replaces and closes. */
  private final AtomicReferenceArray<Text> shared = new AtomicReferenceArray<>(4);

  /** Makes one call, chosen by its number, and throws if the result is wrong. */
  void call(int n) {
    int kind = n % KINDS;
    boolean right =
        switch (kind) {
          case 0 ->
              n % 1000 == 0
                  ? libc.strlen(SPILLS) == SPILLS.length()
                  : libc.strlen("é" + n) == 2 + String.valueOf(n).length();
          case 1 -> libc.strdup("owned " + n).equals("owned " + n);
          case 2 -> libc.ldiv(-n, 7).equals(new Quotient(-n / 7, -n % 7));
          case 3 -> libc.timegm(new Date(n, 0, 0, 2, 0, 70, 0, 0, 0, 0, "UTC")) == 86_400L + n;
          case 4 -> sorts(n, (a, b) -> Integer.compare(a.get() - n, b.get() - n));
          case 5 -> rethrows(n);
          case 6 -> failsWithErrno();
          case 7 -> refusesBadText(n);
          case 8 -> formats(n);
          case 9 -> usesAndClosesSharedHandles(n);
          default -> sortsWithARetainedCallback(n);
        };
    if (!right) {
      throw new AssertionError("call " + n + ", of kind " + kind + ", gave a wrong result");
    }
  }

  /** Text that is read once it is free has another length, since free writes over its start. */
  @SuppressWarnings("ThreadPriorityCheck") // The thread that holds the handle needs a turn.
  private boolean usesAndClosesSharedHandles(int n) {
    int slot = n / KINDS % shared.length();
    Text replaced = shared.getAndSet(slot, libc.keep(HELD));
    while (replaced != null && replaced.isOpen()) {
      try {
        replaced.close();
      } catch (IllegalStateException inUse) {
        Thread.yield();
      }
    }
    Text other = shared.get((slot + 1) % shared.length());
    try {
      return other == null
          || (libc.strlen(other) == HELD.length() && libc.strspn(other, "h") == HELD.length());
    } catch (IllegalStateException closed) {
      return !other.isOpen();
    }
  }

  private boolean sorts(int n, Compare compare) {
    int[] values = {n + 2, n, n + 1};
    libc.qsort(values, 3, 4, compare);
    return Arrays.equals(values, new int[] {n, n + 1, n + 2});
  }

  private boolean sortsWithARetainedCallback(int n) {
    try (Session session = Session.confined()) {
      return sorts(n, session.retain(Compare.class, (a, b) -> a.get() - b.get()));
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean rethrows(int n) {
    Planned planned = new Planned();
    try {
      sorts(
          n,
          (_, _) -> {
            throw planned;
          });
      return false;
    } catch (Planned thrown) {
      return thrown == planned;
    }
  }

  private boolean failsWithErrno() {
    try {
      libc.close(-1);
      return false;
    } catch (ErrnoException failure) {
      return failure.errno() == EBADF && Errno.last() == EBADF;
    }
  }

  private boolean refusesBadText(int n) {
    try {
      libc.strlen(n + "\0");
      return false;
    } catch (IllegalArgumentException refused) {
      return refused.getMessage().startsWith("LibC.strlen, parameter 1");
    }
  }

  private boolean formats(int n) {
    byte[] buffer = new byte[32];
    int length = libc.snprintf(buffer, buffer.length, "%s=%d", "n", n);
    return new String(buffer, 0, length, StandardCharsets.UTF_8).equals("n=" + n);
  }
}
