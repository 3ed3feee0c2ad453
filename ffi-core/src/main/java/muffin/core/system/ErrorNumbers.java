package muffin.core.system;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The names and messages of errno's values. */
public final class ErrorNumbers {
  // Names in order of number, with a dash for a gap. Only a recent glibc can be asked for them.
  private static final String FROM_1 =
      """
      EPERM ENOENT ESRCH EINTR EIO ENXIO E2BIG ENOEXEC EBADF ECHILD EAGAIN ENOMEM EACCES \
      EFAULT ENOTBLK EBUSY EEXIST EXDEV ENODEV ENOTDIR EISDIR EINVAL ENFILE EMFILE ENOTTY \
      ETXTBSY EFBIG ENOSPC ESPIPE EROFS EMLINK EPIPE EDOM ERANGE\
      """;
  private static final String LINUX_FROM_35 =
      """
      EDEADLK ENAMETOOLONG ENOLCK ENOSYS ENOTEMPTY ELOOP - ENOMSG EIDRM ECHRNG EL2NSYNC EL3HLT \
      EL3RST ELNRNG EUNATCH ENOCSI EL2HLT EBADE EBADR EXFULL ENOANO EBADRQC EBADSLT - EBFONT \
      ENOSTR ENODATA ETIME ENOSR ENONET ENOPKG EREMOTE ENOLINK EADV ESRMNT ECOMM EPROTO \
      EMULTIHOP EDOTDOT EBADMSG EOVERFLOW ENOTUNIQ EBADFD EREMCHG ELIBACC ELIBBAD ELIBSCN \
      ELIBMAX ELIBEXEC EILSEQ ERESTART ESTRPIPE EUSERS ENOTSOCK EDESTADDRREQ EMSGSIZE \
      EPROTOTYPE ENOPROTOOPT EPROTONOSUPPORT ESOCKTNOSUPPORT EOPNOTSUPP EPFNOSUPPORT \
      EAFNOSUPPORT EADDRINUSE EADDRNOTAVAIL ENETDOWN ENETUNREACH ENETRESET ECONNABORTED \
      ECONNRESET ENOBUFS EISCONN ENOTCONN ESHUTDOWN ETOOMANYREFS ETIMEDOUT ECONNREFUSED \
      EHOSTDOWN EHOSTUNREACH EALREADY EINPROGRESS ESTALE EUCLEAN ENOTNAM ENAVAIL EISNAM \
      EREMOTEIO EDQUOT ENOMEDIUM EMEDIUMTYPE ECANCELED ENOKEY EKEYEXPIRED EKEYREVOKED \
      EKEYREJECTED EOWNERDEAD ENOTRECOVERABLE ERFKILL EHWPOISON\
      """;
  private static final String MACOS_FROM_35 =
      """
      EAGAIN EINPROGRESS EALREADY ENOTSOCK EDESTADDRREQ EMSGSIZE EPROTOTYPE ENOPROTOOPT \
      EPROTONOSUPPORT ESOCKTNOSUPPORT ENOTSUP EPFNOSUPPORT EAFNOSUPPORT EADDRINUSE \
      EADDRNOTAVAIL ENETDOWN ENETUNREACH ENETRESET ECONNABORTED ECONNRESET ENOBUFS EISCONN \
      ENOTCONN ESHUTDOWN ETOOMANYREFS ETIMEDOUT ECONNREFUSED ELOOP ENAMETOOLONG EHOSTDOWN \
      EHOSTUNREACH ENOTEMPTY EPROCLIM EUSERS EDQUOT ESTALE EREMOTE EBADRPC ERPCMISMATCH \
      EPROGUNAVAIL EPROGMISMATCH EPROCUNAVAIL ENOLCK ENOSYS\
      """;
  private static final String WINDOWS_FROM_35 =
      "- EDEADLK - ENAMETOOLONG ENOLCK ENOSYS ENOTEMPTY EILSEQ";

  private static final List<String> NAMES = List.of(("- " + names()).split(" ", -1));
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

  private static boolean isListed(int errno) {
    return errno >= 0 && errno < NAMES.size();
  }

  private static String names() {
    return switch (OperatingSystem.CURRENT) {
      case LINUX -> FROM_1 + " " + LINUX_FROM_35;
      case MACOS -> FROM_1.replace("EAGAIN", "EDEADLK") + " " + MACOS_FROM_35;
      case WINDOWS -> FROM_1 + " " + WINDOWS_FROM_35;
      case OTHER -> FROM_1.replace("EAGAIN", "-");
    };
  }

  private static String strerror(int errno) {
    try (Arena arena = Arena.ofConfined()) {
      NativeAccess.require();
      MemorySegment buffer = arena.allocate(256);
      long room = buffer.byteSize() - 1;
      if (OperatingSystem.CURRENT == OperatingSystem.WINDOWS) {
        WordCall.call("strerror_s", buffer.address(), room, errno);
      } else {
        // glibc's plain strerror_r is not the POSIX one, and may leave the buffer empty.
        MemorySegment posix = GlobalSymbols.function("__xpg_strerror_r", "strerror_r");
        WordCall.call(posix, errno, buffer.address(), room);
      }
      return NativeBytes.text(buffer);
    } catch (IllegalCallerException | UnsupportedOperationException e) {
      return ""; // A test double may throw ErrnoException in a JVM that cannot call C.
    }
  }
}
