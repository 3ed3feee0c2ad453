package muffin.tests.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import muffin.api.annotation.C;
import muffin.api.shape.Platform;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import muffin.tests.support.CCompiler;
import muffin.types.std.StandardTypes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("windows")
class TypeNamesTest {
  private static final String HEADERS =
      "#include <winsock2.h>\n#include <windows.h>\n#include <winternl.h>\n";

  private static final String INTEGERS =
      """
      CHAR CCHAR INT8 BYTE UCHAR BOOLEAN UINT8 SHORT INT16 VARIANT_BOOL WORD USHORT UINT16 ATOM LANGID
      WCHAR OLECHAR INT BOOL INT32 LONG32 HFILE errno_t UINT UINT32 ULONG32 DWORD32 LONG HRESULT
      NTSTATUS LSTATUS SCODE DWORD ULONG COLORREF LCID ACCESS_MASK REGSAM LONGLONG LONG64 INT64
      INT_PTR LONG_PTR SSIZE_T LPARAM LRESULT __int64 ULONGLONG ULONG64 UINT64 DWORD64 DWORDLONG
      UINT_PTR ULONG_PTR DWORD_PTR SIZE_T WPARAM SOCKET\
      """;

  private static final String HANDLES =
      """
      PVOID LPVOID LPCVOID HANDLE HMODULE HINSTANCE HLOCAL HGLOBAL HKEY HWND HDC HMENU HICON HCURSOR
      HBRUSH HPEN HFONT HBITMAP HGDIOBJ HMONITOR HHOOK HRSRC SC_HANDLE PSID PHANDLE LPHANDLE PHKEY\
      """;

  private static final String POINTERS =
      """
      PSTR PCSTR LPSTR LPCSTR PCHAR LPCH LPCCH PWSTR PCWSTR LPWSTR LPCWSTR PWCHAR LPWCH LPCWCH
      LPOLESTR LPCOLESTR PBYTE LPBYTE PUCHAR PWORD LPWORD PUSHORT PINT LPINT PBOOL LPBOOL PUINT PLONG
      LPLONG PDWORD LPDWORD PULONG PSIZE_T PULONG_PTR PDWORD_PTR\
      """;

  @Test
  void eachNameIsWhatTheHeadersMakeIt() {
    StringBuilder source = new StringBuilder(HEADERS);
    for (String name : INTEGERS.split("\\s", -1)) {
      var shape =
          (ScalarShape) StandardTypes.scalar(BigInteger.class, name, Platform.current()).shape();
      source.append(
          "_Static_assert(sizeof(%1$s) == %2$d && ((%1$s) -1 < 0) == %3$d, \"%1$s\");\n"
              .formatted(name, shape.size(), shape.kind() == ScalarShape.Kind.SIGNED ? 1 : 0));
    }
    for (String name : HANDLES.split("\\s", -1)) {
      assertThat(target(name)).startsWith("void");
      source.append("const void *is_%1$s(%1$s p) { return p; }\n".formatted(name));
    }
    for (String name : POINTERS.split("\\s", -1)) {
      source.append("const %2$s *is_%1$s(%1$s p) { return p; }\n".formatted(name, target(name)));
    }
    assertThat(CCompiler.GCC.compileSource(source.toString(), "-Werror")).exists();
  }

  private static String target(String name) {
    return ((PointerShape) TypeRegistry.standard().of(long.class, name).shape()).target().name();
  }

  interface Kernel32 {
    @C("HMODULE")
    MemorySegment GetModuleHandleW(@C("LPCWSTR") String name);

    @C("BOOL")
    boolean SetEnvironmentVariableW(@C("LPCWSTR") String name, @C("LPCWSTR") String value);

    @C("DWORD")
    int GetEnvironmentVariableW(
        @C("LPCWSTR") String name, @C("WCHAR") char[] to, @C("DWORD") int room);

    @C("HANDLE")
    long GetCurrentProcess();
  }

  @Test
  void theyDeclareRealFunctions() {
    Kernel32 c = Library.load("kernel32").bind(Kernel32.class);
    assertThat(c.GetModuleHandleW("jvm.dll").address()).isNotZero();
    assertThat(c.GetCurrentProcess()).isEqualTo(-1);
    assertThat(c.SetEnvironmentVariableW("MUFFIN", "π🧁")).isTrue();
    char[] value = new char[8];
    assertThat(new String(value, 0, c.GetEnvironmentVariableW("MUFFIN", value, 8)))
        .isEqualTo("π🧁");
  }

  @Test
  void aMisuseIsExplained() {
    TypeRegistry here = TypeRegistry.standard();
    assertThatThrownBy(() -> here.of(int.class, "HANDLE"))
        .hasMessageContaining("cannot hold the pointer");
    assertThatThrownBy(() -> here.of(int.class, "DWROD"))
        .hasMessageContaining("Did you mean DWORD?");
    assertThatThrownBy(() -> here.on(Platform.LINUX_X86_64).of(int.class, "DWORD"))
        .hasMessageContaining("LINUX_X86_64 has no DWORD");
  }
}
