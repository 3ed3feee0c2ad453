package muffin.core.link;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.core.bytecode.ClassAccess;
import muffin.core.bytecode.ClassSource;
import muffin.core.bytecode.Descriptors;
import muffin.core.compiler.ClassMaker;
import muffin.core.plan.Plan;
import muffin.core.plan.SymbolKind;
import muffin.core.planner.DowncallPlanner;
import muffin.core.planner.Site;
import muffin.core.runtime.Codec;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** Finds what the symbols of a plan name, and gets the plan's class with them. */
public final class Symbols {

  private static final Lookup HERE = MethodHandles.lookup();

  /** The {@link CFunction} or {@link CType} that was planned. */
  private final Object root;

  private final Map<String, Object> given = new HashMap<>();

  public Symbols(Object root) {
    this.root = root;
  }

  public Symbols with(String name, Object value) {
    given.put(name, value);
    return this;
  }

  /** Compiles a plan as the one static method of a class. */
  public MethodHandle link(Plan plan, Class<?> superclass) {
    return link(ClassMaker.of(plan, superclass));
  }

  /** The handle by which a class of one plan is entered. */
  public MethodHandle link(ClassMaker maker) {
    Lookup defined = define(maker);
    try {
      return defined.findStatic(defined.lookupClass(), maker.entryName(), maker.entryType());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(maker.name(), e);
    }
  }

  /** Compiles plans as the methods of a subclass, and calls its constructor. */
  Object instantiate(ClassMaker maker, MethodType constructor, @Nullable Object... arguments) {
    Lookup defined = define(maker);
    try {
      return defined
          .findConstructor(defined.lookupClass(), constructor)
          .invokeWithArguments(arguments);
    } catch (Throwable e) {
      throw new LinkageError(maker.name(), e);
    }
  }

  /** The class that implements an interface: the one that the build saved, or a hidden one. */
  public Lookup implement(ClassSource source, ClassAccess access, Object data) {
    Class<?> type = Objects.requireNonNull(source.implemented());
    access.checkImplementable(type);
    Lookup saved =
        SavedClasses.exist(root) ? SavedClasses.take(source, source.text(), this, data) : null;
    if (saved != null) {
      return saved;
    }
    return defineHidden(source, access.host(type), data);
  }

  /** What a symbol names. A handle has the type that its plan calls it with. */
  public Object find(SymbolKind kind, String name) {
    Object found = PlainSymbols.find(kind, name);
    return found != null ? found : Descriptors.erased(findInRoot(kind, name));
  }

  /** What a symbol names, as its provider gave it. */
  public Object findInRoot(SymbolKind kind, String name) {
    return switch (kind) {
      case TO_C -> ((Serde.Mapped<?>) type(name).serde()).toC();
      case FROM_C -> ((Serde.Mapped<?>) type(name).serde()).fromC();
      case GETTER -> Site.part(root, name).getter();
      case CONSTRUCTOR -> ((Serde.Struct<?>) type(name).serde()).constructor();
      case ACTION ->
          ((CFunction) root).mapping().orElseThrow().actions().get(Integer.parseInt(name)).handle();
      case SERDE -> type(name).serde();
      case CLASS -> type(name).javaType();
      case CODEC -> Codec.of(Types.plain(type(name)));
      case STUBS -> Codec.of(Types.plain(type(name))).functionType().newPool();
      default -> Objects.requireNonNull(given.get(name), name);
    };
  }

  Object root() {
    return root;
  }

  /** Whether a class that was initialized with the other's constants serves for these. */
  boolean isLike(Symbols other) {
    if (!given.keySet().equals(other.given.keySet()) || !Likeness.of(root, other.root)) {
      return false;
    }
    for (Map.Entry<String, Object> entry : given.entrySet()) {
      if (!Likeness.of(entry.getValue(), other.given.get(entry.getKey()))) {
        return false;
      }
    }
    return true;
  }

  private Lookup define(ClassMaker maker) {
    // A function that is given its callee is one library's, and the build saves none such.
    if (!given.containsKey(DowncallPlanner.CALLEE) && SavedClasses.exist(root)) {
      String text = maker.text();
      Lookup saved = SavedClasses.take(maker, text, this, constants(maker));
      if (saved != null) {
        return saved;
      }
    }
    byte[] bytes = assemble(maker, HERE);
    return defineHidden(bytes, HERE, constants(maker));
  }

  private Object[] constants(ClassMaker maker) {
    Object[] constants = new Object[maker.symbols().size()];
    for (int i = 0; i < constants.length; i++) {
      constants[i] = find(maker.symbols().get(i).kind(), maker.symbols().get(i).name());
    }
    return constants;
  }

  private static byte[] assemble(ClassSource source, Lookup host) {
    return source.assemble(
        Descriptors.named(host.lookupClass().getPackageName(), source.name()), null);
  }

  /** Defines a class beside its host. */
  public static Lookup defineHidden(ClassSource source, Lookup host, Object data) {
    return defineHidden(assemble(source, host), host, data);
  }

  private static Lookup defineHidden(byte[] bytes, Lookup host, Object data) {
    try {
      return host.defineHiddenClassWithClassData(bytes, data, true);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private CType<?> type(String path) {
    return Site.find(root, path).type();
  }
}
