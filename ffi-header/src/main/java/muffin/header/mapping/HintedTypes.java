package muffin.header.mapping;

import static muffin.header.hints.Word.ARRAY;
import static muffin.header.hints.Word.BORROWED;
import static muffin.header.hints.Word.BY_REF;
import static muffin.header.hints.Word.CONSUMED;
import static muffin.header.hints.Word.COUNT;
import static muffin.header.hints.Word.FLAGS;
import static muffin.header.hints.Word.FREE;
import static muffin.header.hints.Word.IN;
import static muffin.header.hints.Word.KEPT;
import static muffin.header.hints.Word.NEVER_NULL;
import static muffin.header.hints.Word.NO_RETURN;
import static muffin.header.hints.Word.NULL_TERMINATED;
import static muffin.header.hints.Word.ON_EXCEPTION;
import static muffin.header.hints.Word.OUT;
import static muffin.header.hints.Word.POINTER;
import static muffin.header.hints.Word.REF;
import static muffin.header.hints.Word.RESULT;
import static muffin.header.hints.Word.SEGMENT;
import static muffin.header.hints.Word.SIZED;
import static muffin.header.hints.Word.STRING;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.TypeName;
import java.util.Optional;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.In;
import muffin.api.annotation.Kept;
import muffin.api.annotation.Length;
import muffin.api.annotation.NullTerminated;
import muffin.api.annotation.Out;
import muffin.api.shape.ScalarShape;
import muffin.header.hints.Hint;
import muffin.header.hints.Word;
import muffin.header.mapping.Site.Role;
import muffin.header.model.DataType;
import muffin.header.model.DataType.ArrayType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.DataType.VoidType;
import muffin.types.std.Consumed;
import muffin.types.std.NeverNull;

/** Chooses the Java type that a hint asks for, and refuses a hint that could not bind. */
final class HintedTypes {
  private final TypeMapper types;
  private final HandleTypes handles;

  /** Finds the sibling that a {@code count} names. */
  interface Counts {
    AnnotationSpec countedBy(Hint hint);
  }

  HintedTypes(TypeMapper types, HandleTypes handles) {
    this.types = types;
    this.handles = handles;
  }

  /** The caller adds {@code @Sized}, as only it knows where the length is. */
  JavaType of(DataType type, Site site, Hint hint, Counts counts) {
    if (hint.has(FLAGS)) {
      return types.flags(type, hint);
    }
    if (type.resolved() instanceof Pointer pointer) {
      checkRole(site.role(), hint);
      JavaType java = pointer(type, pointer, site, hint.without(NEVER_NULL));
      java = hint.has(NEVER_NULL) ? java.with(NeverNull.class) : java;
      return hint.has(COUNT) ? java.with(counts.countedBy(hint)) : java;
    }
    if (hint.isEmpty()) {
      return types.of(type, site);
    }
    if (!(type.resolved() instanceof ArrayType array)) {
      throw hint.error(
          "it is neither a pointer nor an array, so no hint applies but flags, to an integer");
    }
    JavaType java = inline(array, site, hint);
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
    if (handles.isHandle(pointer.target()) && !hint.has(SEGMENT)) {
      return handle(type, pointer, site, hint);
    }
    if (hint.has(CONSUMED) || hint.has(BORROWED)) {
      throw hint.error("only a handle is consumed or borrowed. Give its type the hint handle.");
    }
    JavaType java = hint.isEmpty() ? types.of(type, site) : form(type, pointer, site, hint);
    if (hint.has(KEPT)) {
      java = java.with(Kept.class);
    }
    return hint.has(FREE) && !isRefToHandle(pointer, hint)
        ? freed(java, handles.freeSymbol(hint))
        : java;
  }

  private JavaType handle(DataType type, Pointer pointer, Site site, Hint hint) {
    JavaType java = types.of(type, site);
    if (site.role() != Role.RESULT) {
      hint.allowOnly("a handle that is passed", CONSUMED, KEPT, SEGMENT, NEVER_NULL);
      java = hint.has(KEPT) ? java.with(Kept.class) : java;
      return hint.has(CONSUMED) ? java.with(Consumed.class) : java;
    }
    hint.allowOnly("a handle that is returned", FREE, BORROWED, SEGMENT, NEVER_NULL);
    if (hint.has(BORROWED)) {
      return java;
    }
    // No function frees through a pointer to const.
    Optional<String> symbol =
        hint.has(FREE)
            ? Optional.of(handles.freeSymbol(hint))
            : handles.deallocator(pointer.target()).filter(_ -> !pointer.isToConst());
    return symbol.isPresent() ? freed(java, symbol.get()) : java;
  }

  private boolean isRefToHandle(Pointer pointer, Hint hint) {
    return !hint.has(ARRAY)
        && !hint.has(BY_REF)
        && pointer.target().resolved() instanceof Pointer inner
        && handles.isHandle(inner.target());
  }

  private static JavaType freed(JavaType type, String symbol) {
    return type.with(JavaType.annotation(FreeWith.class, "$S", symbol));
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
              FREE,
              SIZED,
              RESULT,
              CONSUMED,
              NEVER_NULL,
              BY_REF,
              ON_EXCEPTION,
              NO_RETURN);
      case RESULT ->
          hint.allowOnly(
              "a result",
              STRING,
              POINTER,
              SEGMENT,
              ARRAY,
              COUNT,
              NULL_TERMINATED,
              FREE,
              BORROWED,
              NEVER_NULL,
              BY_REF);
      case CALLBACK_RESULT -> hint.allowOnly("the result of a callback", POINTER, SEGMENT);
      case CALLBACK_PARAMETER ->
          hint.allowOnly(
              "the parameter of a callback",
              STRING,
              POINTER,
              SEGMENT,
              ARRAY,
              COUNT,
              NULL_TERMINATED,
              SIZED,
              BY_REF,
              NEVER_NULL);
      default ->
          hint.allowOnly(
              "a member",
              STRING,
              POINTER,
              SEGMENT,
              ARRAY,
              COUNT,
              NULL_TERMINATED,
              BY_REF,
              ON_EXCEPTION,
              NO_RETURN);
    }
  }

  private JavaType form(DataType type, Pointer pointer, Site site, Hint hint) {
    DataType target = pointer.target();
    if (hint.has(SIZED) && (hint.has(COUNT) || hint.has(NULL_TERMINATED))) {
      throw hint.error("give one of sized, count and null-terminated at most");
    }
    if (hint.has(SEGMENT)) {
      hint.allowOnly("a segment", SEGMENT, KEPT, SIZED);
      return JavaType.SEGMENT;
    }
    if (target.resolved() instanceof FunctionType function) {
      hint.allowOnly("a function pointer", KEPT, SEGMENT, ON_EXCEPTION, NO_RETURN);
      Hint own = hint.without(KEPT);
      CallbackHints.annotations(function, own, types);
      return types.callback(type, function, site, own);
    }
    if (hint.has(ON_EXCEPTION) || hint.has(NO_RETURN)) {
      throw hint.error("it is not a callback");
    }
    if (hint.has(BY_REF)) {
      hint.allowOnly(
          "a copy of one value",
          site.role() == Role.RESULT ? new Word[] {BY_REF, FREE} : new Word[] {BY_REF});
      return value(target, site, hint).with(ByRef.class);
    }
    if (hint.has(REF)
        || (hint.has(FREE) && site.role() == Role.PARAMETER && isRefToHandle(pointer, hint))) {
      return ref(pointer, site, hint);
    }
    boolean isText =
        hint.has(STRING) || (pointer.isToConst() && TypeMapper.text(target).isPresent());
    if (hint.has(ARRAY) || (hint.has(SIZED) && !isText && !hint.has(POINTER) && !hint.has(KEPT))) {
      return array(pointer, site, hint);
    }
    if (hint.has(POINTER) || (hint.has(SIZED) && hint.has(KEPT))) {
      hint.allowOnly("a pointer", POINTER, COUNT, KEPT, SIZED);
      return element(target, site, hint).in(Ptr.class);
    }
    if (hint.has(KEPT)) {
      hint.allowOnly("what C keeps, which cannot be a copy", KEPT, POINTER, SEGMENT);
      return types.isOpaque(target) ? types.of(type, site) : types.pointerTo(target, site);
    }
    if (!hint.has(STRING) && TypeMapper.text(target).isEmpty()) {
      throw hint.error(
          hint.has(FREE) && types.isOpaque(target)
              ? "to free an incomplete type, give that type the hint handle"
              : "say what it is: add one of string, array, ref or pointer");
    }
    return string(target, site, hint);
  }

  private static JavaType string(DataType character, Site site, Hint hint) {
    if (site.role() == Role.PARAMETER) {
      hint.allowOnly("a string parameter", STRING, COUNT, SIZED);
    } else {
      hint.allowOnly("a string", STRING, COUNT, FREE, SIZED);
    }
    return TypeMapper.text(character)
        .orElseGet(() -> {
          if (character.isInteger()
              && character.resolved() instanceof Scalar(ScalarShape shape)
              && shape.size() == Character.BYTES) {
            return JavaType.STRING.named("char16_t*");
          }
          checkBytes(character, hint);
          return JavaType.STRING;
        });
  }

  private JavaType ref(Pointer pointer, Site site, Hint hint) {
    DataType target = pointer.target();
    hint.allowOnly("a ref", REF, STRING, FREE);
    if (hint.has(FREE) && isRefToHandle(pointer, hint)) {
      return freed(types.of(target, site.as(Role.MEMBER)).in(Ref.class), handles.freeSymbol(hint));
    }
    if (hint.has(STRING) || hint.has(FREE)) {
      if (!(target.resolved() instanceof Pointer inner)) {
        throw hint.error("a ref with string or free must be a pointer to a pointer to text");
      }
      checkBytes(inner.target(), hint);
      return JavaType.STRING.in(Ref.class);
    }
    return value(target, site, hint).in(Ref.class);
  }

  private JavaType value(DataType target, Site site, Hint hint) {
    checkValue(target, hint);
    return types.of(target, site.as(Role.MEMBER));
  }

  void checkValue(DataType target, Hint hint) {
    types
        .problemBehindPointer(target)
        .ifPresent(problem -> {
          throw hint.error("what it points to cannot be copied: " + problem);
        });
  }

  private JavaType array(Pointer pointer, Site site, Hint hint) {
    if (site.role() == Role.PARAMETER) {
      hint.allowOnly("an array parameter", ARRAY, IN, OUT, COUNT, NULL_TERMINATED, SIZED);
    } else if (!hint.has(COUNT) && !hint.has(SIZED) && !hint.has(NULL_TERMINATED)) {
      throw hint.error("an array that comes from C needs count=NAME or null-terminated");
    } else {
      hint.allowOnly("an array", ARRAY, COUNT, NULL_TERMINATED, FREE, SIZED);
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
    types
        .problemBehindPointer(target)
        .ifPresent(problem -> {
          throw hint.error("what it points to cannot be an element: " + problem);
        });
    return types.of(target, site.as(Role.ELEMENT));
  }

  private static void checkBytes(DataType character, Hint hint) {
    DataType type = character.resolved();
    if (!(type instanceof VoidType
        || (type instanceof Scalar(ScalarShape shape) && shape.size() == 1))) {
      throw hint.error("only bytes can be a string, and behind a pointer 16-bit units");
    }
  }
}
