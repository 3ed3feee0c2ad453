package muffin.header.mapping;

import static muffin.header.hints.Word.ARRAY;
import static muffin.header.hints.Word.COUNT;
import static muffin.header.hints.Word.FREE;
import static muffin.header.hints.Word.IN;
import static muffin.header.hints.Word.KEPT;
import static muffin.header.hints.Word.NULL_TERMINATED;
import static muffin.header.hints.Word.OUT;
import static muffin.header.hints.Word.POINTER;
import static muffin.header.hints.Word.REF;
import static muffin.header.hints.Word.SEGMENT;
import static muffin.header.hints.Word.STRING;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.TypeName;
import java.util.Optional;
import java.util.function.Predicate;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.In;
import muffin.api.annotation.Kept;
import muffin.api.annotation.Length;
import muffin.api.annotation.NullTerminated;
import muffin.api.annotation.Out;
import muffin.api.shape.ScalarShape;
import muffin.header.hints.Hint;
import muffin.header.mapping.Site.Role;
import muffin.header.model.DataType;
import muffin.header.model.DataType.ArrayType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.DataType.VoidType;

/** Chooses the Java type that a hint asks for, and refuses a hint that could not bind. */
final class HintedTypes {
  private final TypeMapper types;
  private final Layouts layouts;
  private final Predicate<String> isExported;

  /** Finds the sibling that a {@code count} names. */
  interface Counts {
    AnnotationSpec countedBy(Hint hint);
  }

  HintedTypes(TypeMapper types, Layouts layouts, Predicate<String> isExported) {
    this.types = types;
    this.layouts = layouts;
    this.isExported = isExported;
  }

  JavaType of(DataType type, Site site, Hint hint, Counts counts) {
    if (hint.words().isEmpty()) {
      return types.of(type, site);
    }
    JavaType java =
        switch (type.resolved()) {
          case Pointer pointer -> pointer(type, pointer, site, hint);
          case ArrayType array -> inline(array, site, hint);
          default -> throw hint.error("it is neither a pointer nor an array, so no hint applies");
        };
    return hint.has(COUNT) ? java.with(counts.countedBy(hint)) : java;
  }

  private JavaType inline(ArrayType array, Site site, Hint hint) {
    if (array.length() > 0) {
      hint.allowOnly("an array of fixed length", STRING);
      checkBytes(array.element(), hint);
      return JavaType.STRING.with(JavaType.annotation(Length.class, "$L", array.length()));
    }
    hint.allowOnly("a flexible array", STRING, COUNT);
    if (!hint.has(COUNT)
        || array.length() == 0
        || array.element().resolved() instanceof ArrayType) {
      throw hint.error("only a last member of the form T name[] can be counted, with count=MEMBER");
    }
    if (hint.has(STRING)) {
      checkBytes(array.element(), hint);
    }
    return (hint.has(STRING)
            ? JavaType.STRING
            : types.of(array.element(), site.as(Role.ELEMENT)).array())
        .with(Flexible.class);
  }

  private JavaType pointer(DataType type, Pointer pointer, Site site, Hint hint) {
    checkRole(site.role(), hint);
    JavaType java = form(type, pointer, site, hint);
    if (hint.has(KEPT)) {
      java = java.with(Kept.class);
    }
    if (hint.has(FREE)) {
      if (!isExported.test(hint.value(FREE))) {
        throw hint.error("the library exports no function " + hint.value(FREE));
      }
      java = java.with(JavaType.annotation(FreeWith.class, "$S", hint.value(FREE)));
    }
    return java;
  }

  private static void checkRole(Role role, Hint hint) {
    switch (role) {
      case PARAMETER ->
          hint.allowOnly(
              "a parameter",
              STRING,
              POINTER,
              SEGMENT,
              REF,
              ARRAY,
              IN,
              OUT,
              COUNT,
              NULL_TERMINATED,
              KEPT,
              FREE);
      case RESULT ->
          hint.allowOnly("a result", STRING, POINTER, SEGMENT, ARRAY, COUNT, NULL_TERMINATED, FREE);
      case CALLBACK_RESULT -> hint.allowOnly("the result of a callback", POINTER, SEGMENT);
      default ->
          hint.allowOnly(
              "a member, or the parameter of a callback",
              STRING,
              POINTER,
              SEGMENT,
              ARRAY,
              COUNT,
              NULL_TERMINATED);
    }
  }

  private JavaType form(DataType type, Pointer pointer, Site site, Hint hint) {
    DataType target = pointer.target();
    if (hint.has(SEGMENT)) {
      hint.allowOnly("a segment", SEGMENT, KEPT);
      return JavaType.SEGMENT;
    }
    if (target.resolved() instanceof FunctionType) {
      hint.allowOnly("a function pointer", KEPT, SEGMENT);
      return types.of(type, site);
    }
    if (hint.has(REF)) {
      return ref(target, site, hint);
    }
    if (hint.has(ARRAY)) {
      return array(pointer, site, hint);
    }
    if (hint.has(POINTER)) {
      hint.allowOnly("a pointer", POINTER, COUNT, KEPT);
      return element(target, site, hint).in(Ptr.class);
    }
    if (hint.has(KEPT)) {
      hint.allowOnly("what C keeps, which cannot be a copy", KEPT, POINTER, SEGMENT);
      return types.isOpaque(target) ? types.of(type, site) : types.pointerTo(target, site);
    }
    if (!hint.has(STRING) && TypeMapper.text(target).isEmpty()) {
      throw hint.error("say what it is: add one of string, array, ref or pointer");
    }
    return string(target, site, hint);
  }

  private static JavaType string(DataType character, Site site, Hint hint) {
    if (site.role() == Role.PARAMETER) {
      hint.allowOnly("a string parameter", STRING, COUNT);
    } else {
      hint.allowOnly("a string", STRING, COUNT, FREE);
    }
    return TypeMapper.text(character)
        .orElseGet(() -> {
          checkBytes(character, hint);
          return JavaType.STRING;
        });
  }

  private JavaType ref(DataType target, Site site, Hint hint) {
    hint.allowOnly("a ref", REF, STRING, FREE);
    if (hint.has(STRING) || hint.has(FREE)) {
      if (!(target.resolved() instanceof Pointer inner)) {
        throw hint.error("a ref with string or free must be a pointer to a pointer to text");
      }
      checkBytes(inner.target(), hint);
      return JavaType.STRING.in(Ref.class);
    }
    layouts
        .problem(target)
        .ifPresent(problem -> {
          throw hint.error("what it points to cannot be in a Ref: " + problem);
        });
    return types.of(target, site.as(Role.MEMBER)).in(Ref.class);
  }

  private JavaType array(Pointer pointer, Site site, Hint hint) {
    if (site.role() == Role.PARAMETER) {
      hint.allowOnly("an array parameter", ARRAY, IN, OUT, COUNT, NULL_TERMINATED);
    } else if (!hint.has(COUNT) && !hint.has(NULL_TERMINATED)) {
      throw hint.error("an array that comes from C needs count=NAME or null-terminated");
    } else {
      hint.allowOnly("an array", ARRAY, COUNT, NULL_TERMINATED, FREE);
    }
    if ((hint.has(IN) && hint.has(OUT)) || (hint.has(COUNT) && hint.has(NULL_TERMINATED))) {
      throw hint.error("give one of in and out at most, and one of count and null-terminated");
    }
    boolean holdsText =
        pointer.target().resolved() instanceof Pointer inner
            && TypeMapper.text(inner.target()).equals(Optional.of(JavaType.STRING));
    JavaType java = (holdsText ? JavaType.STRING : element(pointer.target(), site, hint)).array();
    if (java.dimensions() > 1) {
      throw hint.error("a pointer to arrays stays a Ptr");
    }
    if (hint.has(NULL_TERMINATED)) {
      java = java.with(NullTerminated.class);
    }
    if (hint.has(OUT)) {
      return java.with(Out.class);
    }
    return hint.has(IN) || (pointer.isToConst() && site.role() == Role.PARAMETER)
        ? java.with(In.class)
        : java;
  }

  private JavaType element(DataType target, Site site, Hint hint) {
    if (target.resolved() instanceof VoidType) {
      return JavaType.of(TypeName.BYTE);
    }
    layouts
        .problem(target)
        .ifPresent(problem -> {
          throw hint.error("what it points to cannot be an element: " + problem);
        });
    return types.of(target, site.as(Role.ELEMENT));
  }

  private static void checkBytes(DataType character, Hint hint) {
    DataType type = character.resolved();
    if (!(type instanceof VoidType
        || (type instanceof Scalar(ScalarShape shape) && shape.size() == 1))) {
      throw hint.error("only bytes can be a string");
    }
  }
}
