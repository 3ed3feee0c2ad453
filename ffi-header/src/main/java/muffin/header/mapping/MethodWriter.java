package muffin.header.mapping;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javax.lang.model.element.Modifier;
import muffin.api.annotation.Critical;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.Global;
import muffin.api.annotation.SetsErrno;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Weak;
import muffin.core.error.ErrnoException;
import muffin.header.hints.Hint;
import muffin.header.hints.Hints;
import muffin.header.hints.Word;
import muffin.header.mapping.Site.Role;
import muffin.header.model.DataType;
import muffin.header.model.DataType.ArrayType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.StructType;
import muffin.header.model.Declaration.FunctionDeclaration;
import muffin.header.model.Declaration.Variable;
import muffin.header.model.Header;
import muffin.header.model.Origin;

/** Writes the methods for functions and global variables, and the interfaces for callbacks. */
final class MethodWriter {
  private final Names names;
  private final TypeMapper types;
  private final Layouts layouts;
  private final Signatures signatures;
  private final Hints hints;
  private final Predicate<String> isExported;

  MethodWriter(
      Header header,
      TypeMapper types,
      Layouts layouts,
      Signatures signatures,
      Hints hints,
      Predicate<String> isExported) {
    this.names =
        Names.ofMethods()
            .without(List.of("load"))
            .promising(
                header.declarations().stream()
                    .filter(each -> each instanceof FunctionDeclaration || each instanceof Variable)
                    .map(each -> each.origin().name())
                    .toList());
    this.types = types;
    this.layouts = layouts;
    this.signatures = signatures;
    this.hints = hints;
    this.isExported = isExported;
  }

  MethodSpec function(FunctionDeclaration function) {
    new CallCheck(layouts)
        .problem(function.type(), false)
        .ifPresent(problem -> {
          throw new UnmappableException(problem);
        });
    String name = names.take(function.origin().name());
    MethodSpec.Builder method =
        signatures
            .method(name, function.origin(), function.type(), false)
            .addJavadoc(Javadoc.of(function.origin()));
    link(method, name, function.symbol());
    applyHint(method, function.type(), hints.of(function.origin().name()));
    return method.build();
  }

  private static void applyHint(MethodSpec.Builder method, FunctionType function, Hint hint) {
    hint.allowOnly("a function", Word.ERRNO, Word.FAILS_WITH, Word.CRITICAL);
    if (hint.has(Word.FAILS_WITH)) {
      if (!Signatures.isInteger(function.result())
          && !(function.result().resolved() instanceof Pointer)) {
        throw hint.error("fails-with needs a result that is an integer or a pointer");
      }
      method
          .addAnnotation(
              JavaType.annotation(FailsWith.class, "$L", Literals.integer(failure(hint))))
          .addException(ErrnoException.class);
    } else if (hint.has(Word.ERRNO)) {
      method.addAnnotation(SetsErrno.class);
    }
    if (hint.has(Word.CRITICAL)) {
      if (function.parameters().stream()
          .anyMatch(parameter ->
              parameter.type().resolved() instanceof Pointer pointer
                  && pointer.target().resolved() instanceof FunctionType)) {
        throw hint.error("a function that takes a callback cannot be critical");
      }
      method.addAnnotation(Critical.class);
    }
  }

  private static long failure(Hint hint) {
    String value = hint.value(Word.FAILS_WITH);
    try {
      return value.equals("NULL") ? 0 : Long.decode(value);
    } catch (NumberFormatException e) {
      throw hint.error("fails-with takes an integer or NULL, not " + value);
    }
  }

  /** Returns a getter and perhaps a setter. An array or a struct is reached in place. */
  List<MethodSpec> variable(Variable variable) {
    Site site = new Site(Role.VARIABLE, variable.origin(), variable.origin().name() + "_type");
    DataType resolved = variable.type().resolved();
    if (resolved instanceof ArrayType array
        && variable.isConst()
        && array.length() < 0
        && TypeMapper.text(array.element()).equals(Optional.of(JavaType.STRING))) {
      return List.of(getter(variable, JavaType.STRING.with(Flexible.class), false));
    }
    if (resolved instanceof ArrayType
        || layouts.problem(resolved).isPresent()
        || resolved instanceof StructType) {
      DataType target = resolved instanceof ArrayType array ? array.element() : variable.type();
      return List.of(getter(variable, types.pointerTo(target, site), true));
    }
    MethodSpec getter = getter(variable, types.of(variable.type(), site), false);
    if (variable.isConst()) {
      return List.of(getter);
    }
    return List.of(
        getter,
        MethodSpec.methodBuilder(getter.name())
            .addModifiers(getter.modifiers())
            .addAnnotations(getter.annotations())
            .addParameter(getter.returnType(), "value")
            .build());
  }

  private MethodSpec getter(Variable variable, JavaType type, boolean isAddress) {
    String name = names.take(variable.origin().name());
    // JavaPoet keeps an annotation on one line only if it takes its member for the value.
    AnnotationSpec.Builder global = AnnotationSpec.builder(Global.class);
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addJavadoc(Javadoc.of(variable.origin()))
            .addAnnotation(
                (isAddress ? global.addMember("value", "address = true") : global).build())
            .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
            .returns(type.annotated());
    link(method, name, variable.symbol());
    return method.build();
  }

  private void link(MethodSpec.Builder method, String name, String symbol) {
    if (!symbol.equals(name)) {
      method.addAnnotation(JavaType.annotation(Symbol.class, "$S", symbol));
    }
    if (!isExported.test(symbol)) {
      method.addAnnotation(Weak.class);
    }
  }

  TypeSpec callback(ClassName name, FunctionType function, Origin origin) {
    Origin owner = origin.name().isEmpty() ? origin.named(name.simpleName()) : origin;
    return TypeSpec.interfaceBuilder(name)
        .addJavadoc(Javadoc.of(origin))
        .addAnnotation(FunctionalInterface.class)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .addMethod(signatures.method("call", owner, function, true).build())
        .build();
  }
}
