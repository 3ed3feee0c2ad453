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
import muffin.core.runtime.Callee;
import muffin.core.runtime.Cells;
import muffin.core.runtime.Errnos;
import muffin.core.runtime.Failures;
import muffin.core.runtime.Frame;
import muffin.core.runtime.Frames;
import muffin.core.runtime.Memory;
import muffin.core.runtime.Pending;
import muffin.core.runtime.Scratch;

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
  LOAD_BITS(Rare.BITS, "read"),
  STORE_BITS(Rare.BITS, "write"),
  CHECK_UNNAMED_BITS(Rare.BITS, "checkUnnamed"),
  ZERO_EXTEND(Rare.BITS, "unsigned"),
  SWAP(Rare.BITS, "*Swapped"),

  // Java's arrays and Refs.
  LENGTH(Array.class, "getLength"),
  NEW_ARRAY(Cells.class, "newArray"),
  NEW_REF(Ref.class, "empty"),
  GET_REF(Ref.class, "get*"),
  SET_REF(Ref.class, "set*"),
  HAS_VALUE(Cells.class, "hasValue"),
  SNAPSHOT(Cells.class, "snapshot"),
  HAS_CHANGED(Cells.class, "changed"),
  REFUSE_NULL(Rare.UNBOXING, "present"),
  UNBOX(Rare.UNBOXING, "*Of"),

  // Counts.
  CHECK_LENGTH(Rare.COUNTS, "checkLength"),
  CHECK_WITHIN(Rare.COUNTS, "checkWithin"),
  CHECK_NOTHING_COUNTED(Rare.COUNTS, "checkNothingCounted"),
  CHECK_SEGMENT_COVERS(Rare.COUNTS, "checkCovers"),
  CHECK_NO_TERMINATOR(Rare.COUNTS, "checkNoTerminator"),
  BEFORE_TERMINATOR(Rare.COUNTS, "beforeTerminator"),
  READABLE(Rare.COUNTS, "readable"),
  CREDIBLE(Rare.COUNTS, "credible"),
  CLAMP(Rare.COUNTS, "clamp"),
  AT_LEAST(Rare.COUNTS, "atLeast"),

  // A provider's own serde, and the code of a type that is too big to repeat.
  ENCODE(Serde.BehindPointer.class, "encode"),
  DECODE(Serde.BehindPointer.class, "decode"),
  WRITE(Serde.InMemory.class, "write"),
  READ(Serde.InMemory.class, "read"),
  ACCESSOR(Rare.CODEC, "accessor"),
  READ_STRUCT(Rare.ACCESSOR, "read"),
  READ_STRUCT_AT(Rare.ACCESSOR, "readAt"),
  WRITE_STRUCT(Rare.ACCESSOR, "write"),

  // Pointers, and holding what they point to.
  ARGUMENT(Rare.POINTERS, "argument"),
  CRITICAL_ARGUMENT(Rare.POINTERS, "criticalArgument"),
  SYMBOL(Rare.POINTERS, "symbol"),
  HOLD(Rare.HOLDS, "acquire"),
  RELEASE(Rare.HOLDS, "release"),
  HOLD_NESTED(Frame.class, "hold"),
  HOLD_SOURCE(Frame.class, "keep"),
  SPARE(Rare.HOLDS, "spare"),
  UNHELD_ARENAS(Rare.HOLDS, "lacking"),
  UNHELD_ARENA_OF(Rare.HOLDS, "lackingFor"),
  UNHELD_OWNER(Rare.HOLDS, "lackingIn"),
  REPEAT_HOLDING(Rare.HOLDS, "repeat"),
  KNOW(Frames.class, "knowing"),
  CLOSE_FRAME_IF_OPEN(Frames.class, "closeIfOpen"),
  RECALL_POINTERS(Frame.class, "readFrom"),
  NOTE_POINTERS(Frame.class, "stored"),
  LEND_POINTERS(Rare.NATIVE_PTR, "lend"),
  ADOPT_POINTERS(Rare.NATIVE_PTR, "adopt"),
  DISOWN_ON_EXIT(Frame.class, "watch"),
  READ_POINTING(Frame.class, "readPointing"),
  FOLLOW(Rare.POINTERS, "follow"),
  SEGMENT_FROM_C(Rare.POINTERS, "segment"),
  COUNTED_SEGMENT(Rare.POINTERS, "counted"),
  PTR_FROM_C(Rare.CODEC, "ptrFromC"),
  COUNTED_PTR(Rare.NATIVE_PTR, "counted"),
  PTR_COUNT(Ptr.class, "count"),
  SEGMENT_SIZE(MemorySegment.class, "byteSize"),
  CHECK_PTR_COVERS(Rare.NATIVE_PTR, "checkCovers"),
  CHECK_PTR_SIZE(Rare.NATIVE_PTR, "checkSize"),
  CHECK_PTR_ORDER(Rare.NATIVE_PTR, "checkOrder"),
  SEGMENT_OF(Rare.NATIVE_PTR, "segment"),
  OWNER_OF(Rare.NATIVE_PTR, "owner"),
  MEMBER_OF(Rare.NATIVE_PTR, "member"),
  VIEW_OF(Rare.NATIVE_PTR, "viewAs"),

  // Heap memory, and what may be.
  IS_ON_HEAP(Rare.POINTERS, "isOnHeap"),
  OPEN_FRAME_IF_NONE(Frames.class, "openIfNone"),
  COPY_ARGUMENT(Frame.class, "copyArgument"),
  ALSO_WRITES(Frame.class, "alsoWrites"),
  IS_NATIVE(Serde.NativeOrCopied.class, "isNative"),
  OWN_SEGMENT(Serde.NativeOrCopied.class, "segment"),
  OWN_COUNT(Serde.NativeOrCopied.class, "count"),
  AT_ADDRESS(MemorySegment.class, "ofAddress"),
  AFTER_CALL(Frame.class, "returned"),

  // Handles.
  HOLD_HANDLE(Rare.HANDLE_STATE, "hold"),
  HANDLE_ADDRESS(Rare.HANDLE_STATE, "addressOf"),
  RELEASE_HANDLE(Rare.HANDLE_STATE, "letGo"),
  PASS_HANDLE(Rare.HANDLE_STATE, "pass"),
  OWN_HANDLE(Frame.class, "own"),
  HAND_OVER(Frame.class, "succeeded"),
  HANDLE_FROM_C(Rare.CODEC, "handleFromC"),
  OWNED_FROM_C(Rare.CODEC, "ownedFromC"),
  HANDLE_BACK(Rare.CODEC, "handleBack"),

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
  OR_ONE_NULL(Rare.VARIADIC_ARGUMENTS, "orOneNull"),
  HAS_LENGTH(Rare.VARIADIC_ARGUMENTS, "hasLength"),
  IS_OF_KIND(Rare.VARIADIC_ARGUMENTS, "isOfKind"),

  // Callbacks.
  PASS_FUNCTION(Rare.FUNCTION_ADDRESS, "pass"),
  CALLEE_OF(Rare.FUNCTION_ADDRESS, "callee"),
  CALLBACK_OF(Rare.FUNCTION_ADDRESS, "callback"),
  FUNCTION_FROM_C(Rare.CODEC, "functionFromC"),
  REFUSE_CALLBACKS(Frame.class, "refuseCallbacks"),
  CHECK_STACK(Rare.STACK_ROOM, "requireIfTight"),
  CALLBACK(Rare.CALLBACK_SLOT, "target"),
  CALLBACK_TEXT(Rare.CALLBACK_SLOT, "text"),
  CALLED_TOO_LATE(Rare.CALLBACK_SLOT, "calledTooLate"),
  CALLBACK_FAILED(Rare.CALLBACK_SLOT, "failed"),
  ERRNO_ADDRESS(Rare.CALLBACK_SLOT, "errnoAddress"),
  ERRNO_AT(Errnos.class, "at"),
  OTHER_ERRORS(Errnos.class, "others"),
  RESTORE_ERRNO(Errnos.class, "restoreAll"),
  SUSPEND_PENDING(Pending.class, "suspend"),
  RESUME_PENDING(Pending.class, "resume"),
  THROW_PENDING(Pending.class, "rethrow"),
  TAKE_PENDING(Pending.class, "handTo"),
  WAS_UNWOUND(Pending.class, "wasUnwound"),
  REQUIRE_STACK(Rare.STACK_ROOM, "require"),
  REFUSE_NO_RETURN(Rare.CALLBACK_SLOT, "refuseNoReturn"),
  RETURNED(Rare.ENDINGS, "returned"),
  UNWIND(Rare.ENDINGS, "unwind"),
  TAIL_CALL(Rare.ENDINGS, "tailCall"),

  // Failures.
  DEFER_FAILURE(Frame.class, "fail"),
  THROW_DEFERRED(Frame.class, "rethrow"),
  PLACED(Failures.class, "at"),
  MERGE(Failures.class, "merge"),
  AT_ELEMENT(Failures.class, "atElement"),
  BAD_ARGUMENT(Failures.class, "badArgument"),
  UNSUPPORTED(Failures.class, "unsupported");

  /** A class, or a {@link Rare} one. */
  @SuppressWarnings("ImmutableEnumChecker") // Both are immutable.
  private final Object owner;

  private final String pattern;

  @SuppressWarnings("ImmutableEnumChecker") // A cache.
  private final Map<Class<?>, Invocation> invocations = new ConcurrentHashMap<>(2);

  Routine(Object owner, String pattern) {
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
    Class<?> type = owner instanceof Rare rare ? rare.load() : (Class<?>) owner;
    Method found = null;
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(name)
          && Modifier.isPublic(method.getModifiers())
          && !method.isBridge()) {
        if (found != null) {
          throw new LinkageError(type.getName() + "." + name + " is overloaded");
        }
        found = method;
      }
    }
    if (found == null) {
      throw new NoSuchMethodError(type.getName() + "." + name);
    }
    return found;
  }
}
