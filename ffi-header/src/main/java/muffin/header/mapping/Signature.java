package muffin.header.mapping;

import com.palantir.javapoet.MethodSpec;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import muffin.header.hints.Hint;
import muffin.header.model.DataType;
import org.jspecify.annotations.Nullable;

/**
 * The Java side of a function or callback.
 *
 * @param arguments one for each of C's parameters
 * @param result Java's, which an out parameter may give
 * @param outResult the position of that parameter, or -1
 */
record Signature(
    List<Argument> arguments,
    JavaType result,
    int outResult,
    boolean isVariadic,
    boolean isCallback) {

  /**
   * One of C's parameters.
   *
   * @param type null if Java does not have it, as it is a length or the result
   */
  record Argument(String name, DataType cType, Hint hint, @Nullable JavaType type) {}

  /** Returns the same with another Java type for one parameter. */
  Signature with(int index, JavaType type) {
    List<Argument> changed = new ArrayList<>(arguments);
    Argument old = arguments.get(index);
    changed.set(index, new Argument(old.name(), old.cType(), old.hint(), type));
    return new Signature(changed, result, outResult, isVariadic, isCallback);
  }

  List<String> names() {
    return arguments.stream().map(Argument::name).toList();
  }

  /** Returns a public method with the parameters and no more. */
  MethodSpec.Builder method(String name) {
    MethodSpec.Builder method = MethodSpec.methodBuilder(name).addModifiers(Modifier.PUBLIC);
    for (Argument argument : arguments) {
      if (argument.type() != null) {
        method.addParameter(argument.type().annotated(), argument.name());
      }
    }
    return isVariadic
        ? method
            .addParameter(Object[].class, Names.ofParameters().without(names()).take("arguments"))
            .varargs()
        : method;
  }
}
