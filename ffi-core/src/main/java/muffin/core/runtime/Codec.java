package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Objects;
import muffin.api.CType;
import muffin.api.Ptr;
import muffin.api.Serde;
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

  private @Nullable Accessor accessor;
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
    this.needsFrameToRead = Types.needsFrameToRead(type);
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

  public final NativePtr<T> ptrFromC(@Nullable Frame frame, MemorySegment pointer) {
    return prototype().fromC(frame, pointer);
  }

  public final Object functionFromC(@Nullable Frame frame, long address) {
    return functionType().fromC(frame, address);
  }

  @Override
  public @Nullable T read(MemorySegment segment, long offset) {
    checkPlace(segment, offset);
    return readAt(segment, offset);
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
        ? prototype().trusting(segment, 1, null)
        : over(segment, null);
  }

  /** A pointer to the elements that fit in memory whose end is known. */
  public NativePtr<T> over(MemorySegment extent, @Nullable Arena arena) {
    return prototype().within(extent, prototype().fitting(extent.byteSize()), arena);
  }

  /** The same, for a number of elements that may have no size. */
  public Ptr<T> over(MemorySegment extent, long count, Arena arena) {
    return prototype().within(extent, count, arena);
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
    return Types.copies(type, Serde.BehindPointer.class)
        || Types.copies(type, Serde.Indirect.class)
        || Types.copies(type, Serde.Buffered.class);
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
  public @Nullable T readAt(MemorySegment segment, long offset) {
    Frame frame = needsFrameToRead ? Frames.open() : null;
    try {
      checkHasValues();
      return (T) accessor().read(segment, offset, frame);
    } catch (RuntimeException e) {
      throw Failures.rethrow(Failures.at(e, Types.javaName(type)));
    } finally {
      if (frame != null) {
        frame.close();
      }
    }
  }

  /** The value is built in scratch and then copied, so that a failure changes nothing. */
  void writeAt(MemorySegment segment, long offset, @Nullable T value, Owner owner) {
    Frame frame = Frames.open();
    try {
      checkHasValues();
      frame.redirect(owner);
      frame.write(type, segment, offset, value);
    } catch (RuntimeException e) {
      throw Failures.rethrow(Failures.at(e, Types.javaName(type)));
    } finally {
      frame.close();
    }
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
