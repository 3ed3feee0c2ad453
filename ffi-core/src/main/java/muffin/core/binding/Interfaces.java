package muffin.core.binding;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import muffin.core.bytecode.Implementation;
import muffin.core.check.Refusal;
import muffin.core.link.Symbols;
import muffin.core.loading.LoadedLibrary;
import muffin.core.log.Log;
import muffin.core.registry.Resolver;

/**
 * Implements an interface: by the classes that the build saved, or else by ones that are made now.
 */
public final class Interfaces {
  private Interfaces() {}

  public static <T> T bind(Class<T> type, LoadedLibrary library, Resolver resolver) {
    String mode = System.getProperty("muffin.prepared", "");
    Binder binder = new Binder(library, resolver, type.getSimpleName());
    binder.checkImplementable(type);
    String unprepared = "muffin.prepared is ignore";
    if (!mode.equals("ignore")) {
      try {
        AtomicReference<Object> self = new AtomicReference<>();
        Object prepared = PreparedBinding.bind(type, resolver, binder, self);
        if (prepared != null) {
          self.set(prepared);
          Log.of(Interfaces.class).debug("{} is bound by its prepared classes", type.getName());
          return type.cast(prepared);
        }
        // The library has a problem, which is reported with all the others.
        binder = new Binder(library, resolver, type.getSimpleName());
      } catch (FileNotFoundException none) {
        unprepared = String.valueOf(none.getMessage());
        Log.of(Interfaces.class).debug("{} is bound at run time: {}", type.getName(), unprepared);
      } catch (IOException unusable) {
        unprepared = String.valueOf(unusable.getMessage());
        Log.of(Interfaces.class).warn("{} is bound at run time: {}", type.getName(), unprepared);
      }
    }
    List<Method> methods = Implementation.abstractMethods(type);
    AtomicReference<Object> self = new AtomicReference<>();
    ReadAhead ahead = new ReadAhead(type, methods);
    Lookup host = resolver.access().host(type);
    ahead.begin(host);
    List<Linkable> entries = binder.check(type, ahead, self);
    if (!mode.isEmpty() && !mode.equals("ignore")) {
      binder.refuse(
          Refusal.of(
              mode.equals("require")
                  ? "muffin.prepared is require, but "
                      + unprepared
                      + ". Run muffin prepare on it, or unset the property."
                  : "the system property muffin.prepared is \""
                      + mode
                      + "\". Make it require or ignore."));
    }
    self.set(implement(ahead, host, methods, entries, binder));
    return type.cast(self.get());
  }

  private static Object implement(
      ReadAhead ahead, Lookup host, List<Method> methods, List<Linkable> entries, Binder binder) {
    BitSet shared = new BitSet();
    for (int i = 0; i < entries.size(); i++) {
      shared.set(i, entries.get(i) instanceof Binder.Call call && call.canShare());
    }
    Lookup defined;
    try {
      defined =
          Symbols.defineHidden(
              ahead.classFile(host, shared), host, new State(methods, entries, ""));
    } catch (IllegalArgumentException tooLarge) {
      binder.refuse(
          Refusal.of(
              "one class cannot implement so many different methods. Split it into several interfaces."));
      throw tooLarge;
    }
    return Implementation.instantiate(
        ahead.source().constructor(defined), new State(List.of(), List.of(), binder.description()));
  }

  /** Links a binding's methods, or is what it prints as. Each binding equals only itself. */
  private static final class State implements IntFunction<MethodHandle> {
    private final List<Method> methods;
    private final List<Linkable> entries;
    private final String description;

    State(List<Method> methods, List<Linkable> entries, String description) {
      this.methods = methods;
      this.entries = entries;
      this.description = description;
    }

    @Override
    public MethodHandle apply(int index) {
      MethodType type = Implementation.handleType(methods.get(index));
      return entries.get(index) instanceof Binder.Call call && call.canShare()
          ? call.linkShared(type)
          : entries.get(index).link(type);
    }

    @Override
    public String toString() {
      return description;
    }
  }
}
