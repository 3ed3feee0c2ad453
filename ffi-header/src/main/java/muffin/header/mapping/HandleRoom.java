package muffin.header.mapping;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.shape.ScalarShape;
import muffin.header.mapping.Signature.Argument;
import muffin.header.model.DataType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.DataType.VoidType;

/**
 * Guards a {@code Ref} through which C may write several handles. The header does not say whether
 * it does, so the method gives C room for as many as a count allows, and throws if a second comes.
 *
 * @param index the position of the {@code Ref}
 * @param count the most that C would write, in Java
 */
record HandleRoom(int index, TypeName handle, String count) {

  static Optional<HandleRoom> of(FunctionType function, Signature signature) {
    List<Argument> arguments = signature.arguments();
    for (int i = arguments.size() - 1; i >= 0 && !signature.isVariadic(); i--) {
      JavaType type = arguments.get(i).type();
      Optional<TypeName> handle = type == null ? Optional.empty() : type.argumentOf(Ref.class);
      long length = function.parameters().get(i).length();
      if (handle.isEmpty() || !arguments.get(i).hint().isEmpty()) {
        continue;
      }
      Optional<String> count =
          length > 1 ? Optional.of(length + "L") : count(function, arguments, i);
      if (count.isPresent()) {
        return Optional.of(new HandleRoom(i, handle.get(), count.get()));
      }
    }
    return Optional.empty();
  }

  /** Returns the nearest integer, or pointer to one, whose name or place is that of a count. */
  private static Optional<String> count(FunctionType function, List<Argument> arguments, int ref) {
    return IntStream.range(0, arguments.size())
        .filter(i -> {
          String name = function.parameters().get(i).name();
          return !(i > 0 && isBytes(arguments.get(i - 1).cType()))
              ? CountNames.countsThings(name)
                  || (Math.abs(i - ref) == 1 && (name.isEmpty() || CountNames.measures(name)))
              : CountNames.isNamedAfter(name, arguments.get(ref).name()) || name.matches("count|n");
        })
        .boxed()
        .sorted(Comparator.comparingInt(i -> Math.abs(i - ref)))
        .flatMap(i -> expression(arguments.get(i)).stream())
        .findFirst();
  }

  private static boolean isBytes(DataType type) {
    return type.resolved() instanceof Pointer pointer
        && (pointer.target().resolved() instanceof VoidType
            || (pointer.target().resolved() instanceof Scalar(ScalarShape shape)
                && shape.size() == 1));
  }

  private static Optional<String> expression(Argument argument) {
    JavaType type = argument.type();
    if (type == null || type.dimensions() > 0) {
      return Optional.empty();
    }
    if (argument.cType().isInteger() && type.element().isPrimitive()) {
      return Optional.of(argument.name());
    }
    return type.argumentOf(Ptr.class)
        .or(() -> type.argumentOf(Ref.class))
        .filter(number ->
            number.isBoxedPrimitive()
                && argument.cType().resolved() instanceof Pointer pointer
                && pointer.target().isInteger())
        .map(_ -> "%s == null ? null : %<s.get()".formatted(argument.name()));
  }

  /** Returns the signature with an array in place of the {@code Ref}. */
  Signature withArray(Signature signature) {
    return signature.with(index, JavaType.of(handle).array());
  }

  /** Returns the method that takes the {@code Ref}, and calls the one that takes the array. */
  MethodSpec.Builder guarded(
      String name, Signature signature, MethodSpec withArray, Support support) {
    Names locals = Names.ofParameters().without(signature.names());
    String room = locals.invent("room");
    String result = locals.invent("result");
    String ref = signature.names().get(index);
    String arguments =
        withArray.parameters().stream()
            .map(parameter -> parameter.name().equals(ref) ? room : parameter.name())
            .collect(Collectors.joining(", "));
    TypeName type = withArray.returnType().withoutAnnotations();
    boolean isVoid = type.equals(TypeName.VOID);
    MethodSpec.Builder method =
        signature
            .method(name)
            .addModifiers(Modifier.DEFAULT)
            .addExceptions(withArray.exceptions())
            .returns(type)
            .addStatement(
                "$T[] $L = $L($T.class, $L, $L)", handle, room, support.room(), handle, ref, count)
            .addStatement(
                "$L$N($L)",
                isVoid ? CodeBlock.of("") : CodeBlock.of("$T $L = ", type, result),
                withArray,
                arguments)
            .addStatement(
                "$L($L, $L, $S, $S)",
                support.takeOne(),
                room,
                ref,
                name + ", parameter " + ref,
                withArray.name());
    return isVoid ? method : method.addStatement("return $L", result);
  }
}
