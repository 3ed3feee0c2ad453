package muffin.header.mapping;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import muffin.api.annotation.Critical;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.Global;
import muffin.api.annotation.SetsErrno;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Unwinds;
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
import muffin.header.model.DataType.VoidType;
import muffin.header.model.Declaration.FunctionDeclaration;
import muffin.header.model.Declaration.Variable;
import muffin.header.model.Origin;
import muffin.types.std.CheckedBy;
import muffin.types.std.Consumed;
import muffin.types.std.OutResult;

/** Writes the methods for functions and global variables, and the interfaces for callbacks. */
final class MethodWriter {
  private final Names names;
  private final Mapping mapping;
  private final TypeMapper types;
  private final Layouts layouts;
  private final Hints hints;
  private final Statuses statuses;

  MethodWriter(Mapping mapping, Statuses statuses) {
    this.names =
        Names.ofMethods()
            .without(List.of("load"))
            .promising(
                mapping.header.declarations().stream()
                    .filter(each -> each instanceof FunctionDeclaration || each instanceof Variable)
                    .map(each -> each.origin().name())
                    .toList());
    this.mapping = mapping;
    this.types = mapping.types;
    this.layouts = mapping.layouts;
    this.hints = mapping.hints;
    this.statuses = statuses;
  }

  /** Returns the function's method, and those that go with it. */
  List<MethodSpec> function(FunctionDeclaration function) {
    new CallCheck(layouts)
        .problem(function.type(), false)
        .ifPresent(problem -> {
          throw new UnmappableException(problem);
        });
    String name = names.take(function.origin().name());
    List<String> owners = List.of(function.origin().name(), function.declared().name());
    Hint hint = hints.apply(owners, candidate -> checked(candidate, function));
    Signature signature =
        consuming(
            function,
            new Signatures(
                    types,
                    mapping.hinted,
                    hints,
                    function.declared(),
                    owners,
                    function.type(),
                    false)
                .signature(hint.has(Word.FAILS_UNLESS) || hint.has(Word.FAILS_WITH)));
    checkUnwinding(signature, hint, name);
    mapping.advice.function(function, signature, hint);

    Optional<HandleRoom> room = HandleRoom.of(function.type(), signature);
    String boundName = room.isPresent() ? names.invent(name + "_array") : name;
    MethodSpec.Builder method =
        room.map(guard -> guard.withArray(signature))
            .orElse(signature)
            .method(boundName)
            .addModifiers(Modifier.ABSTRACT)
            .returns(signature.result().annotated());
    link(method, boundName, function.symbol(), function.isInShim());
    annotate(method, signature, hint);
    Optional<MethodSpec> check = check(method, name, function, signature, hint);
    CodeBlock javadoc = Javadoc.of(function.origin(), signature.names());
    List<MethodSpec> methods = new ArrayList<>();
    if (room.isPresent()) {
      methods.add(
          room.get()
              .guarded(name, signature, method.build(), mapping.support)
              .addJavadoc(javadoc)
              .build());
      method.addJavadoc("The same as {@code $L}, with room for several handles.\n", name);
    } else {
      method.addJavadoc(javadoc);
    }
    methods.add(method.build());
    check.ifPresent(methods::add);
    return methods;
  }

  private Hint checked(Hint hint, FunctionDeclaration function) {
    hint.allowOnly(
        "a function",
        Word.ERRNO,
        Word.FAILS_WITH,
        Word.CRITICAL,
        Word.FAILS_UNLESS,
        Word.UNWINDS,
        Word.MACRO);
    DataType result = function.type().result();
    if (hint.has(Word.MACRO)
        && !function.symbol().equals("muffin_macro_" + function.origin().name())) {
      throw hint.error("it is not a macro of that signature");
    }
    if (hint.has(Word.FAILS_WITH)) {
      if (!result.isInteger() && !(result.resolved() instanceof Pointer)) {
        throw hint.error("fails-with needs a result that is an integer or a pointer");
      }
      if (hint.has(Word.FAILS_UNLESS)) {
        throw hint.error("give one of fails-with and fails-unless at most");
      }
      failure(hint);
    }
    if (hint.has(Word.FAILS_UNLESS)) {
      statuses.success(result, hint);
    }
    if (hint.has(Word.CRITICAL)
        && (hint.has(Word.UNWINDS)
            || function.type().parameters().stream().anyMatch(each -> each.type().isCallback()))) {
      throw hint.error("a function that takes a callback, or unwinds, cannot be critical");
    }
    return hint;
  }

  /** A handle that is passed to its own deallocator must not be freed again when it is closed. */
  private Signature consuming(FunctionDeclaration function, Signature signature) {
    List<Signature.Argument> arguments = signature.arguments();
    if (arguments.size() == 1
        && arguments.getFirst()
            instanceof Signature.Argument(_, DataType cType, Hint hint, JavaType type)
        && type != null
        && !hint.has(Word.CONSUMED)
        && !hint.has(Word.SEGMENT)
        && cType.resolved() instanceof Pointer pointer
        && mapping.handles.isFreedBy(pointer.target(), function.symbol())) {
      return signature.with(0, type.with(Consumed.class));
    }
    return signature;
  }

  /** Binding refuses a callback that does not return, where no call could be unwound. */
  private void checkUnwinding(Signature signature, Hint hint, String function) {
    for (Signature.Argument argument : signature.arguments()) {
      if (!hint.has(Word.UNWINDS)
          && Stream.of(Word.KEPT, Word.SEGMENT, Word.ON_EXCEPTION).noneMatch(argument.hint()::has)
          && argument.cType().resolved() instanceof Pointer pointer
          && pointer.target().resolved() instanceof FunctionType callback) {
        Optional.of(argument.hint())
            .filter(own -> own.has(Word.NO_RETURN))
            .or(() ->
                types
                    .callbackTypedef(argument.cType(), callback)
                    .flatMap(typedef -> hints.find(typedef.origin().name(), Word.NO_RETURN)))
            .ifPresent(line -> {
              throw line.error(
                  "%s takes this callback. Add the line \"%<s unwinds\", or \"%<s.%s kept\" if it only stores it."
                      .formatted(function, argument.name()));
            });
      }
    }
  }

  private void annotate(MethodSpec.Builder method, Signature signature, Hint hint) {
    if (hint.has(Word.FAILS_WITH)) {
      method
          .addAnnotation(
              JavaType.annotation(FailsWith.class, "$L", Literals.integer(failure(hint))))
          .addException(ErrnoException.class);
    } else if (hint.has(Word.ERRNO)) {
      method.addAnnotation(SetsErrno.class);
    }
    if (hint.has(Word.CRITICAL)) {
      method.addAnnotation(Critical.class);
    }
    if (hint.has(Word.UNWINDS)) {
      method.addAnnotation(Unwinds.class);
    }
    int out = signature.outResult();
    if (out >= 0) {
      method.addAnnotation(
          out == signature.arguments().size() - 1 && !signature.isVariadic()
              ? AnnotationSpec.builder(OutResult.class).build()
              : JavaType.annotation(OutResult.class, "$L", out));
    }
  }

  /** Has C's result go to a method of its own, if Java's is another. */
  private Optional<MethodSpec> check(
      MethodSpec.Builder method,
      String name,
      FunctionDeclaration function,
      Signature signature,
      Hint hint) {
    DataType status = function.type().result();
    boolean hasOutResult = signature.outResult() >= 0;
    if (!hint.has(Word.FAILS_UNLESS) && (!hasOutResult || status.resolved() instanceof VoidType)) {
      return Optional.empty();
    }
    String check = names.invent(name + "_check");
    method.addAnnotation(JavaType.annotation(CheckedBy.class, "$S", check));
    if (!hint.has(Word.FAILS_UNLESS)) {
      return Optional.of(
          Statuses.ignoring(
              check,
              status.resolved() instanceof Pointer
                  ? JavaType.SEGMENT
                  : types.of(status, new Site(Role.RESULT, function.origin(), name))));
    }
    boolean returnsIt = !hasOutResult && Statuses.hasSeveralSuccesses(hint);
    if (!hasOutResult) {
      method.returns(returnsIt ? statuses.type(status).bare() : TypeName.VOID);
    }
    return Optional.of(statuses.check(check, function.origin().name(), status, hint, returnsIt));
  }

  private long failure(Hint hint) {
    return types.hintedNumber(hint, Word.FAILS_WITH, hint.value(Word.FAILS_WITH));
  }

  /** Returns a method that makes the value of a constant, in place of its field. */
  MethodSpec constant(FieldSpec field) {
    return MethodSpec.methodBuilder(names.take(field.name()))
        .addJavadoc(field.javadoc())
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(field.type())
        .addStatement("return $L", field.initializer())
        .build();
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
    link(method, name, variable.symbol(), false);
    return method.build();
  }

  private void link(MethodSpec.Builder method, String name, String symbol, boolean isInShim) {
    if (!symbol.equals(name)) {
      method.addAnnotation(JavaType.annotation(Symbol.class, "$S", symbol));
    }
    if (!isInShim && !mapping.isExported.test(symbol)) {
      method.addAnnotation(Weak.class);
    }
  }

  TypeSpec callback(NestedTypes.Needed needed, FunctionType function) {
    Origin origin = needed.origin();
    String name = needed.name().simpleName();
    Origin owner = origin.name().isEmpty() ? origin.named(name) : origin;
    List<String> owners =
        needed.hint().isEmpty() ? List.of(owner.name()) : List.of(name, origin.name());
    Hint ofType =
        Stream.of(Word.ON_EXCEPTION, Word.NO_RETURN)
                .allMatch(word -> hints.find(owners, List.of(), word).isEmpty())
            ? Hint.NONE
            : hints.apply(
                owners,
                candidate -> {
                  CallbackHints.annotations(function, candidate, types);
                  return candidate;
                });
    Hint hint = needed.hint().isEmpty() ? ofType : needed.hint();
    Signature signature =
        new Signatures(types, mapping.hinted, hints, owner, owners, function, true)
            .signature(false);
    mapping.advice.callback(owner, function, signature, hint);
    return TypeSpec.interfaceBuilder(needed.name())
        .addJavadoc(Javadoc.of(origin))
        .addAnnotation(FunctionalInterface.class)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .addMethod(
            signature
                .method("call")
                .addModifiers(Modifier.ABSTRACT)
                .addAnnotations(CallbackHints.annotations(function, hint, types))
                .returns(signature.result().annotated())
                .build())
        .build();
  }
}
