package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.Optional;
import java.util.StringJoiner;
import javax.lang.model.element.Modifier;
import muffin.api.shape.ScalarShape;
import muffin.header.hints.Hint;
import muffin.header.hints.Word;
import muffin.header.model.DataType;
import muffin.header.model.DataType.Scalar;
import org.jspecify.annotations.Nullable;

/** Writes the methods that check a function's status, and the exception that they throw. */
final class Statuses {
  private final TypeMapper types;
  private final NestedTypes nested;
  private @Nullable ClassName failure;
  private boolean isWide;

  Statuses(TypeMapper types, NestedTypes nested) {
    this.types = types;
    this.nested = nested;
  }

  /** Returns the test, in Java, that a status has succeeded; or refuses the hint. */
  String success(DataType status, Hint hint) {
    boolean isBoolean =
        status.resolved() instanceof Scalar(ScalarShape shape)
            && shape.kind() == ScalarShape.Kind.BOOLEAN;
    if (!isBoolean && types.integer(status).isEmpty()) {
      throw hint.error("fails-unless needs a result that is an integer, an enum or a boolean");
    }
    StringJoiner tests = new StringJoiner(" || ");
    for (String text : hint.value(Word.FAILS_UNLESS).split(",", -1)) {
      boolean isOpen = text.endsWith("..");
      long value =
          types.hintedNumber(
              hint, Word.FAILS_UNLESS, isOpen ? text.substring(0, text.length() - 2) : text);
      types.checkFits(value, status, hint);
      tests.add(
          number(status)
              + (isOpen ? " >= " : " == ")
              + Literals.integer(asJavaHasIt(value, status)));
    }
    return tests.toString();
  }

  /** Tells whether the caller can learn something from a status that has succeeded. */
  static boolean hasSeveralSuccesses(Hint hint) {
    return hint.value(Word.FAILS_UNLESS).contains(",")
        || hint.value(Word.FAILS_UNLESS).contains("..");
  }

  /** Returns a check that throws unless the status has succeeded, and passes it on if asked. */
  MethodSpec check(String name, String function, DataType status, Hint hint, boolean returnsIt) {
    if (failure == null) {
      failure = nested.invent("Failure");
    }
    JavaType type = type(status);
    isWide |= type.element().equals(TypeName.LONG);
    MethodSpec.Builder check =
        method(name, type)
            .beginControlFlow("if (!($L))", success(status, hint))
            .addStatement("throw new $T($S, $L)", failure, function, number(status))
            .endControlFlow();
    return (returnsIt ? check.returns(type.bare()).addStatement("return status") : check).build();
  }

  /** Returns a check that only declares the type of C's result. */
  static MethodSpec ignoring(String name, JavaType status) {
    return method(name, status).build();
  }

  JavaType type(DataType status) {
    return types
        .integer(status)
        .map(shape -> types.number(status, shape))
        .orElse(JavaType.of(TypeName.BOOLEAN));
  }

  Optional<TypeSpec> failure() {
    TypeName status = isWide ? TypeName.LONG : TypeName.INT;
    return Optional.ofNullable(failure)
        .map(name ->
            TypeSpec.classBuilder(name)
                .addJavadoc("A function has returned a status that means failure.\n")
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .superclass(RuntimeException.class)
                .addField(
                    FieldSpec.builder(
                            long.class,
                            "serialVersionUID",
                            Modifier.PRIVATE,
                            Modifier.STATIC,
                            Modifier.FINAL)
                        .initializer("1")
                        .build())
                .addField(status, "status", Modifier.PRIVATE, Modifier.FINAL)
                .addMethod(
                    MethodSpec.constructorBuilder()
                        .addParameter(String.class, "function")
                        .addParameter(status, "status")
                        .addStatement("super(function + $S + status)", " failed with status ")
                        .addStatement("this.status = status")
                        .build())
                .addMethod(
                    MethodSpec.methodBuilder("status")
                        .addJavadoc("{@return what the function returned}\n")
                        .addModifiers(Modifier.PUBLIC)
                        .returns(status)
                        .addStatement("return status")
                        .build())
                .build());
  }

  private String number(DataType status) {
    return types.integer(status).isPresent() ? "status" : "(status ? 1 : 0)";
  }

  /** A narrow unsigned status has its true value in Java, and any other has C's bits. */
  private long asJavaHasIt(long value, DataType status) {
    ScalarShape shape = types.integer(status).orElse(null);
    if (shape == null) {
      return value;
    }
    long spare = Long.SIZE - shape.size() * Byte.SIZE;
    return shape.size() < Integer.BYTES && type(status).element().equals(TypeName.INT)
        ? value << spare >>> spare
        : value << spare >> spare;
  }

  private static MethodSpec.Builder method(String name, JavaType status) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .addParameter(status.annotated(), "status");
  }
}
