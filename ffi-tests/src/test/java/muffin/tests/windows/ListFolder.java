package muffin.tests.windows;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.Length;
import muffin.api.annotation.SetsLastError;
import muffin.core.LastError;
import muffin.core.Library;
import muffin.core.error.LastErrorException;

/** The manual's example for Windows. */
@SuppressWarnings("ArrayRecordComponent")
final class ListFolder {
  @C("WIN32_FIND_DATAW")
  record FindData(
      @C("DWORD") int attributes,
      @C("DWORD") @Length(6) int[] times,
      @C("DWORD") long sizeHigh,
      @C("DWORD") long sizeLow,
      @C("DWORD") @Length(2) int[] reserved,
      @C("WCHAR") @Length(260) String name,
      @C("WCHAR") @Length(14) String shortName) {}

  interface Kernel32 {
    int ERROR_NO_MORE_FILES = 18;

    @SetsLastError
    @FailsWith(-1)
    @C("HANDLE")
    MemorySegment FindFirstFileW(@C("LPCWSTR") String pattern, Ref<FindData> found);

    @SetsLastError
    @C("BOOL")
    boolean FindNextFileW(@C("HANDLE") MemorySegment search, Ref<FindData> found);

    @C("BOOL")
    boolean FindClose(@C("HANDLE") MemorySegment search);
  }

  static List<String> list(String folder) {
    Kernel32 windows = Library.load("kernel32").bind(Kernel32.class);
    Ref<FindData> found = Ref.empty();
    MemorySegment search = windows.FindFirstFileW(folder + "\\*", found);
    try {
      List<String> names = new ArrayList<>();
      do {
        names.add(found.get().name());
      } while (windows.FindNextFileW(search, found));
      if (LastError.last() != Kernel32.ERROR_NO_MORE_FILES) {
        throw new LastErrorException("FindNextFileW", LastError.last());
      }
      return names;
    } finally {
      windows.FindClose(search);
    }
  }

  private ListFolder() {}
}
