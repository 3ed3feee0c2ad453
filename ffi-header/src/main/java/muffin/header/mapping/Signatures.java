package muffin.header.mapping;

import com.palantir.javapoet.AnnotationSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import muffin.api.annotation.CountedBy;
import muffin.header.hints.Hint;
import muffin.header.hints.Hints;
import muffin.header.hints.Word;
import muffin.header.mapping.Signature.Argument;
import muffin.header.mapping.Site.Role;
import muffin.header.model.DataType;
import muffin.header.model.DataType.ArrayType;
import muffin.header.model.DataType.EnumType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Parameter;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.DataType.VoidType;
import muffin.header.model.Glob;
import muffin.header.model.Origin;
import muffin.types.std.Sized;

/** Gives one function or callback its Java parameters and result. */
final class Signatures {
  private final TypeMapper types;
  private final HintedTypes hinted;
  private final Hints hints;
  private final Origin owner;
  private final List<String> owners;
  private final FunctionType function;
  private final List<Parameter> parameters;
  private final boolean isCallback;
  private final List<String> names = new ArrayList<>();
  private final List<Hint> chosen = new ArrayList<>();
  private final Set<Integer> dropped = new HashSet<>();
  private int outResult = -1;

  /**
   * Names the parameters.
   *
   * @param owner gives its name to the types that have none
   * @param owners the names by which hints know the function
   */
  Signatures(
      TypeMapper types,
      HintedTypes hinted,
      Hints hints,
      Origin owner,
      List<String> owners,
      FunctionType function,
      boolean isCallback) {
    this.types = types;
    this.hinted = hinted;
    this.hints = hints;
    this.owner = owner;
    this.owners = owners;
    this.function = function;
    this.parameters = function.parameters();
    this.isCallback = isCallback;
    Names scope = Names.ofParameters();
    for (Parameter parameter : parameters) {
      String plain = parameter.name().replaceFirst("^_+", "");
      names.add(scope.take(plain.isEmpty() ? "arg" + names.size() : plain));
    }
  }

  /**
   * Chooses the hints first, as they decide which parameters Java has and so where a count is.
   *
   * @param isChecked whether a hint says how C's own result tells a failure
   */
  Signature signature(boolean isChecked) {
    for (int i = 0; i < parameters.size(); i++) {
      int index = i;
      chosen.add(hints.apply(owners, namesOf(i), hint -> accept(index, hint, isChecked)));
    }
    Site site =
        new Site(isCallback ? Role.CALLBACK_RESULT : Role.RESULT, owner, owner.name() + "_result");
    Hint resultHint =
        hints.apply(
            owners,
            List.of(Hints.RETURN),
            hint -> {
              if (!hint.isEmpty() && outResult >= 0) {
                throw hint.error(
                    "the result is the parameter "
                        + names.get(outResult)
                        + ". Give that the hint.");
              }
              hinted.of(function.result(), site, hint, this::countedBy);
              return hint;
            });
    JavaType result =
        outResult >= 0
            ? outResult(outResult, chosen.get(outResult))
            : hinted.of(function.result(), site, resultHint, this::countedBy);
    List<Argument> arguments = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (dropped.contains(i)
          && i != outResult
          && !chosen.get(i).isEmpty()
          && !chosen.get(i).isFromGlob()) {
        throw chosen.get(i).error("it is a length, which Java does not pass");
      }
      arguments.add(
          new Argument(
              names.get(i),
              parameters.get(i).type(),
              chosen.get(i),
              dropped.contains(i) ? null : parameter(i, chosen.get(i))));
    }
    return new Signature(arguments, result, outResult, function.isVariadic(), isCallback);
  }

  private List<String> namesOf(int index) {
    return List.of(names.get(index), parameters.get(index).name());
  }

  private Hint accept(int index, Hint hint, boolean isChecked) {
    if (hint.has(Word.RESULT) && !isCallback) {
      if (outResult >= 0) {
        throw hint.error("the result is already " + names.get(outResult));
      }
      DataType own = function.result().resolved();
      if (!(own instanceof VoidType)
          && !isChecked
          && (hint.isFromGlob() || !(own instanceof Scalar || own instanceof EnumType))) {
        throw hint.error(
            "the function's own result would be lost. Give the function fails-unless or fails-with.");
      }
      outResult(index, hint);
      outResult = index;
      dropped.add(index);
    } else if (!hint.isEmpty()) {
      parameter(index, hint);
      if (hint.has(Word.SIZED) && !dropped.add(position(hint, Word.SIZED))) {
        throw hint.error(
            hint.value(Word.SIZED)
                + " is already the length of another parameter. Use count for both.");
      }
    }
    return hint;
  }

  private JavaType outResult(int index, Hint hint) {
    if (!(parameters.get(index).type().resolved() instanceof Pointer pointer)
        || pointer.isToConst()
        || pointer.target().resolved() instanceof ArrayType) {
      throw hint.error("a result needs a pointer to one value that C may write");
    }
    hinted.checkValue(pointer.target(), hint);
    return hinted.of(
        pointer.target(), site(index).as(Role.RESULT), hint.without(Word.RESULT), this::countedBy);
  }

  private JavaType parameter(int index, Hint hint) {
    DataType type = parameters.get(index).type();
    if (isCallback
        && hint.isEmpty()
        && type.resolved() instanceof Pointer pointer
        && TypeMapper.text(pointer.target()).isPresent()) {
      // The text may not be terminated.
      if (index + 1 < parameters.size() && parameters.get(index + 1).type().isInteger()) {
        return types.pointerTo(pointer.target(), site(index));
      }
      int length = CountNames.lengthOfText(parameters, index);
      if (length >= 0 && !dropped.contains(length)) {
        return types.of(type, site(index)).with(countedBy(length));
      }
    }
    JavaType java = hinted.of(type, site(index), hint, this::countedBy);
    return hint.has(Word.SIZED) ? java.with(sized(index, hint)) : java;
  }

  private Site site(int index) {
    return new Site(
        isCallback ? Role.CALLBACK_PARAMETER : Role.PARAMETER,
        owner,
        owner.name() + "_" + names.get(index));
  }

  private AnnotationSpec sized(int index, Hint hint) {
    int length = position(hint, Word.SIZED);
    DataType type = parameters.get(length).type();
    if (!type.isInteger() || types.integer(type).isEmpty()) {
      throw hint.error(
          "the length "
              + names.get(length)
              + " must be an integer. For a pointer to one, use count and ref.");
    }
    AnnotationSpec.Builder sized = AnnotationSpec.builder(Sized.class);
    String name = types.integerName(type);
    // JavaPoet keeps an annotation on one line only if it takes its members for the value.
    if (length != index + 1) {
      sized.addMember("value", "value = $S, at = $L", name, length);
    } else if (!name.equals("size_t")) {
      sized.addMember("value", "$S", name);
    }
    return sized.build();
  }

  private AnnotationSpec countedBy(Hint hint) {
    int index = position(hint, Word.COUNT);
    DataType type = parameters.get(index).type();
    boolean isRef = hints.find(owners, namesOf(index), Word.REF).isPresent();
    if (!(isRef && type.resolved() instanceof Pointer pointer ? pointer.target() : type)
        .isInteger()) {
      throw hint.error(
          "the count "
              + hint.value(Word.COUNT)
              + " must be an integer, or a pointer to one that has the hint ref");
    }
    if (dropped.contains(index)) {
      throw hint.error(
          "another hint takes the count " + hint.value(Word.COUNT) + " away. Use count for both.");
    }
    return countedBy(index);
  }

  private AnnotationSpec countedBy(int index) {
    long position = index - dropped.stream().filter(other -> other < index).count();
    return AnnotationSpec.builder(CountedBy.class).addMember("parameter", "$L", position).build();
  }

  /** Finds the one parameter that a word names, which it may do by a pattern. */
  private int position(Hint hint, Word word) {
    String name = hint.value(word);
    Predicate<String> matches = Glob.matcher(name);
    int[] found =
        names.contains(name)
            ? new int[] {names.indexOf(name)}
            : IntStream.range(0, names.size())
                .filter(i -> namesOf(i).stream().anyMatch(matches))
                .toArray();
    if (found.length != 1) {
      throw hint.error(
          (found.length == 0 ? "there is no parameter " : "several parameters match ")
              + name
              + ". There are "
              + names
              + ".");
    }
    return found[0];
  }
}
