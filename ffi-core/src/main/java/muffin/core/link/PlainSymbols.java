package muffin.core.link;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.MemorySegment;
import muffin.core.abi.LinkerShape;
import muffin.core.plan.SymbolKind;
import muffin.core.planner.DowncallPlanner;
import muffin.core.runtime.Gate;
import muffin.core.runtime.Memory;
import org.jspecify.annotations.Nullable;

/** Finds the symbols that no provider and no library has a part in. */
public final class PlainSymbols {
  private static final String ZEROS = "zeros ";

  private PlainSymbols() {}

  /** What such a symbol names; for any other, null. */
  public static @Nullable Object find(SymbolKind kind, String name) {
    if (kind == SymbolKind.DOWNCALL) {
      return LinkerShape.link(name);
    } else if (kind == SymbolKind.LAYOUT) {
      return LinkerShape.layout(name).withByteAlignment(1);
    } else if (kind == SymbolKind.RELAY) {
      return name.startsWith(DowncallPlanner.UNWINDING)
          ? Gate.relay(Long.parseLong(name.substring(DowncallPlanner.UNWINDING.length())))
          : MemorySegment.ofAddress(HOST.relay(Integer.parseInt(name)));
    }
    return kind == SymbolKind.GIVEN && name.startsWith(ZEROS)
        ? Memory.zerosOnHeap(Long.parseLong(name.substring(ZEROS.length())))
        : null;
  }
}
