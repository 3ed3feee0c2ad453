package muffin.example.consumer;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.net.Inet4Address;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import muffin.api.Ref;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.FreeWith;
import muffin.core.Library;

interface LibC {
  int nanosleep(@ByRef Duration time, Ref<Duration> remaining);

  int clock_gettime(int clock, Ref<Instant> now);

  String inet_ntoa(Inet4Address address);

  int inet_aton(String text, Ref<Inet4Address> address);

  @FreeWith("free")
  Path realpath(Path path, MemorySegment buffer);

  int memcmp(UUID first, UUID second, @C("size_t") long size);

  static LibC bind() {
    return Library.system().bind(LibC.class, MethodHandles.lookup());
  }
}
