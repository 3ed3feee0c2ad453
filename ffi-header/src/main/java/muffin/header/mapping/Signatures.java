package muffin.header.mapping;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.MethodSpec;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import muffin.api.annotation.CountedBy;
import muffin.api.shape.ScalarShape;
import muffin.header.hints.Hint;
import muffin.header.hints.Hints;
import muffin.header.hints.Word;
import muffin.header.mapping.Site.Role;
import muffin.header.model.DataType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Parameter;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.Origin;

/** Gives the method of a function or a callback its parameters and its result. */
final class Signatures {
  private final TypeMapper types;
  private final HintedTypes hinted;
  private final Hints hints;

  Signatures(TypeMapper types, HintedTypes hinted, Hints hints) {
    this.types = types;
    this.hinted = hinted;
    this.hints = hints;
  }

  /** Returns the method. Hints name the function or callback as {@code owner} does. */
  MethodSpec.Builder method(String name, Origin owner, FunctionType function, boolean isCallback) {
    List<Parameter> parameters = function.parameters();
    Names scope = Names.ofParameters();
    List<String> names = new ArrayList<>();
    List<Hint> parameterHints = new ArrayList<>();
    for (Parameter parameter : parameters) {
      String plain = parameter.name().replaceFirst("^_+", "");
      names.add(scope.take(plain.isEmpty() ? "arg" + names.size() : plain));
      parameterHints.add(hints.of(List.of(owner.name()), names.getLast(), parameter.name()));
    }
    HintedTypes.Counts counts = hint -> countedBy(hint, parameters, names, parameterHints);

    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name).addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT);
    Site result =
        new Site(isCallback ? Role.CALLBACK_RESULT : Role.RESULT, owner, owner.name() + "_result");
    method.returns(
        hinted
            .of(function.result(), result, hints.of(List.of(owner.name()), "return"), counts)
            .annotated());
    for (int i = 0; i < parameters.size(); i++) {
      Site site =
          new Site(
              isCallback ? Role.CALLBACK_PARAMETER : Role.PARAMETER,
              owner,
              owner.name() + "_" + names.get(i));
      DataType type = parameters.get(i).type();
      Hint hint = parameterHints.get(i);
      boolean mayBeUnterminated =
          isCallback
              && hint.words().isEmpty()
              && i + 1 < parameters.size()
              && isInteger(parameters.get(i + 1).type());
      JavaType java =
          mayBeUnterminated
                  && type.resolved() instanceof Pointer pointer
                  && TypeMapper.text(pointer.target()).isPresent()
              ? types.pointerTo(pointer.target(), site)
              : hinted.of(type, site, hint, counts);
      method.addParameter(java.annotated(), names.get(i));
    }
    return function.isVariadic()
        ? method.addParameter(Object[].class, scope.take("arguments")).varargs()
        : method;
  }

  static boolean isInteger(DataType type) {
    return type.resolved() instanceof Scalar(ScalarShape shape)
        && (shape.kind() == ScalarShape.Kind.SIGNED || shape.kind() == ScalarShape.Kind.UNSIGNED);
  }

  private static AnnotationSpec countedBy(
      Hint hint, List<Parameter> parameters, List<String> names, List<Hint> parameterHints) {
    String count = hint.value(Word.COUNT);
    int index =
        names.contains(count)
            ? names.indexOf(count)
            : parameters.stream().map(Parameter::name).toList().indexOf(count);
    if (index < 0) {
      throw hint.error("there is no parameter " + count + ". There are " + names + ".");
    }
    DataType type = parameters.get(index).type();
    if (!isInteger(
        parameterHints.get(index).has(Word.REF) && type.resolved() instanceof Pointer pointer
            ? pointer.target()
            : type)) {
      throw hint.error(
          "the count " + count + " must be an integer, or a pointer to one that has the hint ref");
    }
    return AnnotationSpec.builder(CountedBy.class).addMember("parameter", "$L", index).build();
  }
}
