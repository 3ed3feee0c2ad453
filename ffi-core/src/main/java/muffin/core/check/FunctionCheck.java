package muffin.core.check;

import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.Shape;
import muffin.core.abi.Abis;
import muffin.core.abi.LinkerLimit;
import muffin.core.abi.Lowering;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** Refuses what cannot be done right in a function or a callback, with every reason at once. */
public final class FunctionCheck {
  private static final int FEW = 8;

  private final TypeCheck types;

  // A function pointer may take or return its own kind, by way of a struct.
  private final Set<CFunction> open = Collections.newSetFromMap(new IdentityHashMap<>());

  // The types that have passed in a small and plain function, and would in any other.
  private final Set<CType<?>> soundParameters = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<CType<?>> soundResults = Collections.newSetFromMap(new IdentityHashMap<>());

  public FunctionCheck(TypeCheck types) {
    this.types = types;
  }

  public static boolean capturesErrno(CFunction function) {
    return function.failsWith().isPresent()
        || function.traits().contains(CFunction.Trait.SETS_ERRNO)
        || capturesLastError(function);
  }

  public static boolean capturesLastError(CFunction function) {
    return function.traits().contains(CFunction.Trait.SETS_LAST_ERROR);
  }

  /** How many more words of arguments the linker would take. */
  public static int spareWords(CFunction function, Lowering lowering) {
    return LinkerLimit.spareWords(lowering)
        - (capturesErrno(function) ? 2 : 0)
        - (JumpCheck.unwinds(function) ? lowering.rest().fillers() + 2 : 0);
  }

  /** For a function that is called as a method of this class, or of none. */
  public static void checkReceiver(CFunction function, Class<?> available) {
    Class<?> needed = Types.receiver(function);
    if (needed != null && !needed.isAssignableFrom(available)) {
      throw Refusal.of(
          "its conventions run a method of "
              + needed.getSimpleName()
              + ", and here there is no instance of that. Call it through that interface, or make the method static.");
    }
  }

  /** A function pointer in memory may be meant for either direction. */
  void eitherWay(CFunction function) {
    try {
      upcall(function);
    } catch (Refusal asCallback) {
      try {
        downcall(function);
      } catch (Refusal asFunction) {
        throw asCallback;
      }
    }
  }

  public void downcall(CFunction function) {
    if (isKnownSound(function)) {
      return;
    }
    Refusal refusal = signature(function, false);
    try {
      checkResultValue(function, function.failsWith(), "@FailsWith");
      JumpCheck.downcall(function);
    } catch (Refusal problem) {
      refusal = Refusal.join(refusal, problem);
    }
    Refusal.throwIfAny(refusal);
    if (isSmall(function)) {
      rememberSound(function);
    } else if (spareWords(function, lower(function, false)) < 0) {
      throw Refusal.of(
          "the arguments leave the JDK no room to capture errno or to unwind. Call it through a C function that takes pointers.");
    }
  }

  public Lowering upcall(CFunction function) {
    if (function.traits().contains(CFunction.Trait.OPEN_ENDED)) {
      throw Refusal.of(
          "a callback cannot take Object..., since C does not say what it passed. Mark its method @Variadic("
              + function.firstVariadic().orElseThrow()
              + "), and declare a VaList in place of Object....");
    }
    checkResultValue(function, function.onException(), "@OnException");
    JumpCheck.upcall(function);
    if (function.mapping().isPresent()) {
      MappingCheck.upcall(function.mapping().get());
    }
    Refusal.throwIfAny(signature(function, true));
    return lower(function, true);
  }

  /** The last slot of a framed callback is its ending. */
  public static Lowering lower(CFunction function, boolean callback) {
    List<Shape> shapes = new ArrayList<>();
    for (CType<?> parameter : function.parameters()) {
      shapes.add(parameter.shape());
    }
    try {
      Lowering.Slot list = new Lowering.Filler(ValueLayout.JAVA_LONG);
      if (callback && JumpCheck.takesRest(function)) {
        shapes.removeLast();
        list = new Lowering.Carried(shapes.size(), ValueLayout.JAVA_LONG);
      }
      Lowering lowering =
          Abis.current()
              .lower(function.result().shape(), shapes, function.firstVariadic(), callback);
      return callback && JumpCheck.isFramed(function)
          ? lowering.followedBy(list, new Lowering.Filler(ValueLayout.JAVA_LONG))
          : lowering;
    } catch (IllegalArgumentException unsound) {
      throw Refusal.of(String.valueOf(unsound.getMessage()));
    }
  }

  /** A library has many functions of few types. */
  private boolean isKnownSound(CFunction function) {
    List<CType<?>> parameters = function.parameters();
    boolean isSound = isPlain(function) && soundResults.contains(function.result());
    for (int i = 0; isSound && i < parameters.size(); i++) {
      isSound = soundParameters.contains(parameters.get(i));
    }
    return isSound;
  }

  private void rememberSound(CFunction small) {
    // One that is checked inside another has passed only if that does.
    boolean isFinal = open.isEmpty() && isPlain(small);
    for (int i = -1; isFinal && i < small.parameters().size(); i++) {
      CType<?> type = i < 0 ? small.result() : small.parameters().get(i);
      // A count is another parameter.
      if (!Types.isCounted(type)) {
        (i < 0 ? soundResults : soundParameters).add(type);
      }
    }
  }

  /** Whether it is no more than a few types. */
  private static boolean isPlain(CFunction function) {
    return function.parameters().size() <= FEW
        && function.traits().isEmpty()
        && function.failsWith().isEmpty()
        && function.firstVariadic().isEmpty()
        && function.mapping().isEmpty();
  }

  /** Whether it has only a few numbers and pointers, which every ABI takes. */
  private static boolean isSmall(CFunction function) {
    List<CType<?>> parameters = function.parameters();
    boolean isSmall =
        parameters.size() <= FEW
            && function.firstVariadic().isEmpty()
            && (Types.isCarried(function.result()) || Types.isVoid(function.result()));
    for (int i = 0; isSmall && i < parameters.size(); i++) {
      isSmall = Types.isCarried(parameters.get(i));
    }
    return isSmall;
  }

  private @Nullable Refusal signature(CFunction function, boolean callback) {
    if (!open.add(function)) {
      return null;
    }
    Refusal refusal = null;
    int count = function.parameters().size();
    for (int i = 0; i <= count; i++) {
      try {
        if (i < count) {
          parameter(function, i, callback);
        } else {
          for (CType<?> type : Types.results(function)) {
            result(function, type, callback);
          }
        }
      } catch (Refusal problem) {
        int argument = i < count ? Types.argumentAt(function, i) : -1;
        refusal =
            Refusal.join(
                refusal,
                problem.within(
                    argument < 0 ? new Refusal.Result() : new Refusal.Parameter(argument)));
      }
    }
    open.remove(function);
    return refusal;
  }

  private void parameter(CFunction function, int index, boolean callback) {
    CType<?> type = function.parameters().get(index);
    types.checkPlatform(type);
    if (type.serde() instanceof Serde.Scalar<?>
        && Types.isCarried(type)
        && Types.plain(type).equals(type)) {
      return;
    }
    checkCount(function, type, index);
    checkByValue(type);
    CopyBackCheck.parameter(type, callback);
    CType<?> leaf = Types.leaf(type);
    Serde<?> serde = leaf.serde();
    if (callback) {
      TypeCheck.checkUnowned(type);
      checkNotConsumed(type);
    } else {
      checkKept(type);
      if (function.traits().contains(CFunction.Trait.CRITICAL)
          && Types.copies(type, Serde.FunctionPointer.class)) {
        throw Refusal.of(
            "a @Critical function must never call back into Java, so it cannot take a callback. Remove @Critical.");
      }
      JumpCheck.parameter(function, type);
    }
    if (serde instanceof Serde.Cell<?>) {
      cell(function, index, callback);
      return;
    }
    if (type.usage().deallocator().isPresent()) {
      TypeCheck.checkUnowned(type);
    }
    if (serde instanceof Serde.Buffered<?> buffered && !callback) {
      types.argument(leaf, buffered);
    } else if (serde instanceof Serde.FunctionPointer<?> pointer) {
      functionPointer(type, pointer, !callback);
    } else if (callback || !(serde instanceof Serde.NativeOrCopied<?>)) {
      types.value(type);
    }
  }

  private void cell(CFunction function, int index, boolean callback) {
    CType<?> cell = function.parameters().get(index);
    CType<?> held = Types.held(cell);
    checkCount(function, held, index);
    TypeCheck.checkFixedSize(held, "in a Ref");
    if (callback || !Types.givesInput(cell)) {
      checkNotConsumed(held);
    }
    if (callback || held.usage().isKept()) {
      TypeCheck.checkUnowned(held);
    } else if (Types.deallocator(cell).isPresent()) {
      checkFreeable(held);
      if (!Types.copiesBack(cell)) {
        throw Refusal.of("@FreeWith is for what C puts in a Ref, which @In discards. Remove @In.");
      }
    }
    types.value(held);
  }

  private void result(CFunction function, CType<?> type, boolean callback) {
    checkNotConsumed(type);
    if (callback || type.usage().isKept()) {
      TypeCheck.checkUnowned(type);
    } else if (type.usage().deallocator().isPresent()) {
      checkFreeable(type);
    }
    if (Types.isVoid(type)) {
      return;
    }
    checkCount(function, type, -1);
    checkByValue(type);
    CType<?> leaf = Types.leaf(type);
    if (leaf.serde() instanceof Serde.FunctionPointer<?> pointer) {
      functionPointer(type, pointer, callback);
    } else if (callback && leaf.serde() instanceof Serde.Buffered<?> buffered) {
      types.buffer(leaf, buffered);
    } else {
      types.value(type);
    }
  }

  private void functionPointer(CType<?> type, Serde.FunctionPointer<?> pointer, boolean intoC) {
    if (type.usage().count().isPresent()) {
      types.value(type);
    }
    try {
      if (intoC) {
        upcall(pointer.function());
      } else {
        downcall(pointer.function());
      }
    } catch (Refusal problem) {
      throw problem.within(
          pointer
              .method()
              .map(method -> method.getDeclaringClass().getSimpleName() + "." + method.getName())
              .orElse("callback"));
    }
  }

  private static void checkNotConsumed(CType<?> type) {
    if (Types.leaf(type).serde() instanceof Serde.HeldHandle<?> handle && handle.isConsumed()) {
      throw Refusal.of(
          "@Consumed applies only to a handle that Java passes to a C function. For one that C gives up, use @FreeWith on a result.");
    }
  }

  private static void checkByValue(CType<?> type) {
    if (type.shape() instanceof ArrayShape) {
      throw Refusal.of(
          "C does not pass an array by value. Pass a pointer to it, or put it in a struct.");
    }
    TypeCheck.checkFixedSize(type, "when it is passed by value");
  }

  private static void checkCount(CFunction function, CType<?> type, int self) {
    Usage.Count count = type.usage().count().orElse(null);
    if (count instanceof Usage.MemberCount) {
      throw Refusal.of(
          "in a method, @CountedBy takes a position from 0, as in @CountedBy(parameter = 1)");
    }
    if (count instanceof Usage.ParameterCount parameter) {
      int index = parameter.index();
      if (index < 0 || index >= function.parameters().size() || index == self) {
        throw Refusal.of(
            "@CountedBy(parameter = "
                + index
                + ") must name another of the "
                + function.parameters().size()
                + " parameters, counted from 0");
      }
      CType<?> holder = function.parameters().get(index);
      TypeCheck.checkHoldsCount(
          Types.leaf(holder).serde() instanceof Serde.Cell<?> cell ? cell.target() : holder,
          "the parameter at position " + index);
    }
  }

  private static void checkKept(CType<?> type) {
    if (!type.usage().isKept()) {
      return;
    }
    Serde<?> serde = Types.leaf(type).serde();
    if (Types.isPointer(type)
        && !Types.isBorrowed(serde)
        && !(serde instanceof Serde.NativeOrCopied<?>)
        && !(serde instanceof Serde.Scalar<?>)) {
      throw Refusal.of(
          "C keeps a @Kept argument, but this one is a copy that lives only for the call. Declare it as a Ptr or a MemorySegment, and allocate it in a Session.");
    }
    if (!Types.isPointer(type) && !Types.mayPoint(type)) {
      throw Refusal.of(
          "@Kept applies to a pointer or a callback, not to " + type.shape().declare(""));
    }
  }

  private static void checkFreeable(CType<?> type) {
    Serde<?> serde = Types.leaf(type).serde();
    if (!Types.isPointer(type)) {
      throw Refusal.of("@FreeWith applies to a pointer, not to " + type.shape().declare(""));
    }
    if ((Types.isBorrowed(serde) && !(serde instanceof Serde.HeldHandle<?>))
        || serde instanceof Serde.Scalar<?>
        || serde instanceof Serde.NativeOrCopied<?>) {
      throw Refusal.of(
          "@FreeWith frees memory once it is copied, but this type is the pointer itself, and would dangle. Use @ByRef or an array for a copy, a Handle, or session.own(...).");
    }
  }

  private static void checkResultValue(CFunction function, OptionalLong given, String annotation) {
    if (given.isEmpty()) {
      return;
    }
    CType<?> result = function.result();
    if (!Types.isScalar(result)) {
      throw Refusal.of(
          annotation
              + " needs a result that is a number or a pointer, not "
              + result.shape().declare(""));
    }
    long value = given.getAsLong();
    long bits = Types.carrier(result) == boolean.class ? 1 : result.size() * Byte.SIZE;
    if (Types.isInteger(result)
        && bits < Long.SIZE
        && (value >= 1L << bits || value < (bits == 1 ? 0 : -(1L << (bits - 1))))) {
      throw Refusal.of(annotation + "(" + value + ") does not fit the result, which is " + result);
    }
  }
}
