package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Objects;
import muffin.api.CType;
import muffin.api.Handle;
import muffin.api.Ptr;
import muffin.api.TypeEngine;
import muffin.core.check.Refusal;
import muffin.core.check.TypeCheck;
import muffin.core.system.NativeAccess;
import muffin.core.type.Engine;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/**
 * The compiled form of one type. Each part is generated when it is first needed.
 *
 * @param <T> the Java type
 */
@SuppressWarnings("deprecation") // It is how a CType reaches its code.
public abstract class Codec<T> implements TypeEngine.Compiled<T> {
  private final CType<T> type;
  private final boolean needsFrameToRead;
  private final boolean mayPoint;
  private final boolean mayFollow;
  private final boolean isFlexible;
  private volatile long @Nullable [] possiblePointers;
  private volatile long @Nullable [] surePointers;
  private @Nullable Boolean followsPointers;

  private @Nullable Accessor accessor;
  private volatile @Nullable MethodHandle handles;
  private @Nullable NativePtr<T> prototype;
  private volatile @Nullable FunctionType functionType;

  private final ClassValue<MethodHandle> views =
      new ClassValue<>() {
        @Override
        protected MethodHandle computeValue(Class<?> view) {
          return newView(view);
        }
      };

  protected Codec(CType<T> type) {
    NativeAccess.require();
    try {
      if (!Types.isVoid(type)) {
        TypeCheck.shallow().standalone(type);
      }
    } catch (Refusal refusal) {
      throw refusal
          .within(Types.javaName(type))
          .toException("read or write " + Types.javaName(type));
    }
    this.type = type;
    this.isFlexible = Types.hasFlexibleEnd(type);
    this.mayPoint = Types.mayPoint(type);
    this.mayFollow = Types.mayFollow(type);
    this.needsFrameToRead = mayPoint || Types.needsFrameToRead(type);
  }

  @SuppressWarnings("unchecked") // It was compiled for this type.
  public static <T> Codec<T> of(CType<T> type) {
    return (Codec<T>) Engine.compiled(type);
  }

  protected abstract Accessor newAccessor();

  protected abstract NativePtr<T> newPrototype();

  /** A handle that takes a struct's segment and its {@code Ptr}, and makes a view. */
  protected abstract MethodHandle newView(Class<?> view);

  protected abstract FunctionType newFunctionType();

  /** A handle that takes a handle's state, and makes the instance of its interface. */
  protected abstract MethodHandle newHandleConstructor();

  public final NativePtr<T> ptrFromC(
      @Nullable Frame frame, @Nullable CallbackSlot slot, long address) {
    return prototype().fromC(frame, slot, address);
  }

  public final Object functionFromC(@Nullable Frame frame, long address) {
    return functionType().fromC(frame, address);
  }

  public final Object handleFromC(long address) {
    return handle(new HandleState(address, null));
  }

  /** A handle that the frame has {@linkplain Frame#own taken}. */
  public final Object ownedFromC(Frame frame, long address) {
    HandleState state = frame.aftermath().owned(address);
    return state == null ? handleFromC(address) : handle(state);
  }

  /** A handle that is copied back, and may be one that went in. */
  public final Object handleBack(Frame frame, long address) {
    Object passed = frame.aftermath().passedAt(address, type.javaType());
    return passed == null ? handleFromC(address) : passed;
  }

  private Object handle(HandleState state) {
    MethodHandle known = handles;
    if (known == null) {
      known = newHandleConstructor();
      handles = known;
    }
    try {
      return (Object) known.invokeExact((Handle) state);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  @Override
  public @Nullable T read(MemorySegment segment, long offset) {
    checkPlace(segment, offset);
    return readAt(
        segment, offset, mayPoint && segment.isNative() ? Lifetime.of(segment.scope()) : null);
  }

  @Override
  public void write(MemorySegment segment, long offset, @Nullable T value, Arena arena) {
    checkPlace(segment, offset);
    writeAt(segment, offset, value, Owner.of(Objects.requireNonNull(arena, "arena")));
  }

  @Override
  public Ptr<T> at(MemorySegment segment) {
    checkAligned(segment, 0);
    if (segment.isNative() && segment.address() == 0) {
      throw new IllegalArgumentException("the address is NULL, and a Ptr never is. Use null.");
    }
    return Pointers.isUnsized(segment)
        ? prototype().trusting(segment, 1, null).uncounted(true)
        : over(segment, null);
  }

  /** A pointer to the elements that fit in memory whose end is known. */
  public NativePtr<T> over(MemorySegment extent, @Nullable Owner owner) {
    return prototype().within(extent, prototype().fitting(extent.byteSize()), owner);
  }

  /** The same, for a number of elements that may have no size. */
  public Ptr<T> over(MemorySegment extent, long count, Owner owner) {
    return prototype().within(extent, count, owner);
  }

  public Accessor accessor() {
    Accessor known = accessor;
    if (known == null) {
      known = newAccessor();
      accessor = known;
    }
    return known;
  }

  /** Whether reading copies something from behind a pointer. */
  boolean followsPointers() {
    Boolean known = followsPointers;
    if (known == null) {
      known = Types.followsPointers(type);
      followsPointers = known;
    }
    return known;
  }

  /** The offsets at which a value may hold a pointer. */
  long[] possiblePointers() {
    long[] known = possiblePointers;
    if (known == null) {
      known = Types.pointerOffsets(type.shape(), true);
      possiblePointers = known;
    }
    return known;
  }

  /** The same, but for those that share their bytes with another member. */
  long[] surePointers() {
    long[] known = surePointers;
    if (known == null) {
      known = Types.pointerOffsets(type.shape(), false);
      surePointers = known;
    }
    return known;
  }

  /** An empty pointer of this type's own class, which makes the others. */
  public NativePtr<T> prototype() {
    NativePtr<T> known = prototype;
    return known != null ? known : makePrototype();
  }

  public FunctionType functionType() {
    FunctionType known = functionType;
    return known != null ? known : makeFunctionType();
  }

  private synchronized FunctionType makeFunctionType() {
    FunctionType known = functionType;
    if (known == null) {
      known = newFunctionType();
      functionType = known;
    }
    return known;
  }

  protected final CType<T> type() {
    return type;
  }

  Object view(Class<?> view, NativePtr<T> ptr) {
    try {
      return (Object) views.get(view).invokeExact(ptr.segment(), (Object) ptr);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  @SuppressWarnings("unchecked") // The accessor was generated for this type.
  public @Nullable T readAt(MemorySegment segment, long offset, @Nullable Owner owner) {
    List<MemorySegment> unheld = mayFollow ? Holds.lackingFor(segment) : null;
    if (unheld != null) {
      return (T) Holds.around(unheld, () -> readAt(segment, offset, owner));
    }
    Frame frame = needsFrameToRead ? Frames.open() : null;
    try {
      checkHasValues();
      if (frame != null && mayPoint) {
        if (mayFollow) {
          frame.keep(segment);
        }
        frame.readFrom(owner, segment, offset, isFlexible ? Long.MAX_VALUE : type.size());
      }
      return (T) accessor().read(segment, offset, frame);
    } catch (RuntimeException e) {
      throw Failures.rethrow(Failures.at(e, Types.javaName(type)));
    } finally {
      Frames.closeIfOpen(frame);
    }
  }

  /** The value is built in scratch and then copied, so that a failure changes nothing. */
  void writeAt(MemorySegment segment, long offset, @Nullable T value, Owner owner) {
    List<MemorySegment> unheld = lackingToWrite(owner);
    if (unheld != null) {
      Holds.around(
          unheld,
          () -> {
            writeAt(segment, offset, value, owner);
            return null;
          });
      return;
    }
    Frame frame = Frames.open();
    try {
      checkHasValues();
      frame.redirect(owner);
      frame.write(type, segment, offset, value);
      if (mayPoint) {
        frame.stored(segment, offset, isFlexible ? accessor().sizeOf(value) : type.size());
      }
    } catch (RuntimeException e) {
      throw Failures.rethrow(Failures.at(e, Types.javaName(type)));
    } finally {
      frame.close();
    }
  }

  @Nullable List<MemorySegment> lackingToWrite(Owner owner) {
    return mayFollow ? Holds.lackingIn(owner) : null;
  }

  void checkAligned(MemorySegment segment, long offset) {
    if (((segment.address() + offset) & (type.alignment() - 1)) != 0) {
      throw new IllegalArgumentException(
          Types.javaName(type)
              + ": the address 0x"
              + Long.toHexString(segment.address() + offset)
              + " is misaligned; it must be a multiple of "
              + type.alignment()
              + ". For unaligned data, use withAlignment(1).");
    }
  }

  private synchronized NativePtr<T> makePrototype() {
    NativePtr<T> known = prototype;
    if (known == null) {
      known = newPrototype();
      prototype = known;
    }
    return known;
  }

  private void checkPlace(MemorySegment segment, long offset) {
    Objects.checkFromIndexSize(offset, type.size(), segment.byteSize());
    checkAligned(segment, offset);
  }

  private void checkHasValues() {
    if (Types.isVoid(type)) {
      throw new IllegalArgumentException(
          "it has no value. Cast the pointer to a type that has one.");
    }
  }
}
