package muffin.core.type;

import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.TypeEngine;
import muffin.core.bytecode.ClassAccess;

/** The registry that a type came from. Only this class uses the API's deprecated link to it. */
@SuppressWarnings("deprecation")
public interface Engine extends TypeEngine {
  /** Gives a type its compiled form. */
  interface Compiler {
    <T> Compiled<T> compile(CType<T> type);
  }

  static Engine of(CType<?> type) {
    return (Engine) type.engine();
  }

  static Object compiled(CType<?> type) {
    return type.compiled();
  }

  /** An equal type that came from this registry. */
  default <T> CType<T> adopt(CType<T> type) {
    return type.withEngine(this);
  }

  ClassAccess access();

  /** Whether it holds a type that works by this serde for as long as the JVM runs. */
  default boolean keepsForGood(Serde<?> serde) {
    return false;
  }

  /** The type of a class in memory. */
  <T> CType<T> typeOf(Class<T> type);

  /** The type of a class as a parameter. */
  <T> CType<T> parameterTypeOf(Class<T> type);
}
