package muffin.types.std.number;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.Platform;

/** {@code _Complex}, which every supported ABI lays out and passes as a struct of two numbers. */
public final class ComplexNumbers {
  private ComplexNumbers() {}

  /** Returns the type of one of this module's records of a real and an imaginary part. */
  public static <T> CType<T> of(Class<T> record, CType<?> part, Platform platform) {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodType getter = MethodType.methodType(part.javaType());
    try {
      return CTypes.struct(part.shape().name() + " _Complex", LayoutRules.of(platform))
          .member("real", part)
          .member("imaginary", part)
          .build(
              record,
              List.of(
                  lookup.findVirtual(record, "real", getter),
                  lookup.findVirtual(record, "imaginary", getter)),
              lookup.findConstructor(
                  record, MethodType.methodType(void.class, part.javaType(), part.javaType())));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
