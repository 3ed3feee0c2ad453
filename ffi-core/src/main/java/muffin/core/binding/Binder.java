package muffin.core.binding;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.annotation.Weak;
import muffin.api.shape.Platform;
import muffin.core.bytecode.Implementation;
import muffin.core.check.FunctionCheck;
import muffin.core.check.Refusal;
import muffin.core.check.TypeCheck;
import muffin.core.error.BindingException;
import muffin.core.link.Calls;
import muffin.core.loading.LoadedLibrary;
import muffin.core.log.Log;
import muffin.core.registry.InterfaceReader;
import muffin.core.registry.Resolver;
import muffin.core.runtime.Callee;
import muffin.core.spec.SymbolSpec;
import muffin.core.type.Engine;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Checks entries against one library, and gathers every problem for one exception. */
public final class Binder {
  private static final Logger LOG = Log.of(Binder.class);

  private final LoadedLibrary library;
  private final Resolver resolver;
  private final String name;
  private final TypeCheck types = TypeCheck.deep();
  private final FunctionCheck functions = new FunctionCheck(types);
  private final List<Refusal> refusals = new ArrayList<>();

  /** The bindings that conventions call the methods of. */
  private final Map<Class<?>, AtomicReference<Object>> receivers = new HashMap<>();

  public Binder(LoadedLibrary library, Resolver resolver, String name) {
    this.library = library;
    this.resolver = resolver;
    this.name = name;
    if (resolver.platform() != Platform.current()) {
      refusals.add(
          Refusal.of(
                  "the registry lays types out for "
                      + resolver.platform()
                      + ", but this is "
                      + Platform.current())
              .within(name));
      throwIfRefused();
    }
  }

  /** Implements an interface. */
  public <T> T bind(Class<T> type) {
    List<Method> methods = Implementation.abstractMethods(type);
    try {
      resolver.access().checkImplementable(type);
      Implementation.checkSize(methods.size());
    } catch (IllegalArgumentException closed) {
      refusals.add(Refusal.of(String.valueOf(closed.getMessage())).within(name));
      throwIfRefused();
    }
    InterfaceReader reader = new InterfaceReader(resolver, type);
    AtomicReference<Object> self = new AtomicReference<>();
    receivers.put(type, self);
    List<Linkable> entries = new ArrayList<>();
    for (Method method : methods) {
      try {
        entries.add(check(reader.read(method)));
      } catch (Refusal refusal) {
        refuse(InterfaceReader.nameOf(method), refusal);
        find(
            InterfaceReader.nameOf(method),
            InterfaceReader.symbolOf(method),
            method.isAnnotationPresent(Weak.class));
      }
    }
    Refusal wrappers = reader.checkWrappers();
    if (wrappers != null) {
      refusals.addFirst(wrappers);
    }
    throwIfRefused();
    Implementation implementation =
        Implementation.of(
            resolver.access(),
            type,
            methods,
            List.of(Object.class),
            0,
            index -> entries.get(index).link(Implementation.handleType(methods.get(index))));
    self.set(
        implementation.instantiate(new Description(name + " bound to " + library.description())));
    return type.cast(self.get());
  }

  /** Checks an entry. If it has a problem, that is noted, and the result must not be linked. */
  public Linkable check(SymbolSpec entry) {
    String place = name + "." + entry.name();
    MemorySegment symbol = find(entry.name(), entry.symbol(), entry.isWeak());
    try {
      Linkable linkable = null;
      if (entry.kind() instanceof SymbolSpec.Callable callable) {
        linkable = function(place, entry.symbol(), symbol, callable.function());
      } else if (entry.kind() instanceof SymbolSpec.Variable variable) {
        linkable = new Variables(library, types).check(place, symbol, variable);
      } else if (symbol != null && entry.kind() instanceof SymbolSpec.Custom custom) {
        linkable = type -> MethodHandles.constant(type.returnType(), custom.linker().apply(symbol));
      }
      if (linkable != null) {
        return linkable;
      }
    } catch (Refusal refusal) {
      refuse(entry.name(), refusal);
    }
    return new Missing(
        place
            + ": "
            + library.description()
            + " has no symbol "
            + entry.symbol()
            + ". Ask library.has(\""
            + entry.symbol()
            + "\") first.");
  }

  public void refuse(String entry, Refusal refusal) {
    refusals.add(refusal.within(name + "." + entry));
  }

  public void throwIfRefused() {
    if (!refusals.isEmpty()) {
      throw Refusal.all(refusals).toException("bind " + name + " to " + library.description());
    }
  }

  private @Nullable MemorySegment find(String entry, String symbol, boolean weak) {
    MemorySegment address = library.find(symbol).orElse(null);
    if (address == null && !weak) {
      refuse(
          entry,
          Refusal.of(
              "no such symbol"
                  + (symbol.equals(entry) ? "." : ": " + symbol + ".")
                  + library.suggestion(symbol)
                  + " Mark it @Weak if it may be missing."));
    }
    return address;
  }

  private @Nullable Linkable function(
      String place, String symbolName, @Nullable MemorySegment symbol, CFunction function) {
    functions.downcall(function);
    if (symbol == null) {
      return null;
    }
    if (!library.isCode(symbol)) {
      throw Refusal.of(
          symbolName + " is a variable, and calling it would crash. Mark the method @Global.");
    }
    String misfit = HOST.misfit(symbol.address(), function.result(), function.parameters());
    if (misfit != null) {
      throw Refusal.of(misfit);
    }
    Callee callee = new Callee(symbol, Calls.deallocators(library, function), receiverOf(function));
    warnOfDangling(place, function);
    if (LOG.isDebugEnabled()) {
      LOG.debug(
          "{}: {};\n{}",
          place,
          function.shape().declare(symbolName),
          Calls.plan(function, place, callee, function.methodType().erase()));
    }
    return new Call(function, place, callee, resolver);
  }

  /** An interface that was read as data is bound once more, for its own methods to run on. */
  private @Nullable AtomicReference<Object> receiverOf(CFunction function) {
    Class<?> type = Types.receiver(function);
    if (type != null && !receivers.containsKey(type)) {
      Resolver origin = Engine.of(function.result()) instanceof Resolver own ? own : resolver;
      try {
        receivers.put(
            type,
            new AtomicReference<>(new Binder(library, origin, type.getSimpleName()).bind(type)));
      } catch (BindingException unbound) {
        throw Refusal.of(
            "its conventions run a method of "
                + type.getSimpleName()
                + ", which cannot be bound: "
                + String.join("; ", unbound.problems()));
      }
    }
    return receivers.get(type);
  }

  /** Nothing says whether a deallocator also frees what the value's own pointers lead to. */
  private static void warnOfDangling(String place, CFunction function) {
    for (int i = -1; i < function.parameters().size(); i++) {
      CType<?> type = i < 0 ? function.result() : function.parameters().get(i);
      if (Types.deallocator(type).isPresent()
          && (Types.copies(type, Serde.Pointer.class) || Types.copies(type, Serde.Segment.class))) {
        LOG.warn(
            "{}, {}: @FreeWith frees a value that holds a Ptr or a MemorySegment, which dangles if {}"
                + " frees its target too. If so, declare it @ByRef or as an array, which is copied.",
            place,
            i < 0 ? new Refusal.Result() : new Refusal.Parameter(i),
            Types.deallocator(type).get());
      }
    }
  }

  private record Call(CFunction function, String place, Callee callee, Resolver resolver)
      implements Linkable {
    @Override
    public MethodHandle link(MethodType type) {
      return Calls.link(function, place, callee, type, resolver);
    }
  }

  /** A weak symbol that the library does not have. */
  public record Missing(String message) implements Linkable {
    @Override
    public MethodHandle link(MethodType type) {
      return Calls.unavailable(message, type);
    }
  }

  /** What a binding prints as. Each binding equals only itself. */
  private static final class Description {
    private final String text;

    Description(String text) {
      this.text = text;
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
