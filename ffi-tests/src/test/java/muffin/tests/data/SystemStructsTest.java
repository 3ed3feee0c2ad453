package muffin.tests.data;

import static muffin.tests.data.Fixtures.bind;
import static muffin.tests.data.Fixtures.type;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muffin.api.CType;
import muffin.api.Ref;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Global;
import muffin.api.annotation.Length;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.api.shape.Platform;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import muffin.types.std.BigEndian;
import muffin.types.std.Flags;
import muffin.types.std.Packed;
import muffin.types.std.Padding;
import muffin.types.std.Union;
import muffin.types.std.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The structs of the C library, filled by the C library. */
@SuppressWarnings("ArrayRecordComponent")
@Tag("portable")
@Tag("unix")
class SystemStructsTest {
  private static final int AF_INET = 2;
  private static final int AI_NUMERICHOST = 0x4;
  private static final int AI_NUMERICSERV = 0x400;
  private static final int EPOLL_CTL_ADD = 1;

  record Ldiv(long quot, long rem) {}

  record Timespec(@C("time_t") long seconds, @C("long") long nanos) {}

  record StatX86(
      long dev,
      long ino,
      @C("nlink_t") long nlink,
      @C("mode_t") int mode,
      int uid,
      int gid,
      @Padding(4) long rdev,
      @C("off_t") long size,
      @C("blksize_t") long blksize,
      long blocks,
      Timespec atim,
      Timespec mtim,
      Timespec ctim,
      @Length(3) long[] reserved) {}

  record StatArm(
      long dev,
      long ino,
      @C("mode_t") int mode,
      @C("nlink_t") long nlink,
      int uid,
      int gid,
      long rdev,
      @Padding(8) @C("off_t") long size,
      @C("blksize_t") long blksize,
      long blocks,
      Timespec atim,
      Timespec mtim,
      Timespec ctim,
      @Length(2) int[] reserved) {}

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
      @C("long") long gmtoff,
      String zone) {}

  record Utsname(
      @Length(65) String sysname,
      @Length(65) String nodename,
      @Length(65) String release,
      @Length(65) String version,
      @Length(65) String machine,
      @Length(65) String domainname) {}

  record SockaddrIn(
      @C("sa_family_t") int family,
      @BigEndian @C("in_port_t") int port,
      @BigEndian int address,
      @Length(8) byte[] zero) {}

  record Addrinfo(
      int flags,
      int family,
      int socktype,
      int protocol,
      @C("socklen_t") int addrlen,
      @ByRef SockaddrIn addr,
      String canonname,
      @ByRef Addrinfo next) {}

  enum Readiness {
    @Value(1)
    IN,
    @Value(4)
    OUT
  }

  sealed interface EpollData {}

  record Fd(int fd) implements EpollData {}

  record U64(long u64) implements EpollData {}

  @Packed(on = Platform.LINUX_X86_64)
  record EpollEvent(Flags<Readiness> events, Union<EpollData> data) {}

  enum Change {
    @Value(0x100)
    CREATE,
    @Value(0x200)
    DELETE
  }

  record InotifyEvent(
      int wd,
      Flags<Change> mask,
      int cookie,
      @C("uint32_t") int len,
      @Flexible @CountedBy("len") String name) {}

  interface LibC {
    Ldiv ldiv(long numerator, long denominator);

    @Symbol("stat")
    @FailsWith(-1)
    int statX86(String path, Ref<StatX86> stat);

    @Symbol("stat")
    @FailsWith(-1)
    int statArm(String path, Ref<StatArm> stat);

    @ByRef
    Tm localtime_r(@ByRef @C("time_t") long time, Ref<Tm> result);

    @FailsWith(-1)
    int uname(Ref<Utsname> name);

    int getaddrinfo(
        String host,
        String service,
        @ByRef Addrinfo hints,
        Ref<@FreeWith("freeaddrinfo") @ByRef Addrinfo> list);

    @FailsWith(-1)
    int eventfd(int count, int flags);

    @FailsWith(-1)
    int epoll_create1(int flags);

    @FailsWith(-1)
    int epoll_ctl(int epoll, int operation, int fd, @ByRef EpollEvent event);

    @FailsWith(-1)
    int epoll_wait(
        int epoll, @Out @CountedBy(parameter = 2) EpollEvent[] events, int count, int timeout);

    @FailsWith(-1)
    int inotify_init();

    @FailsWith(-1)
    int inotify_add_watch(int fd, String path, Flags<Change> mask);

    @FailsWith(-1)
    @C("ssize_t")
    long read(int fd, MemorySegment buffer, @C("size_t") long size);

    @FailsWith(-1)
    int close(int fd);
  }

  interface Sizes {
    @Global
    @Length(7)
    int[] sizes();
  }

  private final LibC c = Library.system().bind(LibC.class);
  private final boolean isX86 = Platform.current() == Platform.LINUX_X86_64;

  @Test
  void eachHasTheSizeThatItsHeaderGivesIt() {
    Stream<Class<?>> records =
        Stream.of(
            isX86 ? StatX86.class : StatArm.class,
            Tm.class,
            Utsname.class,
            Addrinfo.class,
            SockaddrIn.class,
            EpollEvent.class,
            InotifyEvent.class);
    assertThat(records.mapToInt(record -> (int) type(record).size()).toArray())
        .isEqualTo(bind(Sizes.class, "system.c").sizes());
    assertThat(TypeRegistry.standard().on(Platform.LINUX_X86_64).of(EpollEvent.class).size())
        .isEqualTo(12);
    assertThat(TypeRegistry.standard().on(Platform.LINUX_AARCH64).of(EpollEvent.class).size())
        .isEqualTo(16);
  }

  @Test
  void ldivReturnsBothFields() {
    assertThat(c.ldiv(-7, 2)).isEqualTo(new Ldiv(-3, -1));
  }

  @Test
  void statAgreesWithJavaAboutAFile(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("file"), new byte[12345]);
    Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000_000_250L));
    List<Object> expected =
        List.of(
            12345L,
            1L,
            Files.getAttribute(file, "unix:mode"),
            new Timespec(1_000_000_000, 250_000_000));
    if (isX86) {
      Ref<StatX86> stat = Ref.empty();
      c.statX86(file.toString(), stat);
      assertThat(stat.get())
          .extracting(StatX86::size, StatX86::nlink, StatX86::mode, StatX86::mtim)
          .isEqualTo(expected);
    } else {
      Ref<StatArm> stat = Ref.empty();
      c.statArm(file.toString(), stat);
      assertThat(stat.get())
          .extracting(StatArm::size, StatArm::nlink, StatArm::mode, StatArm::mtim)
          .isEqualTo(expected);
    }
  }

  @Test
  void localtimeGivesTheInstantBackWithItsZone() {
    Ref<Tm> result = Ref.empty();
    Tm tm = c.localtime_r(1_234_567_890, result);
    assertThat(tm).isEqualTo(result.get());
    assertThat(tm.zone()).isNotEmpty();
    LocalDateTime local =
        LocalDateTime.of(1900 + tm.year(), tm.mon() + 1, tm.mday(), tm.hour(), tm.min(), tm.sec());
    assertThat(local.toEpochSecond(ZoneOffset.ofTotalSeconds((int) tm.gmtoff())))
        .isEqualTo(1_234_567_890);
  }

  @Test
  void unameAgreesWithJavaAboutTheSystem() {
    Ref<Utsname> name = Ref.empty();
    c.uname(name);
    assertThat(name.get())
        .extracting(Utsname::sysname, Utsname::release, Utsname::machine)
        .containsExactly("Linux", System.getProperty("os.version"), isX86 ? "x86_64" : "aarch64");
  }

  /** The host and service are numeric, so this only parses them. */
  @Test
  void getaddrinfoGivesAListOfBigEndianAddresses() {
    Ref<Addrinfo> list = Ref.empty();
    Addrinfo hints =
        new Addrinfo(AI_NUMERICHOST | AI_NUMERICSERV, AF_INET, 0, 0, 0, null, null, null);
    assertThat(c.getaddrinfo("127.0.0.1", "8080", hints, list)).isZero();
    assertThat(Stream.iterate(list.get(), Objects::nonNull, Addrinfo::next).toList())
        .hasSizeGreaterThan(1)
        .allSatisfy(entry ->
            assertThat(entry.addr())
                .extracting(SockaddrIn::family, SockaddrIn::port, SockaddrIn::address)
                .containsExactly(AF_INET, 8080, 0x7F000001))
        .extracting(Addrinfo::socktype)
        .doesNotHaveDuplicates();
  }

  @Test
  void epollHandsBackTheDataOfTwoEvents() {
    int epoll = c.epoll_create1(0);
    int readable = c.eventfd(1, 0);
    int writable = c.eventfd(0, 0);
    EpollEvent first =
        new EpollEvent(Flags.of(Readiness.IN), Union.of(new U64(0x1122334455667788L)));
    EpollEvent second = new EpollEvent(Flags.of(Readiness.OUT), Union.of(new Fd(writable)));
    c.epoll_ctl(epoll, EPOLL_CTL_ADD, readable, first);
    c.epoll_ctl(epoll, EPOLL_CTL_ADD, writable, second);
    EpollEvent[] events = new EpollEvent[2];
    assertThat(c.epoll_wait(epoll, events, 2, 10_000)).isEqualTo(2);
    IntStream.of(epoll, readable, writable).forEach(c::close);
    assertThat(events).containsExactlyInAnyOrder(first, second);
  }

  @Test
  void inotifyEventsFollowEachOtherWithTheirNames(@TempDir Path folder) throws IOException {
    int fd = c.inotify_init();
    int watch = c.inotify_add_watch(fd, folder.toString(), Flags.of(Change.CREATE, Change.DELETE));
    Files.delete(Files.createFile(folder.resolve("a-name-of-more-than-16-bytes")));
    MemorySegment buffer = Arena.ofAuto().allocate(1024, 8);
    MemorySegment filled = buffer.asSlice(0, c.read(fd, buffer, buffer.byteSize()));
    c.close(fd);
    CType<InotifyEvent> type = type(InotifyEvent.class);
    InotifyEvent created = type.read(filled, 0);
    assertThat(created)
        .isEqualTo(
            new InotifyEvent(
                watch, Flags.of(Change.CREATE), 0, 32, "a-name-of-more-than-16-bytes"));
    assertThat(type.read(filled, type.size() + created.len()).mask())
        .containsExactly(Change.DELETE);
  }
}
