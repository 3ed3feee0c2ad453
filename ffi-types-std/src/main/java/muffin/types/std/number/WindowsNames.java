package muffin.types.std.number;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The typedefs of Windows' headers that stand for a number or a pointer. */
final class WindowsNames {
  /** A type of C's own, and then its names. */
  private static final String TABLE =
      """

      char: CHAR CCHAR
      signed char: INT8
      unsigned char: BYTE UCHAR BOOLEAN UINT8
      short: SHORT INT16 VARIANT_BOOL
      unsigned short: WORD USHORT UINT16 ATOM LANGID
      wchar_t: WCHAR OLECHAR
      int: INT BOOL INT32 LONG32 HFILE errno_t
      unsigned int: UINT UINT32 ULONG32 DWORD32
      long: LONG HRESULT NTSTATUS LSTATUS SCODE
      unsigned long: DWORD ULONG COLORREF LCID ACCESS_MASK REGSAM
      long long: LONGLONG LONG64 INT64 INT_PTR LONG_PTR SSIZE_T LPARAM LRESULT __int64
      unsigned long long: ULONGLONG ULONG64 UINT64 DWORD64 DWORDLONG UINT_PTR ULONG_PTR DWORD_PTR \
      SIZE_T WPARAM SOCKET
      float: FLOAT
      double: DOUBLE
      void *: PVOID LPVOID LPCVOID HANDLE HMODULE HINSTANCE HLOCAL HGLOBAL HKEY HWND HDC HMENU HICON \
      HCURSOR HBRUSH HPEN HFONT HBITMAP HGDIOBJ HMONITOR HHOOK HRSRC SC_HANDLE PSID
      void **: PHANDLE LPHANDLE PHKEY
      char *: PSTR PCSTR LPSTR LPCSTR PCHAR LPCH LPCCH
      wchar_t *: PWSTR PCWSTR LPWSTR LPCWSTR PWCHAR LPWCH LPCWCH LPOLESTR LPCOLESTR
      unsigned char *: PBYTE LPBYTE PUCHAR
      unsigned short *: PWORD LPWORD PUSHORT
      int *: PINT LPINT PBOOL LPBOOL
      unsigned int *: PUINT
      long *: PLONG LPLONG
      unsigned long *: PDWORD LPDWORD PULONG
      unsigned long long *: PSIZE_T PULONG_PTR PDWORD_PTR
      """
          .replace("\n", " \n");

  private WindowsNames() {}

  /** Returns the type behind a name, or null. */
  static @Nullable String meaning(String name) {
    boolean isOneWord = !name.isEmpty() && name.indexOf(' ') < 0 && name.indexOf('\n') < 0;
    int at = isOneWord ? TABLE.indexOf(" " + name + " ") : -1;
    int row = TABLE.lastIndexOf('\n', at) + 1;
    int colon = TABLE.indexOf(':', row);
    return at > colon ? TABLE.substring(row, colon) : null;
  }

  static List<String> all() {
    return List.of(TABLE.replaceAll("\n.*:", "").strip().split(" +", -1));
  }
}
