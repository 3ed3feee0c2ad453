package muffin.core.binding;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private final Logger log = Log.of(Binder.class);

  /** There is none when the build checks an interface. */
  private final @Nullable LoadedLibrary library;

  private final Resolver resolver;
  private final String name;
  private final String prefix;
  private final TypeCheck types = TypeCheck.deep();
  private final FunctionCheck functions = new FunctionCheck(types);
  private final List<Refusal> refusals = new ArrayList<>();

  /** The functions that have passed, with their deallocators. Many methods may have one. */
  private final IdentityHashMap<CFunction, Map<String, MemorySegment>> passed =
      new IdentityHashMap<>();

  /** The entries of the methods that have been read. */
  private final List<SymbolSpec> read = new ArrayList<>();

  /** The bindings that conventions call the methods of. */
  private final Map<Class<?>, AtomicReference<Object>> receivers = new HashMap<>();

  public Binder(@Nullable LoadedLibrary library, Resolver resolver, String name) {
    this.library = library;
    this.resolver = resolver;
    this.name = name;
    this.prefix = name + ".";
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

  /** Checks all of an interface that needs no library, and returns its entries. */
  public List<SymbolSpec> checkAlone(Class<?> type) {
    checkImplementable(type);
    var _ = check(type, Implementation.abstractMethods(type), new AtomicReference<>());
    return read;
  }

  void checkImplementable(Class<?> type) {
    try {
      resolver.access().checkImplementable(type);
    } catch (IllegalArgumentException closed) {
      refuse(Refusal.of(String.valueOf(closed.getMessage())));
    }
  }

  /** Checks the methods of an interface, which is to be implemented by {@code self}, or throws. */
  List<Linkable> check(Class<?> type, List<Method> methods, AtomicReference<Object> self) {
    try {
      Implementation.checkSize(methods.size());
    } catch (IllegalArgumentException tooLarge) {
      refuse(Refusal.of(String.valueOf(tooLarge.getMessage())));
    }
    InterfaceReader reader = readerOf(type, self);
    List<Linkable> entries = new ArrayList<>();
    for (int i = 0; i < methods.size(); i++) {
      entries.add(check(reader, methods.get(i)));
    }
    Refusal wrappers = reader.checkWrappers();
    if (wrappers != null) {
      refusals.addFirst(wrappers);
    }
    throwIfRefused();
    return entries;
  }

  /** Begins on an interface, which is to be implemented by {@code self}. */
  InterfaceReader readerOf(Class<?> type, AtomicReference<Object> self) {
    receivers.put(type, self);
    return new InterfaceReader(resolver, type);
  }

  Linkable check(InterfaceReader reader, Method method) {
    try {
      read.add(reader.read(method));
      return check(read.getLast());
    } catch (Refusal refusal) {
      String entry = InterfaceReader.nameOf(method);
      refuse(entry, refusal);
      find(entry, InterfaceReader.symbolOf(method), method.isAnnotationPresent(Weak.class));
      return new Missing(entry);
    }
  }

  boolean hasRefused() {
    return !refusals.isEmpty();
  }

  /** Throws at once, with a problem of the whole. */
  void refuse(Refusal refusal) {
    refusals.add(refusal.within(name));
    throwIfRefused();
  }

  /** Checks an entry. If it has a problem, that is noted, and the result must not be linked. */
  public Linkable check(SymbolSpec entry) {
    String place = prefix.concat(entry.name());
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
    return missing(place, libraryName(), entry.symbol());
  }

  static Missing missing(String place, String library, String symbol) {
    return new Missing(
        place
            + ": "
            + library
            + " has no symbol "
            + symbol
            + ". Ask library.has(\""
            + symbol
            + "\") first.");
  }

  public void refuse(String entry, Refusal refusal) {
    refusals.add(refusal.within(prefix + entry));
  }

  public void throwIfRefused() {
    if (!refusals.isEmpty()) {
      throw Refusal.all(refusals)
          .toException("bind " + name + (library == null ? "" : " to " + libraryName()));
    }
  }

  private LoadedLibrary library() {
    return Objects.requireNonNull(library);
  }

  private String libraryName() {
    return library == null ? "no library" : library.description();
  }

  private @Nullable MemorySegment find(String entry, String symbol, boolean weak) {
    if (library == null) {
      return null;
    }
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
    Map<String, MemorySegment> deallocators = passed.get(function);
    if (deallocators == null) {
      functions.downcall(function);
    }
    if (symbol == null) {
      return null;
    }
    if (!library().isCode(symbol)) {
      throw Refusal.of(
          symbolName + " is a variable, and calling it would crash. Mark the method @Global.");
    }
    String misfit = HOST.misfit(symbol.address(), function.result(), function.parameters());
    if (misfit != null) {
      throw Refusal.of(misfit);
    }
    if (deallocators == null) {
      deallocators = Calls.deallocators(library(), function);
      passed.put(function, deallocators);
    }
    Callee callee = new Callee(symbol, deallocators, receiverOf(function));
    if (log.isWarnEnabled()) {
      for (String warning : warningsOf(place, function)) {
        log.warn("{}", warning);
      }
    }
    if (log.isDebugEnabled()) {
      log.debug(
          "{}: {};\n{}",
          place,
          function.shape().declare(symbolName),
          Calls.plan(function, place, Calls.targetOf(callee), function.methodType().erase()));
    }
    return new Call(function, place, callee, resolver);
  }

  /** An interface that was read as data is bound once more, for its own methods to run on. */
  private @Nullable AtomicReference<Object> receiverOf(CFunction function) {
    Class<?> type = Types.receiver(function);
    if (type == null) {
      return null;
    }
    if (!receivers.containsKey(type)) {
      Resolver origin = Engine.of(function.result()) instanceof Resolver own ? own : resolver;
      try {
        receivers.put(type, new AtomicReference<>(Interfaces.bind(type, library(), origin)));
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
  public static List<String> warningsOf(String place, CFunction function) {
    List<String> warnings = new ArrayList<>();
    List<CType<?>> results = Types.results(function);
    for (int i = -results.size(); i < function.parameters().size(); i++) {
      CType<?> type = i < 0 ? results.get(~i) : function.parameters().get(i);
      if (Types.deallocator(type).isPresent()
          && (Types.copies(type, Serde.Pointer.class) || Types.copies(type, Serde.Segment.class))) {
        warnings.add(
            place
                + ", "
                + (i < 0 ? "result" : "parameter " + (i + 1))
                + ": @FreeWith frees a value that holds a Ptr or a MemorySegment, which dangles if "
                + Types.deallocator(type).get()
                + " frees its target too. If so, declare it @ByRef or as an array, which is copied.");
      }
    }
    return warnings;
  }

  /** A function. */
  record Call(CFunction function, String place, Callee callee, Resolver resolver)
      implements Linkable {
    @Override
    public MethodHandle link(MethodType type) {
      return Calls.link(function, place, callee, type, resolver);
    }

    MethodHandle linkShared(MethodType type) {
      return Calls.linkShared(function, place, callee, type);
    }
  }

  /** A weak symbol that the library does not have. */
  public record Missing(String message) implements Linkable {
    @Override
    public MethodHandle link(MethodType type) {
      return Calls.unavailable(message, type);
    }
  }
}
