package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeName;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import muffin.api.shape.ScalarShape;
import muffin.core.FunctionPointers;
import muffin.core.TypeRegistry;
import muffin.header.mapping.Site.Role;
import muffin.header.model.DataType.EnumType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.Declaration.Constant;
import muffin.header.model.Header;

/** Writes the field for a constant. */
final class ConstantWriter {
  // A class file holds 65,535 bytes of text, at up to three for each char.
  private static final int MOST_STRING_BYTES = 65_534;
  private static final Pattern WRITTEN_IN_HEX =
      Pattern.compile("(#define \\S+ |.* = )\\(?0[xX]\\p{XDigit}+[uUlL]*\\)?");

  private final Header header;
  private final TypeMapper types;
  private final HandleTypes handles;
  private final Names names;

  ConstantWriter(Mapping mapping, Names names) {
    this.header = mapping.header;
    this.types = mapping.types;
    this.handles = mapping.handles;
    this.names = names;
  }

  FieldSpec field(Constant constant) {
    if (constant.value() instanceof String text) {
      if (text.chars().map(c -> c > 0 && c < 0x80 ? 1 : c < 0x800 ? 2 : 3).sum()
          > MOST_STRING_BYTES) {
        throw new UnmappableException("it is longer than a Java string constant can be");
      }
      return field(constant, ClassName.get(String.class), CodeBlock.of("$S", text));
    }
    Number value = (Number) constant.value();
    return switch (constant.type().resolved()) {
      case Pointer pointer -> sentinel(constant, pointer, value.longValue());
      case EnumType named -> number(constant, header.enums().get(named.index()).integer(), value);
      case Scalar scalar -> number(constant, scalar.shape(), value);
      default -> throw new UnmappableException("Java has no constants of its type");
    };
  }

  private FieldSpec number(Constant constant, ScalarShape shape, Number value) {
    if (shape.kind() == ScalarShape.Kind.FLOATING) {
      boolean isFloat = shape.size() == Float.BYTES;
      if (shape.size() > Double.BYTES
          && (Double.isInfinite(value.doubleValue()) || value.doubleValue() == 0)) {
        throw new UnmappableException(
            "it is a long double that may be beyond the range of a double");
      }
      return field(
          constant,
          isFloat ? TypeName.FLOAT : TypeName.DOUBLE,
          Literals.floating(value.doubleValue(), isFloat));
    }
    long bits = value.longValue();
    if (shape.kind() == ScalarShape.Kind.BOOLEAN) {
      return field(constant, TypeName.BOOLEAN, CodeBlock.of("$L", bits != 0));
    }
    if (shape.size() > Long.BYTES) {
      throw new UnmappableException("libclang evaluates no integer of more than 64 bits");
    }
    boolean isLong = shape.size() == Long.BYTES || !Literals.fitsInt(bits);
    boolean inHex =
        bits < 0
            ? shape.kind() == ScalarShape.Kind.UNSIGNED
            : WRITTEN_IN_HEX.matcher(constant.origin().code()).matches();
    return field(
        constant,
        isLong ? TypeName.LONG : TypeName.INT,
        CodeBlock.of("$L$L", inHex ? "0x" + Long.toHexString(bits) : bits, isLong ? "L" : ""));
  }

  private FieldSpec sentinel(Constant constant, Pointer pointer, long address) {
    boolean isFunction = pointer.target().resolved() instanceof FunctionType;
    Site site = new Site(Role.VARIABLE, constant.origin(), constant.origin().name() + "_type");
    JavaType type =
        isFunction || types.isOpaque(pointer.target())
            ? types.of(constant.type(), site)
            : JavaType.SEGMENT;
    String literal = Literals.integer(address);
    CodeBlock value;
    if (type.equals(JavaType.SEGMENT)) {
      value =
          address == 0
              ? CodeBlock.of("$T.NULL", MemorySegment.class)
              : CodeBlock.of("$T.ofAddress($L)", MemorySegment.class, literal);
    } else if (address == 0) {
      value = CodeBlock.of("null");
    } else if (isFunction) {
      // With the lookup, the interface initializes in a module that opens nothing.
      value =
          CodeBlock.of(
              "$T.at($Z$T.standard().with($T.lookup()).of($T.class),$W$T.ofAddress($L))",
              FunctionPointers.class,
              TypeRegistry.class,
              MethodHandles.class,
              type.bare(),
              MemorySegment.class,
              literal);
    } else if (handles.isHandle(pointer.target())) {
      throw new UnmappableException("only C can make a Handle");
    } else {
      value = CodeBlock.of("new $T($L)", type.bare(), literal);
    }
    return field(constant, type.bare(), value);
  }

  FieldSpec field(Constant constant, TypeName type, CodeBlock value) {
    return FieldSpec.builder(
            type,
            names.take(constant.origin().name()),
            Modifier.PUBLIC,
            Modifier.STATIC,
            Modifier.FINAL)
        .addJavadoc(Javadoc.of(constant.origin()))
        .initializer(value)
        .build();
  }
}
