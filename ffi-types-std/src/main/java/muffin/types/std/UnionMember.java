package muffin.types.std;

import java.lang.invoke.MethodType;
import muffin.api.CType;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.StructShape;

/**
 * One member of a union that is built as data.
 *
 * @param declaration the member as C declares it
 * @param type reads and writes its Java value at the start of the union. For a bitfield, that is a
 *     struct that holds only the bitfield.
 */
public record UnionMember(MemberDeclaration declaration, CType<?> type) {

  /** Refuses a bitfield whose type would cover its whole storage unit. */
  public UnionMember {
    if (declaration.isBitfield() && !(type.shape() instanceof StructShape)) {
      throw new IllegalArgumentException(
          "the type of the bitfield "
              + declaration.name()
              + " must be a struct that holds only that bitfield");
    }
  }

  /**
   * {@return a member that is not a bitfield}
   *
   * @param name its name
   * @param type its type
   */
  public static UnionMember of(String name, CType<?> type) {
    return new UnionMember(MemberDeclaration.of(name, type.shape()), type);
  }

  /** {@return the member's name} */
  public String name() {
    return declaration.name();
  }

  Class<?> valueClass() {
    return type.javaType().isPrimitive()
        ? MethodType.methodType(type.javaType()).wrap().returnType()
        : type.javaType();
  }

  @SuppressWarnings("unchecked") // Every caller checks the value against valueClass().
  CType<Object> erasedType() {
    return (CType<Object>) type;
  }
}
