package muffin.core.host.macos;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import muffin.core.host.Host;
import muffin.core.host.posix.PosixHost;

/** macOS. Its own libraries and frameworks are in the loader's shared cache, and have no files. */
public final class MacHost extends PosixHost {
  private static final String FRAMEWORK = ".framework";
  private static final String SYSTEM_FRAMEWORKS = "/System/Library/Frameworks";

  private static final String ERRNO_NAMES_FROM_35 =
      """
      EAGAIN EINPROGRESS EALREADY ENOTSOCK EDESTADDRREQ EMSGSIZE EPROTOTYPE ENOPROTOOPT \
      EPROTONOSUPPORT ESOCKTNOSUPPORT ENOTSUP EPFNOSUPPORT EAFNOSUPPORT EADDRINUSE \
      EADDRNOTAVAIL ENETDOWN ENETUNREACH ENETRESET ECONNABORTED ECONNRESET ENOBUFS EISCONN \
      ENOTCONN ESHUTDOWN ETOOMANYREFS ETIMEDOUT ECONNREFUSED ELOOP ENAMETOOLONG EHOSTDOWN \
      EHOSTUNREACH ENOTEMPTY EPROCLIM EUSERS EDQUOT ESTALE EREMOTE EBADRPC ERPCMISMATCH \
      EPROGUNAVAIL EPROGMISMATCH EPROCUNAVAIL ENOLCK ENOSYS EFTYPE EAUTH ENEEDAUTH EPWROFF \
      EDEVERR EOVERFLOW EBADEXEC EBADARCH ESHLIBVERS EBADMACHO ECANCELED EIDRM ENOMSG EILSEQ \
      ENOATTR EBADMSG EMULTIHOP ENODATA ENOLINK ENOSR ENOSTR EPROTO ETIME EOPNOTSUPP ENOPOLICY \
      ENOTRECOVERABLE EOWNERDEAD EQFULL \
      """;

  private MacHost() {
    super("macos");
  }

  public static Host create() {
    return new MacHost();
  }

  @Override
  public List<String> fileNames(String name) {
    if (name.endsWith(FRAMEWORK)) {
      return List.of(name + "/" + name.substring(0, name.length() - FRAMEWORK.length()));
    }
    List<String> names = new ArrayList<>(fileNames(name, ".dylib"));
    if (!name.contains(".dylib")) {
      names.add(name + FRAMEWORK + "/" + name);
    }
    return names;
  }

  @Override
  public String pathVariable() {
    return "DYLD_LIBRARY_PATH";
  }

  @Override
  public List<String> chosenFolders() {
    List<String> folders = split(System.getenv("DYLD_FRAMEWORK_PATH"));
    folders.addAll(super.chosenFolders());
    return folders;
  }

  @Override
  public List<String> systemFolders() {
    List<String> folders = split(System.getenv("DYLD_FALLBACK_LIBRARY_PATH"));
    folders.addAll(List.of("/usr/local/lib", "/opt/homebrew/lib", "/opt/local/lib", "/usr/lib"));
    folders.add(System.getProperty("user.home") + "/Library/Frameworks");
    folders.addAll(List.of("/Library/Frameworks", SYSTEM_FRAMEWORKS));
    return folders;
  }

  /** The cache knows whole paths. A bare name is looked for along the program's run paths too. */
  @Override
  public List<String> loaderNames(String fileName) {
    return fileName.contains(FRAMEWORK + "/")
        ? List.of(SYSTEM_FRAMEWORKS + "/" + fileName)
        : List.of("/usr/lib/" + fileName, fileName);
  }

  @Override
  public boolean check(File file) throws IOException {
    if (file.exists() && super.check(file)) {
      MachFile.check(file);
    }
    return true;
  }

  @Override
  public List<String> neededBy(ByteBuffer library) {
    return MachFile.needed(library);
  }

  @Override
  protected int visibility(boolean isGlobal) {
    return isGlobal ? 8 : 4;
  }

  @Override
  public String errnoNames() {
    return FIRST_ERRNO_NAMES.replace("EAGAIN", "EDEADLK") + ERRNO_NAMES_FROM_35;
  }
}
