package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.ScalarShape.Kind;
import muffin.api.shape.Shape;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.header.model.DataType;
import muffin.header.model.DataType.Typedef;

/** Maps C's numbers, by the name that the header used wherever Muffin knows that name. */
final class Scalars {
  // These are the same on every platform, so the Java type says it all.
  private static final Set<String> PLAIN =
      Set.of(
          "_Bool",
          "signed char",
          "short",
          "int",
          "long long",
          "float",
          "double",
          "int8_t",
          "int16_t",
          "int32_t",
          "int64_t");

  private final TypeRegistry registry = TypeRegistry.standard();
  private final Map<String, Optional<Shape>> known = new HashMap<>();

  /**
   * Returns the Java type of a number.
   *
   * @param valueBits how many bits a value has, to get a type that holds an unsigned one without
   *     turning negative; or 0, to get one of C's width
   */
  JavaType of(DataType type, ScalarShape shape, long valueBits) {
    String name = name(type, shape);
    JavaType java = JavaType.of(javaType(shape, valueBits));
    return PLAIN.contains(name) ? java : java.named(name);
  }

  private static TypeName javaType(ScalarShape shape, long valueBits) {
    if (shape.carrier().isEmpty()) {
      return shape.kind() == Kind.FLOATING ? TypeName.DOUBLE : ClassName.get(BigInteger.class);
    }
    if (valueBits > 0
        && shape.kind() == Kind.UNSIGNED
        && shape.size() < Long.BYTES
        && !shape.name().equals("char")) {
      return valueBits < Integer.SIZE ? TypeName.INT : TypeName.LONG;
    }
    return TypeName.get(shape.carrier().get());
  }

  /** Returns the name by which Muffin knows the type. */
  String name(DataType type, ScalarShape shape) {
    for (DataType step = type; step instanceof Typedef typedef; step = typedef.target()) {
      // glibc spells off_t as __off_t.
      String name = typedef.origin().name().replaceFirst("^__", "");
      if (name.endsWith("_t")
          && known.computeIfAbsent(name, this::lookUp).orElse(null) instanceof ScalarShape meaning
          && meaning.kind() == shape.kind()
          && meaning.size() == shape.size()) {
        return name;
      }
    }
    return shape.name();
  }

  private Optional<Shape> lookUp(String name) {
    try {
      return Optional.of(registry.of(long.class, name).shape());
    } catch (BindingException e) {
      return Optional.empty();
    }
  }
}
