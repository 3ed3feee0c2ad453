package muffin.core.binding;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;

/** An entry that has passed every check, and is compiled when it is first used. */
public interface Linkable {
  /** Its handle, of a type in which every reference is an {@code Object}. */
  MethodHandle link(MethodType type);
}
