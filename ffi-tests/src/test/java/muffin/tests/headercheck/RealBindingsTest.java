package muffin.tests.headercheck;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.util.List;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.View;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Global;
import muffin.api.annotation.In;
import muffin.api.annotation.Length;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Variadic;
import muffin.api.annotation.Weak;
import muffin.api.shape.Platform;
import muffin.core.VaList;
import muffin.testkit.HeaderCheck;
import muffin.tests.support.CCompiler;
import muffin.types.std.BigEndian;
import muffin.types.std.Flags;
import muffin.types.std.Opaque;
import muffin.types.std.Padding;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Bindings as a person writes them pass against the installed headers. */
@Tag("host")
@SuppressWarnings("ArrayRecordComponent") // C has arrays in structs.
class RealBindingsTest {
  interface Allocate {
    MemorySegment allocate(MemorySegment opaque, int items, int size);
  }

  interface Release {
    void release(MemorySegment opaque, MemorySegment address);
  }

  record ZStream(
      Ptr<Byte> nextIn,
      int availIn,
      long totalIn,
      Ptr<Byte> nextOut,
      int availOut,
      long totalOut,
      String msg,
      MemorySegment state,
      Allocate zalloc,
      Release zfree,
      MemorySegment opaque,
      int dataType,
      long adler,
      long reserved) {}

  interface ZStreamView extends View<ZStream> {
    int availIn();
  }

  enum Flush {
    Z_NO_FLUSH,
    Z_PARTIAL_FLUSH,
    Z_SYNC_FLUSH,
    Z_FULL_FLUSH,
    Z_FINISH
  }

  @Opaque
  record GzFile(long address) {}

  interface Zlib {
    String zlibVersion();

    @C("unsigned long")
    long crc32(@C("unsigned long") long crc, @In byte[] data, @C("unsigned int") long length);

    int compress(
        @Out byte[] out, Ref<@C("unsigned long") Long> outLength, @In byte[] in, long inLength);

    @Symbol("deflateInit_")
    int deflateInit(Ptr<ZStream> stream, int level, String version, int size);

    int deflate(ZStreamView stream, Flush flush);

    GzFile gzopen(String path, String mode);

    int gzgetc(GzFile file); // A macro too.

    int gzprintf(GzFile file, String format, Object... arguments);

    int gzvprintf(GzFile file, String format, VaList arguments);
  }

  @Opaque
  record Db(long address) {}

  @Opaque
  record Statement(long address) {}

  enum Open {
    SQLITE_OPEN_READONLY,
    SQLITE_OPEN_READWRITE,
    SQLITE_OPEN_CREATE
  }

  interface Row {
    int row(
        MemorySegment context,
        int count,
        @CountedBy(parameter = 1) String[] values,
        @CountedBy(parameter = 1) String[] names);
  }

  interface Destructor {
    void destroy(MemorySegment data);
  }

  interface Sqlite {
    @Global
    @Flexible
    String sqlite3_version();

    @Global
    String sqlite3_temp_directory();

    int sqlite3_open_v2(String path, Ref<Db> db, Flags<Open> flags, String vfs);

    int sqlite3_exec(
        Db db,
        String sql,
        Row row,
        MemorySegment context,
        @FreeWith("sqlite3_free") Ref<String> error);

    int sqlite3_prepare_v2(
        Db db, String sql, int length, Ref<Statement> statement, Ref<String> tail);

    int sqlite3_bind_text(
        Statement statement, int index, String text, int length, Destructor destructor);

    long sqlite3_column_int64(Statement statement, int column);

    double sqlite3_column_double(Statement statement, int column);

    String sqlite3_column_text(Statement statement, int column);

    @Variadic(2)
    int sqlite3_db_config(Db db, int option, int value, Ref<Integer> result);

    @Weak
    int sqlite3_of_a_later_release(Db db);

    int sqlite3_close(Db db);
  }

  record Div(int quot, int rem) {}

  record Timespec(long seconds, long nanos) {}

  record Tm(
      int sec,
      int min,
      int hour,
      int mday,
      int mon,
      int year,
      int wday,
      int yday,
      int isdst,
      long gmtoff,
      String zone) {}

  record SockAddrIn(
      short sin_family,
      @BigEndian short sin_port,
      @BigEndian int sin_addr,
      @Length(8) byte[] sin_zero) {}

  record AddrInfo(
      int ai_flags,
      int ai_family,
      int ai_socktype,
      int ai_protocol,
      int ai_addrlen,
      @ByRef SockAddrIn ai_addr,
      String ai_canonname,
      @ByRef AddrInfo ai_next) {}

  record Dirent(long d_ino, long d_off, short d_reclen, byte d_type, @Length(256) String d_name) {}

  interface Compare {
    int compare(Ptr<Integer> a, Ptr<Integer> b);
  }

  interface LibC {
    @C("size_t")
    long strlen(String text);

    Div div(int numerator, int denominator);

    int snprintf(@Out byte[] buffer, @C("size_t") long size, String format, Object... arguments);

    int sscanf(String text, String format, Object... arguments);

    void qsort(int[] base, long count, long size, Compare compare);

    int clock_gettime(int clock, Ref<Timespec> now);

    @ByRef
    Tm gmtime_r(@ByRef long time, Ref<Tm> result);

    int pipe(@Length(2) @Out int[] ends);

    int getaddrinfo(
        String host,
        String service,
        @ByRef AddrInfo hints,
        @FreeWith("freeaddrinfo") Ref<@ByRef AddrInfo> result);

    int bind(int socket, @ByRef SockAddrIn address, int length);

    @ByRef
    Dirent readdir(MemorySegment directory);

    @Symbol("__xpg_strerror_r")
    int errorText(int errno, @Out byte[] buffer, long size);

    @Global
    MemorySegment stdout();

    @Global
    int optind();

    @Global
    void optind(int value);

    @Global(address = true)
    @Symbol("opterr")
    Ptr<Integer> printsErrors();
  }

  private static final HeaderCheck LIBC =
      HeaderCheck.including(
          "string.h", "stdlib.h", "stdio.h", "time.h", "unistd.h", "netdb.h", "dirent.h");

  private static HeaderCheck with(CCompiler compiler, HeaderCheck check) {
    List<String> command = compiler.command();
    return check.withCompiler(command.getFirst(), command.stream().skip(1).toArray(String[]::new));
  }

  @ParameterizedTest
  @EnumSource
  void zlibIsTrueToItsHeader(CCompiler compiler) {
    HeaderCheck check = with(compiler, HeaderCheck.including("zlib.h"));
    assertThatCode(() -> check.verify(Zlib.class)).doesNotThrowAnyException();
    assertThatCode(() -> check.verify(ZStream.class, "z_stream")).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @EnumSource
  void sqliteIsTrueToItsHeader(CCompiler compiler) {
    assertThatCode(() -> with(compiler, HeaderCheck.including("sqlite3.h")).verify(Sqlite.class))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @EnumSource
  void libcIsTrueToItsHeaders(CCompiler compiler) {
    HeaderCheck check = with(compiler, LIBC).treating(SockAddrIn.class, "struct sockaddr_in");
    assertThatCode(() -> check.verify(LibC.class)).doesNotThrowAnyException();
    // This turns the parameter of bind into a transparent union.
    assertThatCode(
            () -> check.withDefine("_GNU_SOURCE").ignoring("LibC.errorText").verify(LibC.class))
        .doesNotThrowAnyException();
  }

  @Test
  void aRecordIsComparedWithTheStructInTheSignature() {
    assertThatThrownBy(() -> LIBC.verify(LibC.class))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("SockAddrIn: Java has alignment 4, C has 2");
  }

  interface Posix {
    int strerror_r(int errno, @Out byte[] buffer, long size);
  }

  @Test
  void aFunctionThatCLinksUnderAnotherSymbolIsCaught() {
    assertThatThrownBy(() -> LIBC.verify(Posix.class))
        .hasMessageEndingWith(
            "Posix.strerror_r: Java has the symbol strerror_r, C has __xpg_strerror_r. Add @Symbol(\"__xpg_strerror_r\").");
  }

  record Stat(
      long st_dev,
      long st_ino,
      long st_nlink,
      int st_mode,
      int st_uid,
      int st_gid,
      long st_rdev,
      long st_size,
      long st_blksize,
      long st_blocks,
      long st_atime,
      long st_atime_nsec,
      Timespec st_mtim,
      Timespec st_ctim,
      long unused1,
      long unused2,
      long unused3) {}

  record ArmStat(
      long st_dev,
      long st_ino,
      int st_mode,
      int st_nlink,
      int st_uid,
      int st_gid,
      long st_rdev,
      @Padding(8) long st_size,
      int st_blksize,
      long st_blocks,
      Timespec st_atim,
      Timespec st_mtim,
      Timespec st_ctim,
      @Length(2) int[] reserved) {}

  @Test
  void onlyThisPlatformsStatPasses() {
    HeaderCheck check = HeaderCheck.including("sys/stat.h");
    boolean isArm = Platform.current() == Platform.LINUX_AARCH64;
    check.verify(isArm ? ArmStat.class : Stat.class, "struct stat");
    assertThatThrownBy(() -> check.verify(isArm ? Stat.class : ArmStat.class, "struct stat"))
        .hasMessageContaining("Stat.st_nlink: Java has ");
  }
}
