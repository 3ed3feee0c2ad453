package muffin.core.binding;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.List;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ArrayShape;
import muffin.core.check.Refusal;
import muffin.core.check.TypeCheck;
import muffin.core.link.Symbols;
import muffin.core.loading.LoadedLibrary;
import muffin.core.loading.SymbolInfo;
import muffin.core.planner.MemoryPlanner;
import muffin.core.runtime.Codec;
import muffin.core.runtime.Failures;
import muffin.core.runtime.Owner;
import muffin.core.spec.SymbolSpec;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** Checks a declaration of a global variable against what the library says of its symbol. */
@SuppressWarnings("restricted")
final class Variables {
  /** Stands for a size that the library does not give. */
  private static final long UNKNOWN_SIZE = 1 << 20;

  private final @Nullable LoadedLibrary library;
  private final TypeCheck types;

  Variables(@Nullable LoadedLibrary library, TypeCheck types) {
    this.library = library;
    this.types = types;
  }

  /** Returns {@code null} if the symbol is missing. */
  @Nullable Linkable check(
      String place, @Nullable MemorySegment symbol, SymbolSpec.Variable variable) {
    CType<?> declared = variable.type();
    boolean flexible = Types.isFlexibleArray(declared) && declared.usage().count().isEmpty();
    CType<?> type =
        flexible
            ? declared.withUsage(
                declared.usage().countedBy(new Usage.MemberCount("the symbol's size")))
            : declared;
    if (flexible) {
      types.value(type);
    } else {
      types.standalone(type);
    }
    boolean address = variable.access() == SymbolSpec.Access.ADDRESS;
    if (address
        && !(Types.leaf(type).serde() instanceof Serde.Pointer<?>
            || Types.leaf(type).serde() instanceof Serde.Segment)) {
      throw Refusal.of("the address of a variable is a Ptr, a view or a MemorySegment");
    }
    if (symbol == null || library == null) {
      return null;
    }
    SymbolInfo info = library.inspect(symbol);
    if (info.kind() == SymbolInfo.Kind.THREAD_LOCAL) {
      throw Refusal.of(
          "the variable is thread-local, so it has no one address. Reach it through a C function.");
    }
    String misfit = HOST.misfit(symbol.address(), type, List.of());
    if (misfit != null) {
      throw Refusal.of(misfit);
    }
    if (address) {
      return addressOf(type, symbol, info, Owner.of(library.lifetime()));
    }
    if (info.kind() == SymbolInfo.Kind.FUNCTION) {
      throw Refusal.of("the symbol is a function, not a variable. Remove @Global.");
    }
    boolean writes = variable.access() == SymbolSpec.Access.WRITE;
    if (writes && !info.writable()) {
      throw Refusal.of("the variable is const, and writing it would crash. Remove the setter.");
    }
    long size =
        flexible ? flexibleSize(type, info, writes) : checkedSize(type, symbol, info, writes);
    MemorySegment memory = symbol.reinterpret(size);
    long count = flexible ? size / Math.max(1, ((ArrayShape) type.shape()).element().size()) : 0;
    Owner owner = Owner.of(library.lifetime());
    return handleType ->
        MethodHandles.insertArguments(
            new Symbols(type)
                .link(MemoryPlanner.variable(place, type, count, handleType), Object.class),
            0,
            memory,
            owner);
  }

  private static long flexibleSize(CType<?> type, SymbolInfo info, boolean writes) {
    boolean endsItself = type.javaType() == String.class && !writes;
    long size = endsItself ? info.room() : info.size();
    if (size <= 0) {
      throw Refusal.of(
          "the library does not say how long "
              + type.shape().declare("")
              + " is. Give it a @Length.");
    }
    return size;
  }

  private static long checkedSize(
      CType<?> type, MemorySegment symbol, SymbolInfo info, boolean writes) {
    boolean isTooLarge = info.room() > 0 && type.size() > info.room();
    if (isTooLarge && !writes && endsWithin(type, symbol.reinterpret(info.room()))) {
      return info.room();
    }
    if (isTooLarge || (Types.isCarried(type) && type.size() < info.size())) {
      throw Refusal.of(
          sizes(info, type)
              + ". If it is an array, mark it @Length or @Flexible; for a pointer to it, use @Global(address = true).");
    }
    return Types.hasFlexibleEnd(type)
        ? (info.room() > 0 ? info.room() : UNKNOWN_SIZE)
        : type.size();
  }

  private static String sizes(SymbolInfo info, CType<?> type) {
    return "the variable has "
        + (info.size() > 0 ? "" : "at most ")
        + info.room()
        + " bytes, but "
        + type.shape().declare("")
        + " has "
        + type.size();
  }

  /** A provider's serde may stop at a terminator, and then a generous length does no harm. */
  private static boolean endsWithin(CType<?> type, MemorySegment memory) {
    if (!(type.shape() instanceof ArrayShape && type.serde() instanceof Serde.InMemory<?>)
        || Types.mayPoint(type)) {
      return false;
    }
    try {
      var _ = Codec.of(type).readAt(memory, 0, null);
      return true;
    } catch (IndexOutOfBoundsException | IllegalArgumentException beyond) {
      return false;
    }
  }

  private static Linkable addressOf(
      CType<?> type, MemorySegment symbol, SymbolInfo info, Owner owner) {
    CType<?> target =
        Types.leaf(type).serde() instanceof Serde.Pointer<?> pointer
            ? pointer.target().type()
            : null;
    if (target != null && info.room() > 0 && target.size() > info.room()) {
      throw Refusal.of(sizes(info, target));
    }
    MemorySegment sized =
        symbol.reinterpret(info.size() > 0 ? info.size() : target == null ? 0 : target.size());
    MemorySegment memory = info.writable() ? sized : sized.asReadOnly();
    return handleType ->
        MethodHandles.constant(
            handleType.returnType(),
            converted(type, target == null ? memory : Codec.of(target).over(memory, owner)));
  }

  private static Object converted(CType<?> type, Object leaf) {
    try {
      return Types.fromLeaf(type, leaf);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }
}
