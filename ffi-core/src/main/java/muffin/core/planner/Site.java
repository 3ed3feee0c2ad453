package muffin.core.planner;

import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Objects;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.core.plan.SymbolKind;
import muffin.core.plan.Value;
import muffin.core.runtime.Codec;
import muffin.core.type.Types;

/**
 * A type, and the way to it from what is planned. A plan names a provider's objects by that way, so
 * that they can be found again.
 */
public record Site(CType<?> type, String path) {
  private static final String PARAMETER = "parameter ";
  private static final String READING = "reading ";
  private static final String FIELD = "field ";

  /** A type that is planned on its own. */
  public static Site of(CType<?> type) {
    return new Site(type, "");
  }

  static Site parameter(CFunction function, int index) {
    return new Site(function.parameters().get(index), PARAMETER + (index + 1));
  }

  static Site result(CFunction function) {
    return new Site(function.result(), "result");
  }

  /** One of the types as which a function's result is read. */
  static Site result(CFunction function, int reading) {
    return reading == 0
        ? result(function)
        : new Site(Types.results(function).get(reading), READING + reading);
  }

  /** Follows a path from a {@link CFunction} or a {@link CType}. */
  public static Site find(Object root, String path) {
    if (path.isEmpty()) {
      return of((CType<?>) root);
    }
    int slash = path.lastIndexOf('/');
    String step = path.substring(slash + 1);
    if (slash < 0 && root instanceof CFunction function) {
      return step.startsWith(PARAMETER)
          ? parameter(function, Integer.parseInt(step.substring(PARAMETER.length())) - 1)
          : result(
              function,
              step.startsWith(READING) ? Integer.parseInt(step.substring(READING.length())) : 0);
    }
    Site outer = find(root, path.substring(0, Math.max(0, slash)));
    return step.startsWith(FIELD) ? outer.member(indexOf(step)) : outer.inner();
  }

  /** The member that a path ends in. */
  public static Serde.Part part(Object root, String path) {
    int slash = path.lastIndexOf('/');
    return find(root, path.substring(0, Math.max(0, slash)))
        .parts()
        .get(indexOf(path.substring(slash + 1)));
  }

  Serde<?> serde() {
    return type.serde();
  }

  /** The one type that this is made of: its base, its elements' or what it points to. */
  Site inner() {
    Serde<?> serde = type.serde();
    if (serde instanceof Serde.Mapped<?> mapped) {
      return down(mapped.base(), "base");
    }
    return serde instanceof Serde.Cell<?>
        ? down(Types.held(type), "value")
        : down(Objects.requireNonNull(Types.inner(type)), "element");
  }

  /** The type under every conversion. */
  Site leaf() {
    return type.serde() instanceof Serde.Mapped<?> ? inner().leaf() : this;
  }

  List<Serde.Part> parts() {
    return ((Serde.Struct<?>) type.serde()).parts();
  }

  Site member(int index) {
    return down(parts().get(index).type(), FIELD + (index + 1));
  }

  /** The position of the member that holds a count. */
  int indexOf(Usage.Count count) {
    int index = 0;
    while (!parts().get(index).member().name().equals(((Usage.MemberCount) count).name())) {
      index++;
    }
    return index;
  }

  Value symbol(Class<?> of, SymbolKind kind) {
    return new Value.Symbol(of, kind, path);
  }

  Value handle(SymbolKind kind) {
    return symbol(MethodHandle.class, kind);
  }

  Value ownSerde() {
    return symbol(Serde.NativeOrCopied.class, SymbolKind.SERDE);
  }

  Value codec() {
    return symbol(Codec.class, SymbolKind.CODEC);
  }

  private Site down(CType<?> inner, String step) {
    return new Site(inner, path.isEmpty() ? step : path + "/" + step);
  }

  private static int indexOf(String field) {
    return Integer.parseInt(field.substring(FIELD.length())) - 1;
  }
}
