package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Modifier;
import muffin.api.View;
import muffin.api.annotation.C;
import muffin.core.Session;
import muffin.core.TypeRegistry;
import muffin.header.mapping.Aggregate.Component;
import muffin.header.mapping.Aggregates.Step;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.StructType;
import muffin.types.std.Union;

/** Writes the view of a struct, which reads and writes its members in place. */
final class ViewWriter {
  private final Mapping mapping;
  private final Aggregates aggregates;
  private final boolean isForAll;
  private final Set<ClassName> viewed = new HashSet<>();

  /** With a view for all structs, setters chain and a struct within another is a view too. */
  ViewWriter(Mapping mapping, Aggregates aggregates, boolean isForAll) {
    this.mapping = mapping;
    this.aggregates = aggregates;
    this.isForAll = isForAll;
  }

  /** Asks for a view of a struct, and of the anonymous ones that its members lie in. */
  void request(Aggregate aggregate) {
    viewed.add(aggregate.name());
    aggregates
        .inherited(aggregate)
        .forEach(way -> way.forEach(step -> viewed.add(step.owner().name())));
  }

  Optional<TypeSpec> write(Aggregate struct) {
    if (struct.isUnion() || !(isForAll || viewed.contains(struct.name()))) {
      return Optional.empty();
    }
    ClassName name = struct.viewName();
    TypeSpec.Builder view =
        TypeSpec.interfaceBuilder(name)
            .addJavadoc("The members, read and written in place.\n")
            .addModifiers(Modifier.PUBLIC)
            .addSuperinterface(ParameterizedTypeName.get(ClassName.get(View.class), struct.name()));
    Names names = Names.ofMethods().without(struct.componentNames()).without(List.of("ptr"));
    for (Component member : struct.components()) {
      if (isInView(member)) {
        view.addMethod(getter(member.name(), member).addModifiers(Modifier.ABSTRACT).build())
            .addMethod(ownSetter(member, name));
      }
    }
    for (List<Step> way : aggregates.inherited(struct)) {
      if (way.subList(0, way.size() - 1).stream().allMatch(step -> step.component().isNatural())) {
        addInherited(view, name, names, way);
      }
    }
    if (isForAll) {
      view.addMethod(
          MethodSpec.methodBuilder(names.invent("allocate"))
              .addJavadoc(
                  "{@return a view of new, zeroed memory}\n\n@param session owns the memory\n")
              .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
              .returns(name)
              .addParameter(Session.class, "session")
              .addStatement(
                  "return session.alloc($L).view($T.class)",
                  mapping.support.typeOf(struct.name()),
                  name)
              .build());
    }
    return Optional.of(view.build());
  }

  private MethodSpec ownSetter(Component member, ClassName view) {
    MethodSpec.Builder setter = setter(member.name(), member, view);
    if (member.count() != Aggregate.Count.BY_NAME || !member.isNatural()) {
      return setter.addModifiers(Modifier.ABSTRACT).build();
    }
    // As plain text, it can be set before its length is.
    boolean isWide =
        member.type().annotations().stream()
            .anyMatch(each -> each.type().equals(ClassName.get(C.class)));
    setter
        .addModifiers(Modifier.DEFAULT)
        .addStatement(
            "ptr().field($S, $T.standard().of($T.class$L)).set(value)",
            member.name(),
            TypeRegistry.class,
            String.class,
            isWide ? ", \"wchar_t*\"" : "");
    return (isForAll ? setter.addStatement("return this") : setter).build();
  }

  private boolean isInView(Component member) {
    return !member.isPadding()
        && !member.name().equals("ptr")
        && (member.count() != Aggregate.Count.HINTED || (isForAll && isPointer(member)));
  }

  private static boolean isPointer(Component member) {
    return member.member() != null && member.member().type().resolved() instanceof Pointer;
  }

  private void addInherited(
      TypeSpec.Builder view, ClassName viewName, Names names, List<Step> way) {
    Aggregate owner = way.getLast().owner();
    Component member = way.getLast().component();
    // The record of a union's member is a struct of that member alone, at the union's address.
    boolean isAlone = owner.isUnion();
    if (isAlone ? !member.isNatural() : !isInView(member)) {
      return;
    }
    CodeBlock place =
        place(way.subList(0, way.size() - 1), isAlone ? member.holder() : owner.name());
    CodeBlock get;
    CodeBlock set;
    if (isAlone) {
      get =
          nestedView(member)
              .map(inner ->
                  CodeBlock.of(
                      "$L.field($S, $T.class).view($T.class)",
                      place,
                      member.name(),
                      member.type().bare(),
                      inner))
              .orElse(CodeBlock.of("$L.get().$L()", place, member.name()));
      set = CodeBlock.of("$L.set(new $T(value))", place, member.holder());
    } else {
      get = CodeBlock.of("$L.view($T.class).$L()", place, owner.viewName(), member.name());
      set = CodeBlock.of("$L.view($T.class).$L(value)", place, owner.viewName(), member.name());
    }
    String name = names.take(member.name());
    view.addMethod(
        getter(name, member).addModifiers(Modifier.DEFAULT).addStatement("return $L", get).build());
    // Writing such a record would clear the bits around a bitfield.
    if (!(isAlone && member.member() != null && member.member().isBitfield())) {
      MethodSpec.Builder setter =
          setter(name, member, viewName).addModifiers(Modifier.DEFAULT).addStatement(set);
      view.addMethod((isForAll ? setter.addStatement("return this") : setter).build());
    }
  }

  /** Returns the pointer to a record at the end of a way through anonymous members. */
  private static CodeBlock place(List<Step> way, ClassName record) {
    CodeBlock.Builder place = CodeBlock.builder().add("ptr()");
    for (Step step : way) {
      Component member = step.component();
      boolean isUnion = member.type().argumentOf(Union.class).isPresent();
      if (!step.owner().isUnion()) {
        place.add(
            ".field($S, $T.class)",
            member.name(),
            isUnion ? ClassName.get(Union.class) : member.type().bare());
      } else if (!isUnion) {
        place.add(".cast($T.class)", member.type().bare());
      }
    }
    return (way.getLast().component().type().bare().equals(record)
            ? place
            : place.add(".cast($T.class)", record))
        .build();
  }

  private MethodSpec.Builder getter(String name, Component member) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PUBLIC)
        .returns(nestedView(member).map(TypeName.class::cast).orElse(member.type().bare()));
  }

  private MethodSpec.Builder setter(String name, Component member, ClassName view) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PUBLIC)
        .returns(isForAll ? view : TypeName.VOID)
        .addParameter(member.type().bare(), "value");
  }

  private Optional<ClassName> nestedView(Component member) {
    if (!isForAll || !member.isNatural() || member.type().argumentOf(Union.class).isPresent()) {
      return Optional.empty();
    }
    return member
        .held()
        .flatMap(aggregates::named)
        .map(Aggregate::viewName)
        .or(() ->
            member.member() != null
                    && member.member().type().resolved() instanceof StructType struct
                ? mapping
                    .shared
                    .of(struct)
                    .filter(UsedBindings.Type::hasView)
                    .map(other -> other.name().nestedClass("Fields"))
                : Optional.empty());
  }
}
