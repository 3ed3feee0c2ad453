package muffin.api;

import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.MemberShape;
import muffin.api.shape.StructShape;

/** Collects the members of a struct, and lays them out. {@link CTypes#struct} starts one. */
public final class StructBuilder {
  private final String name;
  private final LayoutRules rules;
  private final List<MemberDeclaration> declarations = new ArrayList<>();
  private final Map<String, CType<?>> types = new LinkedHashMap<>();

  StructBuilder(String name, LayoutRules rules) {
    this.name = name;
    this.rules = rules;
  }

  /**
   * {@return this builder, with one more member}
   *
   * @param name the member's name
   * @param type its type
   */
  public StructBuilder member(String name, CType<?> type) {
    return member(MemberDeclaration.of(name, type.shape()), type);
  }

  /**
   * {@return this builder, with one more member that may be a bitfield, aligned or unnamed}
   *
   * @param declaration the member as C declares it
   * @param type its type, whose shape the declaration has
   */
  public StructBuilder member(MemberDeclaration declaration, CType<?> type) {
    if (declaration.shape().size() != type.size()) {
      throw new IllegalArgumentException(
          declaration.name()
              + " is declared as "
              + declaration.shape()
              + ", but its type is "
              + type);
    }
    declarations.add(declaration);
    types.put(declaration.name(), type);
    return this;
  }

  /**
   * {@return this builder, with a {@code char} array that Java does not see and that is written as
   * zeros}
   *
   * @param bytes its size
   */
  public StructBuilder padding(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("padding cannot be " + bytes + " bytes");
    }
    declarations.add(
        MemberDeclaration.of(
            "__padding" + declarations.size(), ArrayShape.of(CTypes.BYTE.shape(), bytes)));
    return this;
  }

  /**
   * {@return the struct, for a Java class that handles take apart and put together}
   *
   * @param <T> the Java type
   * @param javaType its class
   * @param getters one for each member, in order
   * @param constructor takes each member, in order
   */
  public <T> CType<T> build(
      Class<T> javaType, List<MethodHandle> getters, MethodHandle constructor) {
    return build(
        StructShape.struct(name, declarations, rules), types, javaType, getters, constructor);
  }

  /** {@return the struct, for an immutable map from each member's name to its value} */
  public CType<Map<String, Object>> buildMap() {
    return MapStructs.of(StructShape.struct(name, declarations, rules), types);
  }

  static <T> CType<T> build(
      StructShape shape,
      Map<String, CType<?>> types,
      Class<?> javaType,
      List<MethodHandle> getters,
      MethodHandle constructor) {
    if (getters.size() != types.size() || constructor.type().parameterCount() != types.size()) {
      throw new IllegalArgumentException(
          shape.declare("")
              + " needs a getter and a constructor parameter for each of its "
              + types.size()
              + " members");
    }
    List<Serde.Part> parts = new ArrayList<>();
    for (MemberShape member : shape.members()) {
      CType<?> type = types.get(member.name());
      if (type != null) {
        parts.add(new Serde.Part(member, type, getters.get(parts.size())));
      }
    }
    CType<T> struct = new CType<>(javaType, shape, new Serde.Struct<>(parts, constructor));
    return parts.isEmpty() ? struct : struct.besides(parts.getFirst().type());
  }
}
