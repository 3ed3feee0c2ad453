package muffin.core.service;

import muffin.api.CType;
import muffin.api.shape.Platform;
import muffin.core.bytecode.ClassAccess;
import muffin.core.compiler.Engine;
import muffin.core.registry.StandardResolvers;

/**
 * Compiles the types that were built by hand, with the standard registry for whatever they lead to.
 */
public final class StandardEngine implements Engine {

  /** For {@link java.util.ServiceLoader}. */
  public StandardEngine() {}

  @Override
  public Platform platform() {
    return Platform.current();
  }

  @Override
  public ClassAccess access() {
    return ClassAccess.DEFAULT;
  }

  @Override
  public <T> CType<T> typeOf(Class<T> type) {
    return StandardResolvers.of(type).typeOf(type);
  }

  @Override
  public <T> CType<T> parameterTypeOf(Class<T> type) {
    return StandardResolvers.of(type).parameterTypeOf(type);
  }
}
