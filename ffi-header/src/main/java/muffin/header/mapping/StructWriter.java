package muffin.header.mapping;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import muffin.api.View;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.StructShape;
import muffin.header.hints.Hint;
import muffin.header.hints.Hints;
import muffin.header.hints.Word;
import muffin.header.mapping.Site.Role;
import muffin.header.model.Origin;
import muffin.header.model.StructDefinition;
import muffin.header.model.StructDefinition.Member;
import muffin.types.std.Aligned;
import muffin.types.std.Opaque;
import muffin.types.std.Packed;
import muffin.types.std.Unnamed;

/** Writes a struct as a record, a union as a sealed interface, and what is opaque as a handle. */
final class StructWriter {
  private final TypeMapper types;
  private final HintedTypes hinted;
  private final NestedTypes nested;
  private final Hints hints;

  private record Component(String name, JavaType type, String comment, boolean isInView) {}

  StructWriter(TypeMapper types, HintedTypes hinted, NestedTypes nested, Hints hints) {
    this.types = types;
    this.hinted = hinted;
    this.nested = nested;
    this.hints = hints;
  }

  static TypeSpec handle(ClassName name, Origin origin, String spelling) {
    TypeSpec.Builder type =
        record(
                name,
                Javadoc.of(origin),
                List.of(new Component("address", JavaType.of(TypeName.LONG), "", false)))
            .addAnnotation(Opaque.class);
    return spelled(type, spelling).build();
  }

  /** Returns the type, and then its parts if it is too large for one record. */
  List<TypeSpec> write(
      ClassName name, StructDefinition struct, StructShape shape, boolean withView) {
    List<Component> components = components(name, struct, shape);
    if (struct.isUnion()) {
      return List.of(
          laidOut(spelled(union(name, struct, components), struct.spelling()), shape.rules()));
    }
    List<StructShape> parts = StructParts.of(shape);
    if (parts.size() == 1) {
      TypeSpec.Builder record =
          spelled(record(name, Javadoc.of(struct.origin()), components), struct.spelling());
      return List.of(
          laidOut(withView ? record.addType(view(name, components)) : record, shape.rules()));
    }
    List<TypeSpec> written = new ArrayList<>();
    List<Component> holders = new ArrayList<>();
    int from = 0;
    for (StructShape part : parts) {
      String holder = "part" + (holders.size() + 1);
      ClassName partName = nested.invent(name.simpleName() + "_" + holder);
      int to = from + part.members().size();
      CodeBlock javadoc =
          CodeBlock.of("Some members of {@link $T}, which has too many for one record.\n", name);
      written.add(laidOut(record(partName, javadoc, components.subList(from, to)), part.rules()));
      holders.add(new Component(holder, JavaType.of(partName).with(Unnamed.class), "", false));
      from = to;
    }
    written.addFirst(
        laidOut(
            spelled(record(name, Javadoc.of(struct.origin()), holders), struct.spelling()),
            StructParts.outerRules(shape)));
    return written;
  }

  private List<Component> components(ClassName owner, StructDefinition struct, StructShape shape) {
    Names scope = Names.ofMethods().promising(struct.members().stream().map(Member::name).toList());
    List<String> names = new ArrayList<>();
    int unnamed = 0;
    for (Member member : struct.members()) {
      names.add(
          member.name().isEmpty()
              ? scope.invent((member.isBitfield() ? "unnamed" : "anonymous") + ++unnamed)
              : scope.take(member.name()));
    }
    List<String> owners = List.of(owner.simpleName(), struct.spelling().replaceFirst(".* ", ""));
    List<Component> components = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Member member = struct.members().get(i);
      Site site = new Site(Role.MEMBER, struct.origin(), owner.simpleName() + "_" + names.get(i));
      Hint hint = hints.of(owners, member.name());
      JavaType type =
          member.isBitfield() && hint.words().isEmpty()
              ? types.bitfield(member, site)
              : hinted.of(member.type(), site, hint, counted -> countedBy(counted, struct, names));
      long alignment = shape.members().get(i).declaration().alignment();
      type = alignment == 0 ? type : type.with(JavaType.annotation(Aligned.class, "$L", alignment));
      boolean isUnnamed = member.name().isEmpty();
      boolean isInView =
          !(isUnnamed && member.isBitfield())
              && !hint.has(Word.COUNT)
              && !names.get(i).equals("ptr");
      components.add(
          new Component(
              names.get(i),
              isUnnamed ? type.with(Unnamed.class) : type,
              member.comment(),
              isInView));
    }
    return components;
  }

  private static AnnotationSpec countedBy(Hint hint, StructDefinition struct, List<String> names) {
    int index =
        struct.members().stream().map(Member::name).toList().indexOf(hint.value(Word.COUNT));
    if (index < 0
        || struct.isUnion()
        || !Signatures.isInteger(struct.members().get(index).type())) {
      throw hint.error(
          "the count "
              + hint.value(Word.COUNT)
              + " must be an integer in the same struct, which has "
              + names);
    }
    return JavaType.annotation(CountedBy.class, "$S", names.get(index));
  }

  private static TypeSpec.Builder record(
      ClassName name, CodeBlock javadoc, List<Component> components) {
    TypeSpec.Builder record =
        TypeSpec.recordBuilder(name)
            .addJavadoc(javadoc)
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC);
    MethodSpec.Builder constructor = MethodSpec.constructorBuilder();
    String gap = "\n";
    for (Component component : components) {
      constructor.addParameter(component.type().annotated(), component.name());
      if (!component.comment().isEmpty()) {
        record.addJavadoc(gap).addJavadoc(Javadoc.component(component.name(), component.comment()));
        gap = "";
      }
    }
    return record.recordConstructor(constructor.build());
  }

  private static TypeSpec.Builder union(
      ClassName name, StructDefinition union, List<Component> members) {
    TypeSpec.Builder type =
        TypeSpec.interfaceBuilder(name)
            .addJavadoc(Javadoc.of(union.origin()))
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.SEALED);
    Names names =
        Names.ofTypes(name.topLevelClassName())
            .without(name.simpleNames())
            .promising(members.stream().map(Component::name).toList());
    for (Component member : members) {
      Component only = new Component(member.name(), member.type(), "", false);
      type.addType(
          record(
                  name.nestedClass(names.take(member.name())),
                  Javadoc.of(member.comment()),
                  List.of(only))
              .addSuperinterface(name)
              .build());
    }
    return type;
  }

  private static TypeSpec view(ClassName record, List<Component> components) {
    TypeSpec.Builder view =
        TypeSpec.interfaceBuilder(
                Names.ofTypes(record.topLevelClassName())
                    .without(record.simpleNames())
                    .take("Fields"))
            .addJavadoc("The members, read and written in place.\n")
            .addModifiers(Modifier.PUBLIC)
            .addSuperinterface(ParameterizedTypeName.get(ClassName.get(View.class), record));
    for (Component component : components) {
      if (component.isInView()) {
        TypeName type = component.type().bare();
        view.addMethod(
            MethodSpec.methodBuilder(component.name())
                .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
                .returns(type)
                .build());
        view.addMethod(
            MethodSpec.methodBuilder(component.name())
                .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
                .addParameter(type, "value")
                .build());
      }
    }
    return view.build();
  }

  private static TypeSpec.Builder spelled(TypeSpec.Builder type, String spelling) {
    return spelling.isEmpty()
        ? type
        : type.addAnnotation(JavaType.annotation(C.class, "$S", spelling));
  }

  private static TypeSpec laidOut(TypeSpec.Builder type, LayoutRules rules) {
    if (rules.isPacked()) {
      type.addAnnotation(Packed.class);
    } else if (rules.pack() != 0) {
      type.addAnnotation(JavaType.annotation(Packed.class, "$L", rules.pack()));
    }
    if (rules.alignment() != 0) {
      type.addAnnotation(JavaType.annotation(Aligned.class, "$L", rules.alignment()));
    }
    return type.build();
  }
}
