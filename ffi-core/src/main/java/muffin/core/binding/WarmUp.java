package muffin.core.binding;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.api.annotation.C;
import muffin.api.annotation.In;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;
import muffin.core.bytecode.Descriptors;
import muffin.core.bytecode.Implementation;
import muffin.core.link.Calls;
import muffin.core.link.GeneratedCodec;
import muffin.core.link.SavedClasses;
import muffin.core.link.Symbols;
import muffin.core.log.Log;
import muffin.core.planner.DowncallPlanner;
import muffin.core.registry.Resolver;
import muffin.core.runtime.Callee;
import muffin.core.runtime.Frames;
import muffin.core.runtime.Holds;
import muffin.core.runtime.Pointers;
import muffin.core.spec.SymbolSpec;

/**
 * Loads what binding will need on a second processor, while the first waits for the JDK's linker to
 * start. It runs no code of a user's or a provider's, whose initialization could wait for the
 * caller's.
 */
public final class WarmUp extends Thread implements TypeProvider {
  private static boolean hasBegun;

  /** What is rehearsed. */
  interface Sample {
    @C("size_t")
    long call(@In byte[] bytes, Ref<Integer> out, double real);
  }

  private WarmUp() {
    super(null, null, "muffin-warm-up", 0, false);
  }

  /** Starts it, once. */
  public static synchronized void begin() {
    if (!hasBegun) {
      LinkerStart.enter();
      hasBegun = true;
      LinkerStart.beside(new WarmUp());
    }
  }

  @Override
  public void run() {
    try {
      for (Iterator<ServiceLoader.Provider<TypeProvider>> each =
              ServiceLoader.load(TypeProvider.class, getContextClassLoader()).stream().iterator();
          each.hasNext(); ) {
        var _ = each.next().type();
      }
      Resolver resolver = Resolver.empty(GeneratedCodec.COMPILER).with(this, false);
      var _ = Log.of(Binder.class);
      if (SavedClasses.exist(Sample.class)) {
        for (Class<?> needed :
            List.of(
                PreparedBinding.class,
                Interfaces.class,
                Callee.class,
                Calls.class,
                Symbols.class,
                Shortcuts.class,
                Descriptors.class,
                Pointers.class,
                Holds.class)) {
          MethodHandles.lookup().ensureInitialized(needed);
        }
        var _ = new Binder(null, resolver, "Sample");
        new Manifest().requireCurrent(Sample.class, List.of());
      } else {
        rehearse(resolver);
      }
      Frames.rehearse();
    } catch (Throwable leftToTheCaller) {
      // Whatever it is, the caller meets it too, and reports it.
    }
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    var _ = request.take(C.class);
    var _ = request.take(In.class);
    if (request.rawType() == Ref.class) {
      return Optional.of(CTypes.ref(request.argument(Ref.class, 0).resolve()));
    }
    return Optional.of(
        switch (request.rawType().getName()) {
          case "long" -> CTypes.LONG;
          case "int" -> CTypes.INT;
          case "double" -> CTypes.DOUBLE;
          default -> CTypes.buffer(byte[].class, CTypes.BYTE, Serde.Direction.IN);
        });
  }

  private static void rehearse(Resolver resolver) {
    Method method = Implementation.abstractMethods(Sample.class).getFirst();
    Binder binder = new Binder(null, resolver, "Sample");
    CFunction function =
        ((SymbolSpec.Callable) binder.checkAlone(Sample.class).getFirst().kind()).function();
    Implementation implementation =
        new Implementation(Sample.class, List.of(method), List.of(Object.class), 0, "");
    implementation.share(0);
    var _ = implementation.assemble(Descriptors.of(Sample.class), null);
    var _ =
        Calls.source(
                function,
                "Sample.call",
                DowncallPlanner.Target.PERMANENT,
                Implementation.handleType(method))
            .assemble(Descriptors.of(Sample.class), null);
  }
}
