package muffin.types.std;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import muffin.api.annotation.TypeQualifier;
import muffin.api.shape.Platform;

/**
 * Packs a record, or the sealed interface of a union. With no value it is {@code
 * __attribute__((packed))}, and with one it is {@code #pragma pack(n)}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@TypeQualifier
@Target(ElementType.TYPE)
public @interface Packed {
  /** {@return the greatest alignment of a member: 1, 2, 4, 8 or 16; or 0 for the attribute} */
  int value() default 0;

  /**
   * {@return the platforms on which it is packed, as {@code epoll_event} is on x86-64; all if
   * empty}
   */
  Platform[] on() default {};
}
