package muffin.core.check;

import java.lang.reflect.Array;
import muffin.api.CType;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.core.type.Types;

/**
 * Refuses a type that is mapped over an array or a {@code Ref} by a conversion that makes a copy,
 * where the callee writes. Only trying the conversion tells it from one that wraps.
 */
public final class CopyBackCheck {
  /** The cause and the fix. */
  public static final String LOST =
      "its provider converts it to a copy of an array or a Ref, so what the callee writes would be"
          + " lost. Mark it @In, or declare the array or the Ref itself.";

  private CopyBackCheck() {}

  @SuppressWarnings("ReferenceEquality")
  static void parameter(CType<?> type, boolean ofCallback) {
    if (!Types.copiesBack(type) || !(type.serde() instanceof Serde.Mapped<?>)) {
      return;
    }
    CType<?> leaf = Types.leaf(type);
    Object sample =
        leaf.serde() instanceof Serde.Buffered<?> buffered
            ? Array.newInstance(leaf.javaType().componentType(), buffered.length().orElse(1))
            : Ref.empty();
    boolean reachesCaller;
    try {
      Object value = Types.fromLeaf(type, sample);
      reachesCaller = toLeaf(type, value) == (ofCallback ? sample : toLeaf(type, value));
    } catch (Throwable noValueOfThatType) {
      return;
    }
    if (!reachesCaller) {
      throw Refusal.of(LOST);
    }
  }

  private static Object toLeaf(CType<?> type, Object value) throws Throwable {
    return type.serde() instanceof Serde.Mapped<?> mapped
        ? toLeaf(mapped.base(), mapped.toC().invokeWithArguments(value))
        : value;
  }
}
