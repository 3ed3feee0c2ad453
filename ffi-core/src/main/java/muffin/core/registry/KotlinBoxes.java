package muffin.core.registry;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;
import muffin.core.bytecode.ClassAccess;

/**
 * A value class of Kotlin where it is boxed, as in {@code Ref<UInt>}. It has the C type that it has
 * where it is erased.
 */
final class KotlinBoxes implements TypeProvider {
  private final JavaType type;
  private final ClassAccess access;

  private KotlinBoxes(JavaType type, ClassAccess access) {
    this.type = type;
    this.access = access;
  }

  static TypeProvider of(JavaType type, ClassAccess access) {
    return new KotlinBoxes(type, access);
  }

  @Override
  public String name() {
    return "Kotlin's value classes";
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    Class<?> box = type.declared;
    if (!KotlinTypes.isValueClass(box)) {
      return Optional.empty();
    }
    for (Annotation declared : box.getDeclaredAnnotations()) {
      var _ = request.takeDeclared(declared.annotationType());
    }
    Field field = KotlinTypes.fieldOf(box);
    JavaType erased = JavaType.of(field.getAnnotatedType(), new Annotation[0], type.variables());
    CType<?> wrapped =
        ((Request) request).as(KotlinTypes.unwrapped(box, erased.with(type.qualifiers))).resolve();
    try {
      return Optional.of(
          wrapped.map(
              access
                  .method(box.getDeclaredMethod("unbox-impl"))
                  .asType(MethodType.methodType(wrapped.javaType(), box)),
              access
                  .method(box.getDeclaredMethod("box-impl", field.getType()))
                  .asType(MethodType.methodType(box, wrapped.javaType()))));
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(
          "Kotlin gave this value class no " + e.getMessage() + ". Use the type that it wraps.", e);
    }
  }
}
