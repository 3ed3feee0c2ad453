package muffin.core.binding;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import muffin.api.shape.Platform;
import muffin.core.bytecode.ClassAccess;
import muffin.core.bytecode.Implementation;
import muffin.core.check.Refusal;
import muffin.core.link.Calls;
import muffin.core.link.StandardResolvers;
import muffin.core.loading.LoadedLibrary;
import muffin.core.registry.InterfaceReader;
import muffin.core.registry.Resolver;
import muffin.core.runtime.Callee;
import org.jspecify.annotations.Nullable;

/**
 * One binding of an interface whose classes the build saved. They are the same for every library,
 * and get each function's {@link Callee} from here. It is also what the binding prints as.
 */
public final class PreparedBinding {
  private final PreparedInterface shared;
  private final LoadedLibrary library;
  private final List<String[]> lines;
  private final @Nullable Callee[] callees;

  /** Of the methods that are linked at run time. */
  private final Map<Integer, Linkable> others = new HashMap<>();

  private final @Nullable MethodHandle[] handles;
  private final AtomicReference<Object> self = new AtomicReference<>();
  private boolean isFirst;

  private PreparedBinding(PreparedInterface shared, LoadedLibrary library, List<String[]> lines) {
    this.shared = shared;
    this.library = library;
    this.lines = lines;
    this.callees = new Callee[lines.size()];
    this.handles = new MethodHandle[lines.size()];
  }

  /**
   * Binds an interface by its saved classes.
   *
   * @param given null for the providers that are services
   * @return null if the interface is closed, or the library does not fit it
   * @throws IOException with the reason why the classes cannot be used
   */
  static @Nullable Object bind(Class<?> type, LoadedLibrary library, @Nullable Resolver given)
      throws IOException {
    Manifest manifest = Manifest.of(type);
    if (given != null && !StandardResolvers.areAllServices(given, type)) {
      throw new IOException("its registry has providers or conventions of its own");
    }
    if (!(given == null ? ClassAccess.DEFAULT : given.access()).canImplement(type)
        || (given != null && given.platform() != Platform.current())) {
      return null;
    }
    PreparedInterface shared = PreparedInterface.of(type);
    try {
      PreparedBinding binding = new PreparedBinding(shared, library, shared.open(manifest, given));
      return binding.findAll() && binding.checkInFull(given) ? binding.instantiate() : null;
    } catch (IndexOutOfBoundsException | ReflectiveOperationException damaged) {
      throw PreparedInterface.damaged(damaged);
    }
  }

  /** Throws if the library lacks a weak function. */
  public void requirePresent(int index) {
    if (callees[index] == null) {
      String[] line = lines.get(index);
      throw new UnsupportedOperationException(
          Binder.missing(
                  shared.type.getSimpleName() + "." + line[2], library.description(), line[3])
              .message());
    }
  }

  /** The handle of a method that is linked at run time. Only the first binding's is a constant. */
  public MethodHandle handle(int index, MethodHandle ofFirst) {
    return isFirst ? ofFirst : link(index);
  }

  @Override
  public String toString() {
    return library.describe(shared.type.getSimpleName());
  }

  MethodHandle link(int index) {
    MethodHandle known = handles[index];
    if (known == null) {
      Method method = shared.method(lines.get(index)[1]);
      known = Objects.requireNonNull(others.get(index)).link(Implementation.handleType(method));
      handles[index] = known;
    }
    return known;
  }

  private boolean findAll() {
    for (int i = 0; i < callees.length; i++) {
      if (lines.get(i)[0].equals(Manifest.FUNCTION) && !find(i, lines.get(i))) {
        return false;
      }
    }
    return true;
  }

  private boolean find(int index, String[] line) {
    MemorySegment symbol = library.find(line[3]).orElse(null);
    if (symbol == null) {
      return line[4].indexOf(Manifest.WEAK) >= 0;
    }
    List<String> names = Arrays.asList(line).subList(5, line.length);
    try {
      // A program with no deallocator need not load the class that finds them.
      callees[index] =
          new Callee(symbol, names.isEmpty() ? Map.of() : Calls.deallocators(library, names), self);
    } catch (Refusal reportedWithTheRest) {
      return false;
    }
    return library.isCode(symbol);
  }

  /** Checks the methods that the build could not. */
  private boolean checkInFull(@Nullable Resolver given) {
    Binder binder = null;
    InterfaceReader reader = null;
    for (int i = 0; i < callees.length; i++) {
      String[] line = lines.get(i);
      boolean isOther = line[0].equals(Manifest.OTHER);
      if (isOther || line[4].indexOf(Manifest.CHECKED) >= 0) {
        if (binder == null || reader == null) {
          Resolver resolver = given != null ? given : StandardResolvers.of(shared.type);
          binder = new Binder(library, resolver, shared.type.getSimpleName());
          reader = binder.readerOf(shared.type, self);
        }
        Linkable checked = binder.check(reader, shared.method(line[1]));
        if (isOther) {
          others.put(i, checked);
        }
      }
    }
    return binder == null || !binder.hasRefused();
  }

  private Object instantiate() throws IOException, ReflectiveOperationException {
    // Only a method that is linked at run time needs the first binding kept.
    isFirst = !others.isEmpty() && shared.offerFirst(this);
    boolean areConstant = shared.offerCallees(callees, library.isPermanent());
    self.set(shared.instantiate(areConstant ? null : callees, this));
    return self.get();
  }
}
