package muffin.tests.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import muffin.api.CFunction;
import muffin.api.CTypes;
import muffin.core.Errno;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.TypeRegistry;
import muffin.core.VaList;
import muffin.tests.support.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whatever a program does first, it is told the flag, and no class is left half initialised. */
@Tag("host")
@Tag("portable")
class NativeAccessDeniedTest {
  record Named(String name) {}

  interface Action {
    void run();
  }

  static final class Entrances {
    private static final MemorySegment SOMEWHERE = MemorySegment.ofAddress(1 << 20);

    private Entrances() {}

    static Map<String, Callable<Object>> all() {
      Map<String, Callable<Object>> all = new TreeMap<>();
      all.put("Errno.last", Errno::last);
      all.put("CType.at", () -> CTypes.INT.at(Arena.global().allocate(4, 4)).get());
      all.put(
          "CType.read",
          () -> TypeRegistry.standard().of(Named.class).read(Arena.global().allocate(8, 8), 0));
      all.put("FunctionPointers.at", () -> FunctionPointers.at(Action.class, SOMEWHERE));
      all.put(
          "FunctionPointers.handle",
          () -> FunctionPointers.handle(SOMEWHERE, CFunction.of(CTypes.VOID)));
      all.put(
          "FunctionPointers.rawHandle",
          () -> FunctionPointers.rawHandle(SOMEWHERE, CFunction.of(CTypes.VOID)));
      all.put("Library.load(name)", () -> Library.load("z"));
      all.put("Library.load(path)", () -> Library.load(Path.of("libz.so")));
      all.put("Library.loadResource", () -> Library.loadResource(Entrances.class, "z"));
      all.put("Library.system", Library::system);
      all.put("Session.alloc", () -> Session.confined().alloc(int.class));
      all.put("Session.copyOf", () -> Session.shared().copyOf(Named.class, new Named("a")));
      all.put("Session.retain", () -> Session.auto().retain(Action.class, () -> {}));
      all.put("VaList.of", () -> VaList.of("a", 1).next(TypeRegistry.standard().of(String.class)));
      return all;
    }

    public static void main(String[] arguments) {
      all()
          .forEach((name, entrance) -> {
            try {
              IO.println(name + ": gave " + entrance.call());
            } catch (Throwable thrown) {
              IO.println(name + ": " + thrown);
            }
          });
    }
  }

  @Test
  void onTheModulePathTheFlagNamesCore() {
    assertAllGive("muffin.core", ChildJvm.onModulePath());
  }

  @Test
  void onTheClassPathItNamesAllUnnamed() {
    assertAllGive("ALL-UNNAMED", ChildJvm.onClassPath());
  }

  private static void assertAllGive(String module, ChildJvm jvm) {
    assertThat(jvm.withoutNativeAccess().run(Entrances.class).assertSuccess().stdout().lines())
        .hasSize(Entrances.all().size())
        .allMatch(line ->
            line.contains(
                ": java.lang.IllegalCallerException: Muffin cannot call C: native access is denied. Start java with --enable-native-access="
                    + module));
  }
}
