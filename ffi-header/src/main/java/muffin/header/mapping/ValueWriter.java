package muffin.header.mapping;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import muffin.header.mapping.Aggregate.Component;
import muffin.header.mapping.Site.Role;
import muffin.header.model.DataType;
import muffin.header.model.DataType.ArrayType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.DataType.StructType;
import muffin.header.model.Declaration.Choice;
import muffin.header.model.StructDefinition;
import muffin.types.std.Flags;
import muffin.types.std.OpenEnum;
import muffin.types.std.Union;

/** Writes the expression for a constant struct or union. */
final class ValueWriter {
  private final Mapping mapping;
  private final Aggregates aggregates;
  private int numbers;

  ValueWriter(Mapping mapping, Aggregates aggregates) {
    this.mapping = mapping;
    this.aggregates = aggregates;
  }

  /** Returns how many values all the expressions so far hold. */
  int size() {
    return numbers;
  }

  CodeBlock of(JavaType java, DataType type, Object value) {
    numbers++;
    if (java.element().equals(JavaType.STRING.element())
        && java.dimensions() == 0
        && value instanceof List<?> bytes) {
      return text(bytes);
    }
    return switch (type.resolved()) {
      case ArrayType array -> array(java, array, (List<?>) value);
      case StructType struct -> aggregate(java, struct, value);
      case Pointer _ when value instanceof Long address && java.equals(JavaType.SEGMENT) ->
          CodeBlock.of("$T.ofAddress($L)", MemorySegment.class, Literals.integer(address));
      case Pointer _ when value.equals(0L) -> CodeBlock.of("null");
      case Pointer _ ->
          throw new UnmappableException("it holds a pointer that Java cannot write as a constant");
      default -> number(java, (Number) value);
    };
  }

  private CodeBlock array(JavaType java, ArrayType array, List<?> values) {
    if (java.element() instanceof ParameterizedTypeName) {
      throw new UnmappableException("Java cannot make an array of " + java.element());
    }
    JavaType element = new JavaType(List.of(), java.element(), java.dimensions() - 1);
    return CodeBlock.of(
        "new $T {$L}",
        java.bare(),
        values.stream()
            .map(each -> of(element, array.element(), each))
            .collect(CodeBlock.joining(",$W")));
  }

  private CodeBlock aggregate(JavaType java, StructType type, Object value) {
    TypeName name = java.argumentOf(Union.class).orElse(java.element());
    Optional<Aggregate> own = aggregates.named(name);
    if (own.isEmpty()) {
      return ofAnotherBinding(name, type, value);
    }
    if (value instanceof Choice(int index, Object held)) {
      Component member = own.get().components().get(index);
      return CodeBlock.of("$T.of(new $T($L))", Union.class, member.holder(), member(member, held));
    }
    return record(own.get(), ((List<?>) value).iterator());
  }

  private CodeBlock record(Aggregate struct, Iterator<?> values) {
    List<CodeBlock> arguments = new ArrayList<>();
    for (Component member : struct.components()) {
      arguments.add(
          member.member() == null
              ? record(member.held().flatMap(aggregates::named).orElseThrow(), values)
              : member(member, values.next()));
    }
    return CodeBlock.of("new $T($L)", struct.name(), CodeBlock.join(arguments, ",$W"));
  }

  private CodeBlock member(Component member, Object value) {
    return of(member.type(), Objects.requireNonNull(member.member()).type(), value);
  }

  /** Only numbers are sure to have the Java types there that they would have here. */
  private CodeBlock ofAnotherBinding(TypeName name, StructType type, Object value) {
    StructDefinition struct = mapping.header.structs().get(type.index());
    if (!(value instanceof List<?> values)
        || mapping
            .shared
            .of(type)
            .filter(other -> !(other.head() + other.body()).contains("Flags<"))
            .isEmpty()
        || StructParts.of(mapping.layouts.struct(type)).size() > 1
        || !struct.members().stream()
            .allMatch(
                member -> member.type().resolved() instanceof Scalar && !member.isBitfield())) {
      throw new UnmappableException("its type is " + name + ", of another binding");
    }
    Site site = new Site(Role.MEMBER, struct.origin(), "");
    return CodeBlock.of(
        "new $T($L)",
        name,
        IntStream.range(0, values.size())
            .mapToObj(i ->
                number(
                    mapping.types.of(struct.members().get(i).type(), site), (Number) values.get(i)))
            .collect(CodeBlock.joining(",$W")));
  }

  private static CodeBlock number(JavaType java, Number value) {
    TypeName type = java.element();
    long bits = value.longValue();
    if (type.equals(TypeName.FLOAT) || type.equals(TypeName.DOUBLE)) {
      return Literals.floating(value.doubleValue(), type.equals(TypeName.FLOAT));
    }
    if (type.isPrimitive()) {
      return CodeBlock.of(
          "$L",
          switch (type.toString()) {
            case "boolean" -> Boolean.toString(bits != 0);
            case "byte" -> "(byte) " + (byte) bits;
            case "short" -> "(short) " + (short) bits;
            case "int" -> Integer.toString((int) bits);
            default -> Literals.integer(bits);
          });
    }
    return java.argumentOf(OpenEnum.class)
        .map(named ->
            CodeBlock.of("$T.of($T.class, $L)", OpenEnum.class, named, Literals.integer(bits)))
        .or(() ->
            java.argumentOf(Flags.class)
                .map(named ->
                    CodeBlock.of(
                        "$T.ofBits($T.class, $L)",
                        Flags.class,
                        named,
                        Literals.integer(Literals.fitsInt(bits) ? bits & 0xffffffffL : bits))))
        .orElseThrow(() -> new UnmappableException("Java has no constants of the type " + type));
  }

  private static CodeBlock text(List<?> units) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    units.stream()
        .map(unit -> ((Long) unit).intValue())
        .takeWhile(unit -> unit != 0)
        .forEach(bytes::write);
    String text = bytes.toString(StandardCharsets.UTF_8);
    if (!Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes.toByteArray())) {
      throw new UnmappableException("its text is not valid Unicode");
    }
    return CodeBlock.of("$S", text);
  }
}
