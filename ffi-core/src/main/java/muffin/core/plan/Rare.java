package muffin.core.plan;

import muffin.core.runtime.Accessor;
import muffin.core.runtime.Bits;
import muffin.core.runtime.CallbackSlot;
import muffin.core.runtime.Codec;
import muffin.core.runtime.Counts;
import muffin.core.runtime.Endings;
import muffin.core.runtime.FunctionAddress;
import muffin.core.runtime.HandleState;
import muffin.core.runtime.Holds;
import muffin.core.runtime.NativePtr;
import muffin.core.runtime.Pointers;
import muffin.core.runtime.StackRoom;
import muffin.core.runtime.Unboxing;
import muffin.core.runtime.VariadicArguments;

/** Classes that most programs do not need, but would load if {@link Routine} named them itself. */
enum Rare {
  ACCESSOR,
  BITS,
  CALLBACK_SLOT,
  CODEC,
  COUNTS,
  ENDINGS,
  FUNCTION_ADDRESS,
  HANDLE_STATE,
  HOLDS,
  NATIVE_PTR,
  POINTERS,
  STACK_ROOM,
  UNBOXING,
  VARIADIC_ARGUMENTS;

  Class<?> load() {
    return switch (this) {
      case ACCESSOR -> Accessor.class;
      case BITS -> Bits.class;
      case CALLBACK_SLOT -> CallbackSlot.class;
      case CODEC -> Codec.class;
      case COUNTS -> Counts.class;
      case ENDINGS -> Endings.class;
      case FUNCTION_ADDRESS -> FunctionAddress.class;
      case HANDLE_STATE -> HandleState.class;
      case HOLDS -> Holds.class;
      case NATIVE_PTR -> NativePtr.class;
      case POINTERS -> Pointers.class;
      case STACK_ROOM -> StackRoom.class;
      case UNBOXING -> Unboxing.class;
      case VARIADIC_ARGUMENTS -> VariadicArguments.class;
    };
  }
}
