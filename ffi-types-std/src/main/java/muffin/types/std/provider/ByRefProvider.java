package muffin.types.std.provider;

import java.lang.invoke.MethodType;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.annotation.ByRef;
import muffin.api.spi.TypeRequest;

/**
 * {@code @ByRef T}: a pointer to a copy of any type. On an array or an Optional it means what that
 * holds.
 */
public final class ByRefProvider extends StandardProvider {
  public ByRefProvider() {
    super("by-ref");
  }

  @Override
  public Rank rank() {
    return Rank.WRAPPER;
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType().isArray()
        || request.rawType() == Optional.class
        || request.take(ByRef.class).isEmpty()) {
      return Optional.empty();
    }
    if (request.rawType() == void.class) {
      throw new IllegalArgumentException("void has no value to point to. Use MemorySegment.");
    }
    // A box, since NULL is null.
    Class<?> javaType = MethodType.methodType(request.rawType()).wrap().returnType();
    return Optional.of(CTypes.byRef(javaType, request.target().pointee()));
  }
}
