package muffin.core.compiler;

import java.lang.foreign.MemorySegment;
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

  /** A function that belongs to no library, so that its deallocators are the system's. */
  public static Callee of(String place, @Nullable MemorySegment address, CFunction function) {
    return in(LoadedLibrary.system(), place, address, function);
  }

  /** A function whose deallocators are its library's, or else the system's. */
  public static Callee in(
      LoadedLibrary library, String place, @Nullable MemorySegment address, CFunction function) {
    Map<String, MemorySegment> deallocators = new HashMap<>();
    for (int i = -1; i < function.parameters().size(); i++) {
      Optional<String> name =
          Types.deallocator(i < 0 ? function.result() : function.parameters().get(i));
      if (name.isPresent()) {
        deallocators.put(name.get(), deallocator(library, name.get()));
      }
    }
    return new Callee(place, address, deallocators);
  }

  private static MemorySegment deallocator(LoadedLibrary library, String name) {
    for (LoadedLibrary candidate : List.of(library, LoadedLibrary.system())) {
      MemorySegment symbol = candidate.find(name).orElse(null);
      if (symbol != null && candidate.isCode(symbol)) {
        return symbol;
      }
    }
    if (library.find(name).isPresent() || LoadedLibrary.system().find(name).isPresent()) {
      throw Refusal.of(
          "@FreeWith names "
              + name
              + ", which is a variable. Name a function that takes the pointer.");
    }
    LoadedLibrary nearest = library.nearest(name).isPresent() ? library : LoadedLibrary.system();
    throw Refusal.of(
        "@FreeWith names " + name + ", but there is no such function." + nearest.suggestion(name));
  }
}
