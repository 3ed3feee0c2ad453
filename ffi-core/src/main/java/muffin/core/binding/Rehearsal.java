package muffin.core.binding;

import java.lang.invoke.MethodHandles;
import java.util.Iterator;
import java.util.Optional;
import java.util.ServiceLoader;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.api.annotation.C;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;
import muffin.core.abi.LinkerShape;
import muffin.core.bytecode.ClassAccess;
import muffin.core.host.Image;
import muffin.core.host.NativeBytes;
import muffin.core.host.current.Current;
import muffin.core.link.Calls;
import muffin.core.link.GeneratedCodec;
import muffin.core.link.PlainSymbols;
import muffin.core.link.SavedClasses;
import muffin.core.link.StandardResolvers;
import muffin.core.loading.LoadedLibrary;
import muffin.core.log.Log;
import muffin.core.plan.SymbolKind;
import muffin.core.planner.DowncallPlanner;
import muffin.core.registry.Resolver;
import muffin.core.runtime.Callee;
import muffin.core.runtime.Errnos;
import muffin.core.runtime.Frame;
import muffin.core.runtime.Frames;
import muffin.core.runtime.Holds;
import muffin.core.runtime.Memory;
import muffin.core.runtime.Pending;
import muffin.core.runtime.Pointers;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.NOPLogger;

/**
 * Does ahead of time what nearly every program will do, so that its classes are loaded by then. It
 * runs no code of a provider's.
 */
final class Rehearsal implements TypeProvider {
  static final int STEPS = 4;

  private static final @Nullable ClassLoader LOADER = Rehearsal.class.getClassLoader();

  interface Sample {
    int call(@C("size_t") long size, Ref<Integer> out);
  }

  private Rehearsal() {}

  /** One of the steps that need no linker. */
  static void step(int step) throws IllegalAccessException {
    if (step == 0) {
      link(LoadedLibrary.class, NativeBytes.class, Image.class, NOPLogger.class);
      var _ = Current.HOST;
      MethodHandles.lookup().ensureInitialized(Log.class);
    } else if (step == 1) {
      link(
          Interfaces.class, PreparedBinding.class, Manifest.class, ClassAccess.class, Callee.class);
    } else if (Program.IS_PREPARED) {
      prepared(step);
    } else if (step == 2) {
      for (Iterator<ServiceLoader.Provider<TypeProvider>> each =
              ServiceLoader.load(TypeProvider.class, LOADER).stream().iterator();
          each.hasNext(); ) {
        link(each.next().type());
      }
    } else {
      WarmUp.enter();
      Resolver resolver = Resolver.empty(GeneratedCodec.COMPILER).with(new Rehearsal(), false);
      var _ = new Binder(null, resolver, "Sample").checkAlone(Sample.class);
    }
  }

  /** What the first calls will need, once the linker has started. */
  static void calls() {
    if (!Program.IS_PREPARED) {
      Memory.rehearse();
      CFunction function = CFunction.of(CTypes.INT, CTypes.ref(CTypes.INT));
      var _ =
          Calls.source(
                  function,
                  "Sample.call",
                  DowncallPlanner.Target.PERMANENT,
                  function.methodType().erase())
              .assemble("Sample", null);
    }
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    var _ = request.take(C.class);
    if (request.rawType() == Ref.class) {
      return Optional.of(CTypes.ref(request.argument(Ref.class, 0).resolve()));
    }
    return Optional.of(request.rawType() == long.class ? CTypes.LONG : CTypes.INT);
  }

  private static void prepared(int step) {
    if (step == 2) {
      var _ = StandardResolvers.namesFor(Rehearsal.class);
      link(
          PreparedInterface.class,
          SavedClasses.class,
          PlainSymbols.class,
          LinkerShape.class,
          SymbolKind.class,
          Shortcuts.class);
    } else {
      link(
          Pointers.class,
          Frames.class,
          Frame.class,
          Holds.class,
          Errnos.class,
          Pending.Call.class,
          Serde.BehindPointer.class);
      WarmUp.enter();
      Memory.rehearse();
    }
  }

  /** Has the JVM verify classes. That initializes none, so it waits for no other thread. */
  private static void link(Class<?>... classes) {
    for (Class<?> each : classes) {
      var _ = each.getFields();
    }
  }

  private static final class Program {
    static final boolean IS_PREPARED =
        LOADER != null && LOADER.getResource(SavedClasses.INDEX) != null;
  }
}
