package muffin.core.binding;

import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Method;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import muffin.api.annotation.Global;
import muffin.core.bytecode.Implementation;
import muffin.core.link.Symbols;
import muffin.core.registry.Written;
import org.jspecify.annotations.Nullable;

/**
 * Does for a large interface, on a second processor, what needs no provider: it reads the methods
 * from the last one back, until it meets the binder, and writes the class that will likely serve.
 */
final class ReadAhead implements Runnable {
  private static final int WORTH_A_THREAD = 100;

  private final Class<?> type;
  private final List<Method> methods;

  /** It has only final fields, so it is safe to share through a plain array. */
  private final @Nullable Written[] written;

  private volatile int asked;
  private @Nullable Lookup beside;
  private @Nullable BitSet assumed;
  private byte[] classFile = {};

  ReadAhead(Class<?> type, List<Method> methods) {
    this.type = type;
    this.methods = methods;
    this.written = new Written[methods.size()];
  }

  void begin(Lookup host) {
    if (methods.size() >= WORTH_A_THREAD) {
      beside = host;
      LinkerStart.beside(new Thread(null, this, "muffin-read-ahead", 0, false));
    }
  }

  @Override
  public void run() {
    try {
      for (int i = written.length - 1; i > asked; i--) {
        written[i] = new Written(methods.get(i));
      }
      BitSet shared = new BitSet();
      for (int i = 0; i < written.length; i++) {
        Method method = methods.get(i);
        shared.set(i, !Written.isOpenEnded(method) && !method.isAnnotationPresent(Global.class));
      }
      var _ = classFile(Objects.requireNonNull(beside), shared);
    } catch (RuntimeException | Error leftToTheBinder) {
      // It meets the same, and reports it.
    }
  }

  int size() {
    return written.length;
  }

  Written written(int index) {
    asked = index;
    Written known = written[index];
    return known != null ? known : new Written(methods.get(index));
  }

  Implementation source() {
    return new Implementation(type, methods, List.of(Object.class), 0, "binding");
  }

  /** Writing the class runs no code of a user's, so it is safe to wait for. */
  synchronized byte[] classFile(Lookup host, BitSet shared) {
    if (!shared.equals(assumed)) {
      Implementation source = source();
      for (int i = shared.nextSetBit(0); i >= 0; i = shared.nextSetBit(i + 1)) {
        source.share(i);
      }
      classFile = Symbols.assemble(source, host);
      assumed = shared;
    }
    return classFile;
  }
}
