package muffin.core.compiler;

import muffin.api.CType;
import muffin.api.TypeEngine;
import muffin.core.bytecode.ClassAccess;

/** The registry that a type came from, as compiled code needs it. */
public interface Engine extends TypeEngine {

  static Engine of(CType<?> type) {
    return (Engine) type.engine();
  }

  ClassAccess access();

  /** The type of a class in memory. */
  <T> CType<T> typeOf(Class<T> type);

  /** The type of a class as a parameter. */
  <T> CType<T> parameterTypeOf(Class<T> type);

  @Override
  default <T> Compiled<T> compile(CType<T> type) {
    return new Codec<>(type);
  }
}
