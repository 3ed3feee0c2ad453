package muffin.types.std.number;

import java.lang.foreign.Linker;
import java.util.ArrayList;
import java.util.List;
import muffin.api.shape.Platform;
import muffin.api.shape.ScalarShape;
import org.jspecify.annotations.Nullable;

/** The size and kind of each C number that has a well-known name. */
public final class ScalarNames {
  private static final int NAME_WIDTH = 20;
  private static final int COLUMN_WIDTH = 4;

  /**
   * Signed, unsigned, floating or boolean, and the size in bytes, on Linux x86-64, Linux AArch64,
   * macOS on Apple silicon and Windows. It stays text, so that it costs nothing at start-up.
   */
  private static final String TABLE =
      """

      _Bool:              b1  b1  b1  b1
      char:               s1  u1  s1  s1
      signed char:        s1  s1  s1  s1
      unsigned char:      u1  u1  u1  u1
      short:              s2  s2  s2  s2
      unsigned short:     u2  u2  u2  u2
      int:                s4  s4  s4  s4
      unsigned int:       u4  u4  u4  u4
      long:               s8  s8  s8  s4
      unsigned long:      u8  u8  u8  u4
      long long:          s8  s8  s8  s8
      unsigned long long: u8  u8  u8  u8
      __int128:           s16 s16 s16 s16
      unsigned __int128:  u16 u16 u16 u16
      __int128_t:         s16 s16 s16 s16
      __uint128_t:        u16 u16 u16 u16
      float:              f4  f4  f4  f4
      double:             f8  f8  f8  f8
      long double:        f16 f16 f8  f8
      size_t:             u8  u8  u8  u8
      ptrdiff_t:          s8  s8  s8  s8
      wchar_t:            s4  u4  s4  u2
      wint_t:             u4  u4  s4  u2
      char8_t:            u1  u1  u1  u1
      char16_t:           u2  u2  u2  u2
      char32_t:           u4  u4  u4  u4
      int8_t:             s1  s1  s1  s1
      uint8_t:            u1  u1  u1  u1
      int16_t:            s2  s2  s2  s2
      uint16_t:           u2  u2  u2  u2
      int32_t:            s4  s4  s4  s4
      uint32_t:           u4  u4  u4  u4
      int64_t:            s8  s8  s8  s8
      uint64_t:           u8  u8  u8  u8
      int_least8_t:       s1  s1  s1  s1
      uint_least8_t:      u1  u1  u1  u1
      int_least16_t:      s2  s2  s2  s2
      uint_least16_t:     u2  u2  u2  u2
      int_least32_t:      s4  s4  s4  s4
      uint_least32_t:     u4  u4  u4  u4
      int_least64_t:      s8  s8  s8  s8
      uint_least64_t:     u8  u8  u8  u8
      int_fast8_t:        s1  s1  s1  s1
      uint_fast8_t:       u1  u1  u1  u1
      int_fast16_t:       s8  s8  s2  s4
      uint_fast16_t:      u8  u8  u2  u4
      int_fast32_t:       s8  s8  s4  s4
      uint_fast32_t:      u8  u8  u4  u4
      int_fast64_t:       s8  s8  s8  s8
      uint_fast64_t:      u8  u8  u8  u8
      intptr_t:           s8  s8  s8  s8
      uintptr_t:          u8  u8  u8  u8
      intmax_t:           s8  s8  s8  s8
      uintmax_t:          u8  u8  u8  u8
      sig_atomic_t:       s4  s4  s4  s4
      time_t:             s8  s8  s8  s8
      clock_t:            s8  s8  u8  s4
      ssize_t:            s8  s8  s8  s8
      off_t:              s8  s8  s8  s4
      off64_t:            s8  s8  -   -
      clockid_t:          s4  s4  u4  -
      suseconds_t:        s8  s8  s4  -
      useconds_t:         u4  u4  u4  -
      pid_t:              s4  s4  s4  -
      uid_t:              u4  u4  u4  -
      gid_t:              u4  u4  u4  -
      id_t:               u4  u4  u4  -
      key_t:              s4  s4  s4  -
      mode_t:             u4  u4  u2  -
      dev_t:              u8  u8  s4  u4
      ino_t:              u8  u8  u8  u2
      nlink_t:            u8  u4  u2  -
      blksize_t:          s8  s4  s4  -
      blkcnt_t:           s8  s8  s8  -
      fsblkcnt_t:         u8  u8  u4  -
      fsfilcnt_t:         u8  u8  u4  -
      socklen_t:          u4  u4  u4  s4
      sa_family_t:        u2  u2  u1  -
      in_port_t:          u2  u2  u2  -
      in_addr_t:          u4  u4  u4  -
      nfds_t:             u8  u8  u4  -
      rlim_t:             u8  u8  u8  -
      pthread_t:          u8  u8  u8  -
      pthread_key_t:      u4  u4  u8  -
      cc_t:               u1  u1  u1  -
      speed_t:            u4  u4  u8  -
      tcflag_t:           u4  u4  u8  -
      """;

  private ScalarNames() {}

  /** Returns the number of that name in any spelling, or null if the platform has none. */
  public static @Nullable ScalarShape find(String name, Platform platform) {
    ScalarShape exact = lookUp(name, platform);
    ScalarShape usual = exact != null ? exact : lookUp(Spellings.usual(name), platform);
    if (usual != null || platform != Platform.WINDOWS_X64) {
      return usual;
    }
    ScalarShape meant = lookUp(withoutTypedef(Spellings.usual(name), platform), platform);
    return meant == null ? null : ScalarShape.of(Spellings.usual(name), meant.kind(), meant.size());
  }

  /** Tells whether a name is one of Windows' own, such as {@code LPARAM}. */
  public static boolean isOfWindows(String name) {
    return WindowsNames.meaning(Spellings.usual(name)) != null;
  }

  /** Returns {@code wchar_t *} for {@code LPCWSTR} on Windows, and so on; else the name. */
  public static String withoutTypedef(String name, Platform platform) {
    String meant =
        platform == Platform.WINDOWS_X64 ? WindowsNames.meaning(Spellings.usual(name)) : null;
    return meant == null ? name : meant;
  }

  /** Returns the same as {@link #find}, but refuses an unknown name. */
  public static ScalarShape shape(String name, Platform platform) {
    ScalarShape shape = find(name, platform);
    if (shape != null) {
      return shape;
    }
    String usual = Spellings.usual(name);
    if (platform == Platform.WINDOWS_X64 && isOfWindows(usual)) {
      throw new IllegalArgumentException(usual + " is a pointer, not a number.");
    }
    if (all().contains(usual) || isOfWindows(usual)) {
      throw new IllegalArgumentException(
          platform + " has no " + usual + ". Name a type that it has.");
    }
    List<String> known = new ArrayList<>(all());
    if (platform == Platform.WINDOWS_X64) {
      known.addAll(WindowsNames.all());
    }
    throw new IllegalArgumentException(
        "no C number is named \""
            + name
            + "\". Did you mean "
            + Spellings.nearest(usual, known)
            + "? For a typedef, name the type behind it, or add a provider for it.");
  }

  public static List<String> all() {
    return TABLE.lines().skip(1).map(row -> row.substring(0, row.indexOf(':'))).toList();
  }

  private static @Nullable ScalarShape lookUp(String name, Platform platform) {
    int row = name.indexOf('\n') < 0 ? TABLE.indexOf("\n".concat(name).concat(":")) : -1;
    if (row < 0) {
      return null;
    }
    int cell = row + 1 + NAME_WIDTH + COLUMN_WIDTH * column(name, platform);
    ScalarShape.Kind kind =
        switch (TABLE.charAt(cell)) {
          case 's' -> ScalarShape.Kind.SIGNED;
          case 'u' -> ScalarShape.Kind.UNSIGNED;
          case 'f' -> ScalarShape.Kind.FLOATING;
          case 'b' -> ScalarShape.Kind.BOOLEAN;
          default -> null;
        };
    int size = TABLE.startsWith("16", cell + 1) ? 16 : TABLE.charAt(cell + 1) - '0';
    if (size == 8 && name.contains("_fast") && !name.contains("64") && isMusl(platform)) {
      size = 4;
    }
    return kind == null ? null : ScalarShape.of(name, kind, size);
  }

  /** A platform does not say which C library it has, so this process's own is taken to be meant. */
  private static boolean isMusl(Platform platform) {
    String preparing = System.getProperty("muffin.preparing");
    if (preparing != null) {
      return preparing.contains("musl");
    }
    try {
      return platform == Platform.current()
          && Linker.nativeLinker().defaultLookup().find("gnu_get_libc_version").isEmpty();
    } catch (UnsupportedOperationException unknownMachine) {
      return false;
    }
  }

  @SuppressWarnings("EnumOrdinal") // A switch would load one more class at start-up.
  private static int column(String name, Platform platform) {
    if (platform == Platform.MACOS_X86_64) {
      return (name.equals("long double") ? Platform.LINUX_X86_64 : Platform.MACOS_AARCH64)
          .ordinal();
    }
    return platform.ordinal();
  }
}
