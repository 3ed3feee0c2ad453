package muffin.header.mapping;

import com.palantir.javapoet.AnnotationSpec;
import java.util.List;
import muffin.api.annotation.NoReturn;
import muffin.api.annotation.OnException;
import muffin.header.hints.Hint;
import muffin.header.hints.Word;
import muffin.header.model.DataType;
import muffin.header.model.DataType.EnumType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;

/** The hints about what happens when a callback throws. */
final class CallbackHints {
  private CallbackHints() {}

  /** Returns the annotations of the callback's method, or refuses the hint. */
  static List<AnnotationSpec> annotations(FunctionType callback, Hint hint, TypeMapper types) {
    hint.allowOnly("a callback", Word.ON_EXCEPTION, Word.NO_RETURN);
    if (hint.has(Word.NO_RETURN)) {
      hint.allowOnly("a callback that does not return", Word.NO_RETURN);
      return List.of(AnnotationSpec.builder(NoReturn.class).build());
    }
    if (!hint.has(Word.ON_EXCEPTION)) {
      return List.of();
    }
    long value = types.hintedNumber(hint, Word.ON_EXCEPTION, hint.value(Word.ON_EXCEPTION));
    DataType result = callback.result().resolved();
    if (!(result instanceof Pointer || result instanceof Scalar || result instanceof EnumType)) {
      throw hint.error("on-exception needs a result that is a number or a pointer");
    }
    types.checkFits(value, result, hint);
    return List.of(JavaType.annotation(OnException.class, "$L", Literals.integer(value)));
  }
}
