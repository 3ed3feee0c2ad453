package muffin.tests.data;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.HexFormat;
import muffin.api.CType;
import muffin.core.Library;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.tests.support.CCompiler;

/** What the tests of this package share. */
final class Fixtures {
  private Fixtures() {}

  static <T> T bind(Class<T> api, CCompiler compiler, String file) {
    return Library.load(compiler.compile(Fixtures.class, file, "-lm")).bind(api);
  }

  static <T> T bind(Class<T> api, String file) {
    return bind(api, CCompiler.GCC, file);
  }

  static <T> CType<T> type(Class<T> javaType) {
    return TypeRegistry.standard().of(javaType);
  }

  static <T> MemorySegment written(CType<T> type, T value) {
    Arena arena = Arena.ofAuto();
    MemorySegment memory = arena.allocate(type.size(), type.alignment()).fill((byte) 0x55);
    type.write(memory, 0, value, arena);
    return memory;
  }

  static <T> String hex(CType<T> type, T value) {
    return HexFormat.of().formatHex(written(type, value).toArray(ValueLayout.JAVA_BYTE));
  }

  static <T> T roundTrip(CType<T> type, T value) {
    return type.read(written(type, value), 0);
  }

  static void assertRefused(Runnable action, String... phrases) {
    assertThatThrownBy(action::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(phrases);
  }

  static void assertNotBound(Runnable action, String... phrases) {
    assertThatThrownBy(action::run)
        .isInstanceOf(BindingException.class)
        .hasMessageContainingAll(phrases);
  }

  static void assertNoType(Class<?> javaType, String... phrases) {
    assertNotBound(() -> type(javaType), phrases);
  }

  static void assertNoType(TypeOf<?> javaType, String... phrases) {
    assertNotBound(() -> TypeRegistry.standard().of(javaType), phrases);
  }
}
