package muffin.core.service;

import muffin.api.CType;
import muffin.api.shape.Platform;
import muffin.core.bytecode.ClassAccess;
import muffin.core.link.GeneratedCodec;
import muffin.core.link.StandardResolvers;
import muffin.core.type.Engine;

/**
 * Compiles the types that were built by hand, with the standard registry for whatever they lead to.
 */
@SuppressWarnings("deprecation") // It is how a CType reaches its code.
public final class StandardEngine implements Engine {

  /** For {@link java.util.ServiceLoader}. */
  public StandardEngine() {}

  @Override
  public Platform platform() {
    return Platform.current();
  }

  @Override
  public <T> Compiled<T> compile(CType<T> type) {
    return new GeneratedCodec.Compiler().compile(type);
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
