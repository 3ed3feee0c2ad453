package muffin.api.shape;

import java.lang.foreign.MemoryLayout;

/** A C type, laid out for one platform. Shapes are immutable, equal by content, and print as C. */
public sealed interface Shape
    permits ScalarShape, PointerShape, ArrayShape, StructShape, FunctionShape, OpaqueShape {

  /** {@return C's {@code sizeof}, or 0 for a type that has none} */
  long size();

  /** {@return C's {@code _Alignof}} */
  long alignment();

  /** {@return how C spells this type, or an empty string if it is spelled by its parts} */
  String name();

  /**
   * {@return a copy under another C name, as a {@code typedef} makes}
   *
   * @param name the whole spelling, such as {@code struct stat} or {@code pid_t}
   */
  default Shape withName(String name) {
    return Shapes.copy(this, name, alignment());
  }

  /**
   * {@return a copy with another alignment and the same size}
   *
   * @param alignment a power of two; 1 gives the unaligned form
   */
  default Shape withAlignment(long alignment) {
    return Shapes.copy(this, name(), alignment);
  }

  /**
   * {@return the C declaration of something of this type, such as {@code int (*compare)(int)}}
   *
   * @param declarator the name to declare; empty for the type alone
   */
  default String declare(String declarator) {
    return Declarations.declare(this, declarator);
  }

  /** {@return the JDK's layout of the same size, alignment and offsets; bitfields become bytes} */
  default MemoryLayout layout() {
    return JdkLayouts.toLayout(this);
  }
}
