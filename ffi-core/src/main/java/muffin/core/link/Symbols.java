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
import muffin.core.abi.LinkerShape;
import muffin.core.bytecode.Descriptors;
import muffin.core.compiler.ClassMaker;
import muffin.core.plan.Plan;
import muffin.core.plan.SymbolKind;
import muffin.core.plan.Value;
import muffin.core.planner.Site;
import muffin.core.runtime.Codec;
import muffin.core.runtime.Memory;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** Finds what the symbols of a plan name, and defines the plan's class with them. */
public final class Symbols {
  private static final Lookup HERE = MethodHandles.lookup();
  private static final String ZEROS = "zeros ";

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
    Lookup defined = define(maker(plan.name(), superclass).with(ClassMaker.RUN, plan));
    try {
      return defined.findStatic(defined.lookupClass(), ClassMaker.RUN, plan.type());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(plan.name(), e);
    }
  }

  /** Compiles plans as the methods of a subclass, and calls its constructor. */
  Object instantiate(
      String name,
      Class<?> superclass,
      Map<String, Plan> methods,
      MethodType constructor,
      @Nullable Object... arguments) {
    ClassMaker maker = maker(name, superclass).withConstructor(constructor);
    for (Map.Entry<String, Plan> method : methods.entrySet()) {
      maker.with(method.getKey(), method.getValue());
    }
    try {
      return define(maker).lookupClass().getConstructors()[0].newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  private static ClassMaker maker(String name, Class<?> superclass) {
    return new ClassMaker(Symbols.class.getPackageName(), name, superclass);
  }

  private Lookup define(ClassMaker maker) {
    byte[] bytes = maker.assemble();
    Object[] constants = new Object[maker.symbols().size()];
    for (int i = 0; i < constants.length; i++) {
      Value.Symbol symbol = maker.symbols().get(i);
      Object found = find(symbol.kind(), symbol.name());
      constants[i] =
          symbol.type() == MethodHandle.class && found instanceof MethodHandle handle
              ? handle.asFixedArity().asType(Descriptors.erase(handle.type()))
              : found;
    }
    try {
      return HERE.defineHiddenClassWithClassData(bytes, constants, true);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private Object find(SymbolKind kind, String name) {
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
      case LAYOUT -> LinkerShape.layout(name).withByteAlignment(1);
      case DOWNCALL -> LinkerShape.link(name);
      case GIVEN, SELF ->
          name.startsWith(ZEROS)
              ? Memory.zerosOnHeap(Long.parseLong(name.substring(ZEROS.length())))
              : Objects.requireNonNull(given.get(name), name);
    };
  }

  private CType<?> type(String path) {
    return Site.find(root, path).type();
  }
}
