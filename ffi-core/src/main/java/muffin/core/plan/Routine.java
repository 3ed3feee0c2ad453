package muffin.core.plan;

import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.core.bytecode.Invocation;
import muffin.core.host.SharedCalls;
import muffin.core.runtime.Accessor;
import muffin.core.runtime.Bits;
import muffin.core.runtime.CallbackSlot;
import muffin.core.runtime.Callee;
import muffin.core.runtime.Cells;
import muffin.core.runtime.Codec;
import muffin.core.runtime.Counts;
import muffin.core.runtime.Endings;
import muffin.core.runtime.Errnos;
import muffin.core.runtime.Failures;
import muffin.core.runtime.Frame;
import muffin.core.runtime.Frames;
import muffin.core.runtime.FunctionAddress;
import muffin.core.runtime.HandleState;
import muffin.core.runtime.Holds;
import muffin.core.runtime.Memory;
import muffin.core.runtime.NativePtr;
import muffin.core.runtime.Pending;
import muffin.core.runtime.Pointers;
import muffin.core.runtime.Scratch;
import muffin.core.runtime.StackRoom;
import muffin.core.runtime.Unboxing;
import muffin.core.runtime.VariadicArguments;

/**
 * All that a plan can ask of the run time. Each is the one public method of its name in its class,
 * which a test holds. A star in the name stands for the carrier that the step picks.
 */
public enum Routine {
  // Frames and scratch.
  OPEN_FRAME(Frames.class, "open"),
  CLOSE_FRAME(Frame.class, "close"),
  BORROW_FRAME(Frames.class, "borrow"),
  GIVE_BACK_FRAME(Frames.class, "giveBack"),
  REGISTERS(Frame.class, "registers"),
  RESERVE(Scratch.class, "reserve"),
  RESERVE_ZEROED(Scratch.class, "reserveZeroed"),
  SCRATCH_SEGMENT(Scratch.class, "slice"),
  ALLOCATE(Frame.class, "allocate"),
  REDIRECT(Frame.class, "redirect"),
  LEND_COUNT(Frame.class, "counted"),
  TOLD_COUNT(Frame.class, "toldCount"),
  DESCEND(Frame.class, "descend"),
  ASCEND(Frame.class, "ascend"),
  RESULT_ALLOCATOR(Frame.class, "results"),
  RESULT_BUFFER(Frame.class, "resultBuffer"),
  CALL_STATE(Frame.class, "callState"),
  FREE_ON_EXIT(Frame.class, "freeLater"),
  DECODE_FOR(Frame.class, "decodeFor"),

  // Memory.
  LOAD(Memory.class, "*At"),
  STORE(Memory.class, "*To"),
  ZERO(Memory.class, "zero"),
  ZERO_ALL(Memory.class, "zeroAll"),
  COPY(Memory.class, "copy"),
  COPY_ARRAY_IN(Memory.class, "arrayTo"),
  COPY_ARRAY_BACK(Memory.class, "arrayAt"),
  IN_PLACE(Memory.class, "inPlace"),
  ADDRESS_OF(Memory.class, "addressOf"),
  ON_HEAP(Memory.class, "onHeap"),
  LOAD_BITS(Bits.class, "read"),
  STORE_BITS(Bits.class, "write"),
  CHECK_UNNAMED_BITS(Bits.class, "checkUnnamed"),
  ZERO_EXTEND(Bits.class, "unsigned"),
  SWAP(Bits.class, "*Swapped"),

  // Java's arrays and Refs.
  LENGTH(Array.class, "getLength"),
  NEW_ARRAY(Cells.class, "newArray"),
  NEW_REF(Ref.class, "empty"),
  GET_REF(Ref.class, "get*"),
  SET_REF(Ref.class, "set*"),
  HAS_VALUE(Cells.class, "hasValue"),
  SNAPSHOT(Cells.class, "snapshot"),
  HAS_CHANGED(Cells.class, "changed"),
  REFUSE_NULL(Unboxing.class, "present"),
  UNBOX(Unboxing.class, "*Of"),

  // Counts.
  CHECK_LENGTH(Counts.class, "checkLength"),
  CHECK_WITHIN(Counts.class, "checkWithin"),
  CHECK_NOTHING_COUNTED(Counts.class, "checkNothingCounted"),
  CHECK_SEGMENT_COVERS(Counts.class, "checkCovers"),
  CHECK_NO_TERMINATOR(Counts.class, "checkNoTerminator"),
  BEFORE_TERMINATOR(Counts.class, "beforeTerminator"),
  READABLE(Counts.class, "readable"),
  CREDIBLE(Counts.class, "credible"),
  CLAMP(Counts.class, "clamp"),
  AT_LEAST(Counts.class, "atLeast"),

  // A provider's own serde, and the code of a type that is too big to repeat.
  ENCODE(Serde.BehindPointer.class, "encode"),
  DECODE(Serde.BehindPointer.class, "decode"),
  WRITE(Serde.InMemory.class, "write"),
  READ(Serde.InMemory.class, "read"),
  ACCESSOR(Codec.class, "accessor"),
  READ_STRUCT(Accessor.class, "read"),
  READ_STRUCT_AT(Accessor.class, "readAt"),
  WRITE_STRUCT(Accessor.class, "write"),

  // Pointers, and holding what they point to.
  ARGUMENT(Pointers.class, "argument"),
  CRITICAL_ARGUMENT(Pointers.class, "criticalArgument"),
  SYMBOL(Pointers.class, "symbol"),
  HOLD(Holds.class, "acquire"),
  RELEASE(Holds.class, "release"),
  HOLD_NESTED(Frame.class, "hold"),
  HOLD_SOURCE(Frame.class, "keep"),
  SPARE(Holds.class, "spare"),
  UNHELD_ARENAS(Holds.class, "lacking"),
  UNHELD_ARENA_OF(Holds.class, "lackingFor"),
  UNHELD_OWNER(Holds.class, "lackingIn"),
  REPEAT_HOLDING(Holds.class, "repeat"),
  KNOW(Frames.class, "knowing"),
  CLOSE_FRAME_IF_OPEN(Frames.class, "closeIfOpen"),
  RECALL_POINTERS(Frame.class, "readFrom"),
  NOTE_POINTERS(Frame.class, "stored"),
  LEND_POINTERS(NativePtr.class, "lend"),
  ADOPT_POINTERS(NativePtr.class, "adopt"),
  DISOWN_ON_EXIT(Frame.class, "watch"),
  READ_POINTING(Frame.class, "readPointing"),
  FOLLOW(Pointers.class, "follow"),
  SEGMENT_FROM_C(Pointers.class, "segment"),
  COUNTED_SEGMENT(Pointers.class, "counted"),
  PTR_FROM_C(Codec.class, "ptrFromC"),
  COUNTED_PTR(NativePtr.class, "counted"),
  PTR_COUNT(Ptr.class, "count"),
  SEGMENT_SIZE(MemorySegment.class, "byteSize"),
  CHECK_PTR_COVERS(NativePtr.class, "checkCovers"),
  CHECK_PTR_SIZE(NativePtr.class, "checkSize"),
  CHECK_PTR_ORDER(NativePtr.class, "checkOrder"),
  SEGMENT_OF(NativePtr.class, "segment"),
  OWNER_OF(NativePtr.class, "owner"),
  MEMBER_OF(NativePtr.class, "member"),
  VIEW_OF(NativePtr.class, "viewAs"),

  // Heap memory, and what may be.
  IS_ON_HEAP(Pointers.class, "isOnHeap"),
  OPEN_FRAME_IF_NONE(Frames.class, "openIfNone"),
  COPY_ARGUMENT(Frame.class, "copyArgument"),
  ALSO_WRITES(Frame.class, "alsoWrites"),
  IS_NATIVE(Serde.NativeOrCopied.class, "isNative"),
  OWN_SEGMENT(Serde.NativeOrCopied.class, "segment"),
  OWN_COUNT(Serde.NativeOrCopied.class, "count"),
  AT_ADDRESS(MemorySegment.class, "ofAddress"),
  AFTER_CALL(Frame.class, "returned"),

  // Handles.
  HOLD_HANDLE(HandleState.class, "hold"),
  HANDLE_ADDRESS(HandleState.class, "addressOf"),
  RELEASE_HANDLE(HandleState.class, "letGo"),
  PASS_HANDLE(HandleState.class, "pass"),
  OWN_HANDLE(Frame.class, "own"),
  HAND_OVER(Frame.class, "succeeded"),
  HANDLE_FROM_C(Codec.class, "handleFromC"),
  OWNED_FROM_C(Codec.class, "ownedFromC"),
  HANDLE_BACK(Codec.class, "handleBack"),

  // The call.
  CALL_WITH_FEW(SharedCalls.class, "*OfFew"),
  CALL_WITH_MANY(SharedCalls.class, "*OfMany"),
  RECEIVER(Callee.class, "receiver"),
  TARGET(Callee.class, "target"),
  DEALLOCATOR(Callee.class, "deallocator"),
  CLEAR_ERRNO(Errnos.class, "clear"),
  KEEP_RELAYED_ERRNO(Errnos.class, "keepUpperHalf"),
  KEEP_ERRNO(Errnos.class, "keep"),
  FAIL_WITH_ERRNO(Errnos.class, "fail"),
  KEEP_LAST_ERROR(Errnos.class, "keepLastError"),
  FAIL_WITH_LAST_ERROR(Errnos.class, "failWithLastError"),
  APPLY(Function.class, "apply"),
  OR_ONE_NULL(VariadicArguments.class, "orOneNull"),
  HAS_LENGTH(VariadicArguments.class, "hasLength"),
  IS_OF_KIND(VariadicArguments.class, "isOfKind"),

  // Callbacks.
  PASS_FUNCTION(FunctionAddress.class, "pass"),
  CALLEE_OF(FunctionAddress.class, "callee"),
  CALLBACK_OF(FunctionAddress.class, "callback"),
  FUNCTION_FROM_C(Codec.class, "functionFromC"),
  REFUSE_CALLBACKS(Frame.class, "refuseCallbacks"),
  CHECK_STACK(StackRoom.class, "requireIfTight"),
  CALLBACK(CallbackSlot.class, "target"),
  CALLBACK_TEXT(CallbackSlot.class, "text"),
  CALLED_TOO_LATE(CallbackSlot.class, "calledTooLate"),
  CALLBACK_FAILED(CallbackSlot.class, "failed"),
  ERRNO_ADDRESS(CallbackSlot.class, "errnoAddress"),
  ERRNO_AT(Errnos.class, "at"),
  OTHER_ERRORS(Errnos.class, "others"),
  RESTORE_ERRNO(Errnos.class, "restoreAll"),
  SUSPEND_PENDING(Pending.class, "suspend"),
  RESUME_PENDING(Pending.class, "resume"),
  THROW_PENDING(Pending.class, "rethrow"),
  TAKE_PENDING(Pending.class, "handTo"),
  WAS_UNWOUND(Pending.class, "wasUnwound"),
  REQUIRE_STACK(StackRoom.class, "require"),
  REFUSE_NO_RETURN(CallbackSlot.class, "refuseNoReturn"),
  RETURNED(Endings.class, "returned"),
  UNWIND(Endings.class, "unwind"),
  TAIL_CALL(Endings.class, "tailCall"),

  // Failures.
  DEFER_FAILURE(Frame.class, "fail"),
  THROW_DEFERRED(Frame.class, "rethrow"),
  PLACED(Failures.class, "at"),
  MERGE(Failures.class, "merge"),
  AT_ELEMENT(Failures.class, "atElement"),
  BAD_ARGUMENT(Failures.class, "badArgument"),
  UNSUPPORTED(Failures.class, "unsupported");

  private final Class<?> owner;
  private final String pattern;

  @SuppressWarnings("ImmutableEnumChecker") // A cache.
  private final Map<Class<?>, Invocation> invocations = new ConcurrentHashMap<>(2);

  Routine(Class<?> owner, String pattern) {
    this.owner = owner;
    this.pattern = pattern;
  }

  /** The call of its method. */
  public Invocation invocation(Class<?> carrier) {
    Invocation known = invocations.get(carrier);
    if (known == null) {
      known = Invocation.of(find(nameFor(carrier)));
      invocations.put(carrier, known);
    }
    return known;
  }

  private String nameFor(Class<?> carrier) {
    String name = carrier.isPrimitive() ? carrier.getName() : "";
    if (pattern.endsWith("*") && !name.isEmpty()) {
      name = Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }
    return pattern.replace("*", name);
  }

  private Method find(String name) {
    Method found = null;
    for (Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(name)
          && Modifier.isPublic(method.getModifiers())
          && !method.isBridge()) {
        if (found != null) {
          throw new LinkageError(owner.getName() + "." + name + " is overloaded");
        }
        found = method;
      }
    }
    if (found == null) {
      throw new NoSuchMethodError(owner.getName() + "." + name);
    }
    return found;
  }
}
