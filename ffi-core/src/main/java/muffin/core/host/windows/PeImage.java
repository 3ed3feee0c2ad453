package muffin.core.host.windows;

import java.lang.foreign.MemorySegment;
import java.util.List;
import muffin.core.host.Image;
import muffin.core.host.NativeBytes;

/** A loaded DLL, whose handle is its start. It does not say how large its symbols are. */
record PeImage(long start, long end, PeFile file) implements Image {
  @SuppressWarnings("restricted")
  static PeImage of(long module) {
    int size = new PeFile(NativeBytes.read(module, 4096), true).loadedSize();
    MemorySegment whole = MemorySegment.ofAddress(module).reinterpret(size);
    return new PeImage(module, module + size, new PeFile(whole.asByteBuffer(), true));
  }

  @Override
  public String path() {
    return Kernel32.pathOf(start);
  }

  @Override
  public boolean isExecutable(long address) {
    return (file.flagsAt(address - start) & PeFile.EXECUTABLE) != 0;
  }

  @Override
  public boolean isWritable(long address) {
    return (file.flagsAt(address - start) & PeFile.WRITABLE) != 0;
  }

  @Override
  public long roomAt(long address) {
    return file.roomAt(address - start);
  }

  @Override
  public List<String> needed() {
    return file.needed();
  }

  @Override
  public List<String> exportedNames() {
    return file.exportedNames();
  }
}
