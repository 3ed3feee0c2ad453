package muffin.core.compiler;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muffin.api.CFunction;
import muffin.core.loading.LoadedLibrary;
import muffin.core.plan.Refusal;
import muffin.core.plan.Types;
import org.jspecify.annotations.Nullable;

/**
 * The function that a compiled call goes to.
 *
 * @param place what messages call it, such as {@code Zlib.deflate}
 * @param address where it is; {@code null} if each call brings a {@link FunctionAddress} as its
 *     first argument
 * @param deallocators the functions that {@code @FreeWith} names
 */
public record Callee(
    String place, @Nullable MemorySegment address, Map<String, MemorySegment> deallocators) {

  /** The names that a function's {@code @FreeWith}s give. */
  public static List<String> deallocatorNames(CFunction function) {
    List<String> names = new ArrayList<>();
    for (int i = -1; i < function.parameters().size(); i++) {
      Optional<String> name =
          Types.deallocator(i < 0 ? function.result() : function.parameters().get(i));
      if (name.isPresent()) {
        names.add(name.get());
      }
    }
    return names;
  }

  /** A function that belongs to no library, so that its deallocators are the system's. */
  public static Callee of(String place, @Nullable MemorySegment address, CFunction function) {
    Map<String, MemorySegment> deallocators = new HashMap<>();
    for (String name : deallocatorNames(function)) {
      deallocators.put(
          name,
          LoadedLibrary.system()
              .find(name)
              .orElseThrow(
                  () -> Refusal.of("@FreeWith names " + name + ", which no loaded library has")));
    }
    return new Callee(place, address, deallocators);
  }
}
