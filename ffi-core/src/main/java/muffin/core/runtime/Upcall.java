package muffin.core.runtime;

import java.lang.foreign.FunctionDescriptor;
import java.lang.invoke.MethodHandle;

/**
 * The compiled way from C into one type of callback.
 *
 * @param name what messages call the callback
 * @param entry takes a {@link CallbackSlot} and C's arguments, and never throws
 * @param descriptor C's arguments and result
 */
public record Upcall(String name, MethodHandle entry, FunctionDescriptor descriptor) {}
