package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.View;
import muffin.core.type.Engine;
import org.jspecify.annotations.Nullable;

/** Finds the C type of an argument from its value, for {@code Object...}. */
public final class VariadicArguments {
  private VariadicArguments() {}

  /** The kind of a {@code Ref}: the kind of what it holds, or {@code Ref.class} if it is empty. */
  private record Holding(Object kind) {}

  /** {@code printf("%p", null)} passes no array, and means one NULL. */
  public static @Nullable Object[] orOneNull(@Nullable Object @Nullable [] arguments) {
    return arguments == null ? new Object[1] : arguments;
  }

  public static boolean hasLength(@Nullable Object @Nullable [] arguments, int length) {
    return arguments != null && arguments.length == length;
  }

  public static boolean isOfKind(@Nullable Object argument, Object kind) {
    return (argument != null && argument.getClass() == kind) || kind.equals(kindOf(argument));
  }

  /** Something that is equal for all values of one C type. */
  public static Object kindOf(@Nullable Object argument) {
    if (argument == null || argument instanceof MemorySegment) {
      return MemorySegment.class;
    }
    if (argument instanceof Ptr<?>) {
      return Ptr.class;
    }
    if (argument instanceof View<?>) {
      return View.class;
    }
    if (argument instanceof Ref<?> ref) {
      return new Holding(ref.isEmpty() ? Ref.class : kindOf(ref.get()));
    }
    if (argument instanceof Enum<?> constant) {
      return constant.getDeclaringClass();
    }
    Class<?> type = argument.getClass();
    boolean isGenerated = type.isHidden() || type.isSynthetic();
    return isGenerated && type.getInterfaces().length > 0 ? type.getInterfaces()[0] : type;
  }

  public static CType<?> typeOfValue(@Nullable Object argument, Engine engine) {
    return typeOf(kindOf(argument), engine);
  }

  public static CType<?> typeOf(Object kind, Engine engine) {
    if (kind instanceof Holding holding) {
      if (holding.kind() == Ref.class) {
        throw new IllegalArgumentException(
            "an empty Ref does not say what it is for. Give it a value of the type, as in Ref.of(0).");
      }
      return CTypes.ref(typeOf(holding.kind(), engine));
    }
    if (kind == Ptr.class) {
      return CTypes.ptr(CTypes.VOID);
    }
    if (kind == View.class) {
      return CTypes.SEGMENT.map(
          View.class,
          view -> view.ptr().segment(),
          _ -> {
            throw new IllegalArgumentException("C's pointer does not say which view it is");
          });
    }
    return kind == MemorySegment.class ? CTypes.SEGMENT : engine.parameterTypeOf((Class<?>) kind);
  }
}
