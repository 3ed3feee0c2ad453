package muffin.core.system;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import muffin.core.host.NativeBytes;
import muffin.core.host.OtherErrors;
import org.jspecify.annotations.Nullable;

/** The names and messages of errno's values. */
public final class ErrorNumbers {
  private static final List<String> NAMES =
      List.of(("- " + HOST.errnoNames()).strip().split(" ", -1));
  private static final AtomicReferenceArray<@Nullable String> TEXTS =
      new AtomicReferenceArray<>(NAMES.size());

  private ErrorNumbers() {}

  /** Returns a name such as {@code ENOENT}, or else text such as {@code errno 4000}. */
  public static String name(int errno) {
    return isListed(errno) && !NAMES.get(errno).equals("-") ? NAMES.get(errno) : "errno " + errno;
  }

  /** Returns the system's message, which is empty if it has none or cannot be asked. */
  public static String text(int errno) {
    if (!isListed(errno)) {
      return strerror(errno);
    }
    String text = TEXTS.get(errno);
    if (text == null) {
      text = strerror(errno);
      TEXTS.set(errno, text);
    }
    return text;
  }

  /** Returns text such as {@code error 5 (Access is denied)}, or the same for errno. */
  public static String lastError(int code) {
    try {
      NativeAccess.require();
    } catch (IllegalCallerException denied) {
      return "error " + code;
    }
    OtherErrors others = HOST.otherErrors();
    String number = code < 0 ? "0x" + Integer.toHexString(code) : Integer.toString(code);
    String text = others == null ? text(code) : others.text(code);
    return (others == null ? name(code) : "error " + number)
        + (text.isEmpty() ? "" : " (" + text + ")");
  }

  private static boolean isListed(int errno) {
    return errno >= 0 && errno < NAMES.size();
  }

  private static String strerror(int errno) {
    try (Arena arena = Arena.ofConfined()) {
      NativeAccess.require();
      MemorySegment buffer = arena.allocate(256);
      HOST.describeErrno(errno, buffer.address(), buffer.byteSize() - 1);
      return NativeBytes.text(buffer);
    } catch (IllegalCallerException | UnsupportedOperationException e) {
      return ""; // A test double may throw ErrnoException in a JVM that cannot call C.
    }
  }
}
