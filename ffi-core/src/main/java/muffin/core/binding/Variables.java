package muffin.core.binding;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ArrayShape;
import muffin.core.compiler.Codec;
import muffin.core.compiler.MemberCompiler;
import muffin.core.loading.LoadedLibrary;
import muffin.core.loading.SymbolInfo;
import muffin.core.plan.Refusal;
import muffin.core.plan.TypeCheck;
import muffin.core.plan.Types;
import muffin.core.runtime.Failures;
import muffin.core.spec.SymbolSpec;
import org.jspecify.annotations.Nullable;

/** Checks a declaration of a global variable against what the library says of its symbol. */
@SuppressWarnings("restricted")
final class Variables {
  /** Stands for a size that the library does not give. */
  private static final long UNKNOWN_SIZE = 1 << 20;

  private final LoadedLibrary library;
  private final TypeCheck types;

  Variables(LoadedLibrary library, TypeCheck types) {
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
    if (symbol == null) {
      return null;
    }
    SymbolInfo info = library.inspect(symbol);
    if (info.kind() == SymbolInfo.Kind.THREAD_LOCAL) {
      throw Refusal.of(
          "the variable is thread-local, so it has no one address. Reach it through a C function.");
    }
    if (address) {
      return addressOf(type, symbol, info);
    }
    if (info.kind() == SymbolInfo.Kind.FUNCTION) {
      throw Refusal.of("the symbol is a function, not a variable. Remove @Global.");
    }
    boolean writes = variable.access() == SymbolSpec.Access.WRITE;
    if (writes && !info.writable()) {
      throw Refusal.of("the variable is const, and writing it would crash. Remove the setter.");
    }
    long size = flexible ? flexibleSize(type, info) : checkedSize(type, info, writes);
    MemorySegment memory = symbol.reinterpret(size);
    long count = flexible ? size / Math.max(1, ((ArrayShape) type.shape()).element().size()) : 0;
    return handleType ->
        writes
            ? MemberCompiler.variableSetter(
                place, type, memory, count, library.lifetime(), handleType)
            : MemberCompiler.variableGetter(place, type, memory, count, handleType);
  }

  private static long flexibleSize(CType<?> type, SymbolInfo info) {
    if (info.size() <= 0) {
      throw Refusal.of(
          "the library does not say how long "
              + type.shape().declare("")
              + " is. Give it a @Length.");
    }
    return info.size();
  }

  private static long checkedSize(CType<?> type, SymbolInfo info, boolean writes) {
    // Text ends at its NUL, so a generous length does no harm.
    boolean readsText =
        !writes && type.javaType() == String.class && type.shape() instanceof ArrayShape;
    boolean mustMatch = Types.isCarried(type);
    if (info.size() > 0
        && !readsText
        && (mustMatch ? type.size() != info.size() : type.size() > info.size())) {
      throw Refusal.of(
          "the variable has "
              + info.size()
              + " bytes, but "
              + type.shape().declare("")
              + " has "
              + type.size()
              + ". If it is an array, mark it @Length or @Flexible; for a pointer to it, use @Global(address = true).");
    }
    return Types.hasFlexibleEnd(type)
        ? (info.size() > 0 ? info.size() : UNKNOWN_SIZE)
        : type.size();
  }

  private Linkable addressOf(CType<?> type, MemorySegment symbol, SymbolInfo info) {
    CType<?> target =
        Types.leaf(type).serde() instanceof Serde.Pointer<?> pointer
            ? pointer.target().type()
            : null;
    if (target != null && info.size() > 0 && target.size() > info.size()) {
      throw Refusal.of(
          "the variable has "
              + info.size()
              + " bytes, but "
              + target.shape().declare("")
              + " has "
              + target.size());
    }
    MemorySegment sized =
        symbol.reinterpret(info.size() > 0 ? info.size() : target == null ? 0 : target.size());
    MemorySegment memory = info.writable() ? sized : sized.asReadOnly();
    return handleType ->
        MethodHandles.constant(
            handleType.returnType(),
            converted(
                type, target == null ? memory : Codec.of(target).over(memory, library.lifetime())));
  }

  private static Object converted(CType<?> type, Object leaf) {
    try {
      return type.serde() instanceof Serde.Mapped<?> mapped
          ? mapped.fromC().invokeWithArguments(converted(mapped.base(), leaf))
          : leaf;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }
}
