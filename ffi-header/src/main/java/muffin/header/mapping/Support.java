package muffin.header.mapping;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import java.lang.foreign.Arena;
import java.lang.invoke.MethodHandles;
import java.util.Optional;
import javax.lang.model.element.Modifier;
import muffin.api.CType;
import muffin.api.Ref;
import muffin.core.TypeRegistry;
import org.jspecify.annotations.Nullable;

/** Writes the class of private helpers that the generated code calls, with those that it needs. */
final class Support {
  /** Bounds the memory for an integer that turns out to count something else. */
  private static final int MOST_HANDLES = 1 << 20;

  private static final TypeVariableName T = TypeVariableName.get("T");

  private final NestedTypes nested;
  private @Nullable ClassName name;
  private boolean hasTypes;
  private boolean hasRoom;

  Support(NestedTypes nested) {
    this.nested = nested;
  }

  /** Returns the expression for the {@code CType} of a record. */
  CodeBlock typeOf(ClassName record) {
    hasTypes = true;
    return CodeBlock.of("$T.TYPES.of($T.class)", name(), record);
  }

  /** Returns the expression for the value of a record that zeroed memory has. */
  CodeBlock zero(ClassName record) {
    hasTypes = true;
    return CodeBlock.of("$T.zero($T.class)", name(), record);
  }

  CodeBlock room() {
    hasRoom = true;
    return CodeBlock.of("$T.room", name());
  }

  CodeBlock takeOne() {
    return CodeBlock.of("$T.takeOne", name());
  }

  Optional<TypeSpec> write() {
    if (name == null) {
      return Optional.empty();
    }
    TypeSpec.Builder type =
        TypeSpec.classBuilder(name)
            .addJavadoc("What the generated code itself calls.\n")
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    if (hasTypes) {
      type.addField(
              FieldSpec.builder(
                      TypeRegistry.class,
                      "TYPES",
                      Modifier.PRIVATE,
                      Modifier.STATIC,
                      Modifier.FINAL)
                  .initializer(
                      "$T.standard().with($T.lookup())", TypeRegistry.class, MethodHandles.class)
                  .build())
          .addMethod(
              helper("zero")
                  .addParameter(of(Class.class), "record")
                  .returns(T)
                  .addStatement("$T type = TYPES.of(record)", of(CType.class))
                  .addStatement(
                      "return type.read($T.ofAuto().allocate(type.size(), type.alignment()), 0)",
                      Arena.class)
                  .build());
    }
    return Optional.of(
        (hasRoom ? type.addMethod(roomMethod()).addMethod(takeOneMethod()) : type).build());
  }

  private static MethodSpec roomMethod() {
    return helper("room")
        .addAnnotation(JavaType.annotation(SuppressWarnings.class, "$S", "unchecked"))
        .addParameter(of(Class.class), "type")
        .addParameter(of(Ref.class), "ref")
        .addParameter(Number.class, "count")
        .returns(ArrayTypeName.of(T))
        .addCode(
            """
            if (ref == null) {
              return null;
            }
            int length = count == null ? 1 : $T.clamp(count.longValue(), 1, $L);
            T[] room = (T[]) $T.newInstance(type, length);
            room[0] = ref.get();
            return room;
            """,
            Math.class,
            MOST_HANDLES,
            java.lang.reflect.Array.class)
        .build();
  }

  private static MethodSpec takeOneMethod() {
    return helper("takeOne")
        .addParameter(ArrayTypeName.of(T), "room")
        .addParameter(of(Ref.class), "ref")
        .addParameter(String.class, "place")
        .addParameter(String.class, "other")
        .addCode(
            """
            if (ref == null) {
              return;
            }
            ref.set(room[0]);
            for (int i = 1; i < room.length; i++) {
              if (room[i] != null) {
                throw new $T(
                    place + ": C wrote several handles, and a Ref holds one. Call " + other + ".");
              }
            }
            """,
            IllegalArgumentException.class)
        .build();
  }

  private static MethodSpec.Builder helper(String name) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .addTypeVariable(T);
  }

  private static TypeName of(Class<?> generic) {
    return ParameterizedTypeName.get(ClassName.get(generic), T);
  }

  private ClassName name() {
    if (name == null) {
      name = nested.invent("Support_");
    }
    return name;
  }
}
