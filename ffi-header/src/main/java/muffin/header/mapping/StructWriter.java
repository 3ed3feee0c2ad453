package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import javax.lang.model.element.Modifier;
import muffin.api.Handle;
import muffin.api.annotation.C;
import muffin.api.shape.LayoutRules;
import muffin.header.mapping.Aggregate.Component;
import muffin.header.mapping.Aggregates.Step;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.Origin;
import muffin.types.std.Aligned;
import muffin.types.std.Opaque;
import muffin.types.std.Packed;
import muffin.types.std.Union;

/** Writes a struct as a record, a union as a sealed interface, and what is opaque as a handle. */
final class StructWriter {
  private static final int LINE = 84;

  private final Aggregates aggregates;
  private final Support support;
  private final Map<ClassName, Map<String, String>> withers = new HashMap<>();

  StructWriter(Aggregates aggregates, Support support) {
    this.aggregates = aggregates;
    this.support = support;
  }

  static TypeSpec opaque(ClassName name, Origin origin, String spelling, boolean isHandle) {
    TypeSpec.Builder type =
        isHandle
            ? TypeSpec.interfaceBuilder(name).addSuperinterface(Handle.class)
            : TypeSpec.recordBuilder(name)
                .recordConstructor(
                    MethodSpec.constructorBuilder().addParameter(long.class, "address").build())
                .addAnnotation(Opaque.class);
    return spelled(
            type.addJavadoc(Javadoc.of(origin)).addModifiers(Modifier.PUBLIC, Modifier.STATIC),
            spelling)
        .build();
  }

  TypeSpec.Builder write(Aggregate aggregate) {
    TypeSpec.Builder type =
        spelled(aggregate.isUnion() ? union(aggregate) : struct(aggregate), aggregate.spelling());
    LayoutRules rules = aggregate.rules();
    if (rules.isPacked()) {
      type.addAnnotation(Packed.class);
    } else if (rules.pack() != 0) {
      type.addAnnotation(JavaType.annotation(Packed.class, "$L", rules.pack()));
    }
    if (rules.alignment() != 0) {
      type.addAnnotation(JavaType.annotation(Aligned.class, "$L", rules.alignment()));
    }
    return type;
  }

  private TypeSpec.Builder struct(Aggregate struct) {
    ClassName name = struct.name();
    TypeSpec.Builder record = record(name, struct.javadoc(), struct.components());
    String gap = "\n";
    for (Component component : struct.components()) {
      if (!component.comment().isEmpty()) {
        record.addJavadoc(gap).addJavadoc(Javadoc.component(component.name(), component.comment()));
        gap = "";
      }
    }
    List<List<Step>> inherited = aggregates.inherited(struct);
    Map<String, String> own = withers(struct);
    Names names = Names.ofMethods().without(struct.componentNames()).without(own.values());
    names.promising(inherited.stream().map(way -> way.getLast().component().name()).toList());
    record.addMethod(
        MethodSpec.methodBuilder(names.invent("zero"))
            .addJavadoc("{@return the value whose bytes are all zero}\n")
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
            .returns(name)
            .addStatement("return $L", support.zero(name))
            .build());
    // A parameter hides the component of its name, so all the methods have one body.
    CodeBlock copy = CodeBlock.of("return new $T($L);\n", name, wrapped(struct.componentNames()));
    for (Component component : struct.components()) {
      if (!component.isPadding()) {
        record.addMethod(
            wither(
                    name,
                    Objects.requireNonNull(own.get(component.name())),
                    component,
                    component.name())
                .addCode(copy)
                .build());
      }
    }
    for (List<Step> way : inherited) {
      Component member = way.getLast().component();
      record
          .addMethod(getter(names.take(member.name()), way))
          .addMethod(
              wither(name, names.invent(witherName(member.name())), member, "value")
                  .addStatement("return $L", changed(CodeBlock.of("this"), way))
                  .build());
    }
    return record;
  }

  private Map<String, String> withers(Aggregate struct) {
    return withers.computeIfAbsent(
        struct.name(),
        _ -> {
          Names names = Names.ofMethods().without(struct.componentNames());
          Map<String, String> byComponent = new HashMap<>();
          struct
              .componentNames()
              .forEach(name -> byComponent.put(name, names.invent(witherName(name))));
          return byComponent;
        });
  }

  private static String witherName(String member) {
    return "with" + Character.toUpperCase(member.charAt(0)) + member.substring(1);
  }

  private static MethodSpec.Builder wither(
      ClassName record, String name, Component component, String parameter) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PUBLIC)
        .returns(record)
        .addParameter(component.type().bare(), parameter);
  }

  private static MethodSpec getter(String name, List<Step> way) {
    CodeBlock owner = CodeBlock.of("this");
    for (Step step : way.subList(0, way.size() - 1)) {
      owner = read(owner, step);
    }
    Component member = way.getLast().component();
    // A union has no record for a member that is NULL.
    CodeBlock value =
        way.getLast().owner().isUnion()
                && member.member() != null
                && member.member().type().resolved() instanceof Pointer
            ? CodeBlock.of(
                "$L.member($S) instanceof $T held ? held.$L() : null",
                owner,
                member.name(),
                member.holder(),
                member.name())
            : read(owner, way.getLast());
    return MethodSpec.methodBuilder(name)
        .addJavadoc(Javadoc.of(member.comment()))
        .addModifiers(Modifier.PUBLIC)
        .returns(member.type().bare())
        .addStatement("return $L", value)
        .build();
  }

  private static CodeBlock read(CodeBlock owner, Step step) {
    Component member = step.component();
    return step.owner().isUnion()
        ? CodeBlock.of("$L.as($T.class).$L()", owner, member.holder(), member.name())
        : CodeBlock.of("$L.$L()", owner, member.name());
  }

  private CodeBlock changed(CodeBlock owner, List<Step> way) {
    if (way.isEmpty()) {
      return CodeBlock.of("value");
    }
    Step step = way.getFirst();
    CodeBlock inner = changed(read(owner, step), way.subList(1, way.size()));
    return step.owner().isUnion()
        ? CodeBlock.of("$T.of(new $T($L))", Union.class, step.component().holder(), inner)
        : CodeBlock.of(
            "$L.$L($L)", owner, withers(step.owner()).get(step.component().name()), inner);
  }

  private static String wrapped(List<String> names) {
    StringJoiner lines = new StringJoiner(",\n    ");
    StringJoiner line = new StringJoiner(", ");
    for (String name : names) {
      if (line.length() > 0 && line.length() + name.length() > LINE) {
        lines.add(line.toString());
        line = new StringJoiner(", ");
      }
      line.add(name);
    }
    return (lines.length() > 0 ? "\n    " : "") + lines.add(line.toString());
  }

  private static TypeSpec.Builder record(
      ClassName name, CodeBlock javadoc, List<Component> components) {
    MethodSpec.Builder constructor = MethodSpec.constructorBuilder();
    components.forEach(
        component -> constructor.addParameter(component.type().annotated(), component.name()));
    return TypeSpec.recordBuilder(name)
        .addJavadoc(javadoc)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .recordConstructor(constructor.build());
  }

  private static TypeSpec.Builder union(Aggregate union) {
    TypeSpec.Builder type =
        TypeSpec.interfaceBuilder(union.name())
            .addJavadoc(union.javadoc())
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.SEALED);
    for (Component member : union.components()) {
      type.addType(
          record(member.holder(), Javadoc.of(member.comment()), List.of(member))
              .addSuperinterface(union.name())
              .build());
    }
    return type;
  }

  private static TypeSpec.Builder spelled(TypeSpec.Builder type, String spelling) {
    return spelling.isEmpty()
        ? type
        : type.addAnnotation(JavaType.annotation(C.class, "$S", spelling));
  }
}
