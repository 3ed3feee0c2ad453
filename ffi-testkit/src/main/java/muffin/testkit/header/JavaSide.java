package muffin.testkit.header;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Serde;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberShape;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * What Java declares in one place.
 *
 * @param type null within a type that writes its own bytes, such as a union, which shows its shape
 *     alone
 */
record JavaSide(Shape shape, @Nullable CType<?> type) {
  private static final Set<Shape> PLAIN =
      Stream.of(
              CTypes.BOOLEAN,
              CTypes.BYTE,
              CTypes.SHORT,
              CTypes.CHAR,
              CTypes.INT,
              CTypes.LONG,
              CTypes.FLOAT,
              CTypes.DOUBLE)
          .map(CType::shape)
          .collect(Collectors.toUnmodifiableSet());

  static JavaSide of(CType<?> type) {
    return new JavaSide(type.shape(), type);
  }

  /** The serde beneath all conversions. */
  private @Nullable Serde<?> serde() {
    Serde<?> serde = type == null ? null : type.serde();
    while (serde instanceof Serde.Mapped<?> mapped) {
      serde = mapped.base().serde();
    }
    return serde;
  }

  /** What a pointer points to, or an array's element. */
  JavaSide target() {
    return switch (serde()) {
      case Serde.Elements<?> elements -> of(elements.element());
      case Serde.Buffered<?> buffered -> of(buffered.element().type());
      case Serde.Indirect<?> indirect -> of(indirect.target().type());
      case Serde.Cell<?> cell -> of(cell.target());
      case Serde.Pointer<?> pointer -> of(pointer.target().type());
      case null, default ->
          new JavaSide(
              shape instanceof ArrayShape array ? array.element() : ((PointerShape) shape).target(),
              null);
    };
  }

  JavaSide member(MemberShape member) {
    if (serde() instanceof Serde.Struct<?> struct) {
      for (Serde.Part part : struct.parts()) {
        if (part.member().name().equals(member.name())) {
          return of(part.type());
        }
      }
    }
    return new JavaSide(member.shape(), null);
  }

  Optional<CFunction> function() {
    return serde() instanceof Serde.FunctionPointer<?> pointer
        ? Optional.of(pointer.function())
        : Optional.empty();
  }

  Class<?> javaClass() {
    return type == null ? Object.class : type.javaType();
  }

  /** Whether it is inline bytes that say nothing of what they hold. */
  boolean isBytes() {
    return shape instanceof ArrayShape array
        && array.element() instanceof ScalarShape element
        && element.size() == 1;
  }

  /** Whether Java's number is wider than these bits, so that their sign decides its value. */
  boolean extendsSign(long bits) {
    Class<?> number = javaClass();
    return number == BigInteger.class
        || bits
            < (number == long.class
                ? 64
                : number == int.class
                    ? 32
                    : number == short.class ? 16 : number == byte.class ? 8 : 0);
  }

  /** What messages call a struct, if it has a Java class of its own. */
  Optional<String> recordName() {
    Class<?> owner = javaClass();
    return owner.isRecord()
            || (type != null && type.serde() instanceof Serde.Struct<?> && owner != Map.class)
        ? Optional.of(owner.getSimpleName())
        : Optional.empty();
  }

  @Override
  public String toString() {
    String declared = shape.declare("");
    if (type == null || javaClass() == void.class) {
      return declared;
    }
    String name = javaClass().getSimpleName();
    return (PLAIN.contains(shape) && javaClass().isPrimitive()) || name.equals(declared)
        ? name
        : name + " (" + declared + ")";
  }
}
