package muffin.core.binding;

import java.lang.foreign.ValueLayout;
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
import muffin.core.abi.LinkerShape;
import muffin.core.bytecode.Descriptors;
import muffin.core.bytecode.Implementation;
import muffin.core.host.WordCall;
import muffin.core.link.Calls;
import muffin.core.link.GeneratedCodec;
import muffin.core.link.SavedClasses;
import muffin.core.log.Log;
import muffin.core.planner.DowncallPlanner;
import muffin.core.registry.Resolver;
import muffin.core.runtime.Frames;
import muffin.core.spec.SymbolSpec;
import muffin.core.system.NativeAccess;

/**
 * Loads what binding will need on a second processor, while the first waits for the JDK's linker to
 * start, which is half of a short program's time. It runs no code of a user's or a provider's,
 * whose initialization could wait for the caller's.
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

    setContextClassLoader(WarmUp.class.getClassLoader());
  }

  /** Starts it, once. */
  public static synchronized void begin() {
    if (hasBegun) {
      return;
    }
    // A class that failed to initialize for want of native access could never say so again.
    NativeAccess.require();
    hasBegun = true;
    // The JDK's layouts initialize each other, so two threads must not start on them at once.
    var _ = ValueLayout.JAVA_LONG.byteSize();
    startBeside(new WarmUp());
  }

  /** Starts work that nobody depends on, if there is a processor for it. */
  static void startBeside(Thread work) {
    if (Runtime.getRuntime().availableProcessors() > 1
        && !"false".equals(System.getProperty("muffin.warmUp"))) {
      try {
        work.setDaemon(true);
        work.start();
      } catch (OutOfMemoryError noThread) {
        // The caller does the work when it comes to it.
      }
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
        MethodHandles.lookup().ensureInitialized(PreparedBinding.class);
        new Manifest().requireCurrent(Sample.class, List.of());
      } else {
        rehearse(resolver);
      }
      Frames.rehearse();
      // Once the caller has started the linker: the other shapes that most functions share.
      MethodHandles.lookup().ensureInitialized(WordCall.class);
      var _ = LinkerShape.link("long(long, long, long, long, long, long)");
      var _ =
          LinkerShape.link(
              "long(long, long, long, long, long, long, double, double, double, double)");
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
