package muffin.core.link;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether two types or constants behave alike, where they are not equal only because two
 * registries each made their own handles.
 */
public final class Likeness {
  /** The pairs that are being compared further out, since types may lead back to themselves. */
  private final IdentityHashMap<Object, Object> assumed = new IdentityHashMap<>();

  private Likeness() {}

  public static boolean of(@Nullable Object one, @Nullable Object other) {
    return new Likeness().areAlike(one, other);
  }

  /** The method or constructor that a handle calls, if it does nothing else. */
  public static @Nullable Member memberOf(MethodHandle handle) {
    try {
      return MethodHandles.reflectAs(Member.class, handle);
    } catch (IllegalArgumentException indirect) {
      return null;
    }
  }

  @SuppressWarnings({"ReferenceEquality", "IfChainToSwitch"})
  private boolean areAlike(@Nullable Object one, @Nullable Object other) {
    if (one == other || (one != null && assumed.get(one) == other && other != null)) {
      return true;
    } else if (one instanceof MethodHandle a && other instanceof MethodHandle b) {
      Member member = memberOf(a);
      return member != null && a.type() == b.type() && member.equals(memberOf(b));
    } else if (one instanceof CType<?> a && other instanceof CType<?> b) {
      assumed.put(a, b);
      return a.javaType() == b.javaType()
          && a.shape().equals(b.shape())
          && a.usage().equals(b.usage())
          && areAlike(partsOf(a), partsOf(b));
    } else if (one instanceof CFunction a && other instanceof CFunction b) {
      return a.traits().equals(b.traits())
          && a.onException().equals(b.onException())
          && a.failsWith().equals(b.failsWith())
          && areAlike(actionsOf(a), actionsOf(b))
          && areAlike(Types.results(a), Types.results(b))
          && areAlike(a.parameters(), b.parameters());
    } else if (one instanceof List<?> a && other instanceof List<?> b) {
      boolean alike = a.size() == b.size();
      for (int i = 0; alike && i < a.size(); i++) {
        alike = areAlike(a.get(i), b.get(i));
      }
      return alike;
    }
    return Objects.equals(one, other);
  }

  private static List<Object> actionsOf(CFunction function) {
    List<Object> handles = new ArrayList<>();
    function
        .mapping()
        .ifPresent(mapping -> mapping.actions().forEach(it -> handles.add(it.handle())));
    return handles;
  }

  @SuppressWarnings("IfChainToSwitch")
  private static List<Object> partsOf(CType<?> type) {
    Serde<?> serde = type.serde();
    List<Object> parts = new ArrayList<>(List.of(serde.getClass()));
    CType<?> inner = Types.inner(type);
    if (serde instanceof Serde.Mapped<?> mapped) {
      parts.addAll(List.of(mapped.toC(), mapped.fromC(), mapped.base()));
    } else if (serde instanceof Serde.Struct<?> struct) {
      parts.add(struct.constructor());
      for (Serde.Part part : struct.parts()) {
        parts.addAll(List.of(part.getter(), part.type()));
      }
    } else if (serde instanceof Serde.FunctionPointer<?> pointer) {
      parts.addAll(List.of(pointer.method(), pointer.function()));
    } else if (serde instanceof Serde.Buffered<?> array && inner != null) {
      parts.addAll(List.of(inner, array.direction(), array.length(), array.isTerminated()));
    } else {
      parts.add(inner == null ? serde : List.of(inner, Types.direction(type)));
    }
    return parts;
  }
}
