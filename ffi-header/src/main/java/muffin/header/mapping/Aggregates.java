package muffin.header.mapping;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import muffin.api.annotation.CountedBy;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.StructShape;
import muffin.header.hints.Hint;
import muffin.header.hints.Word;
import muffin.header.mapping.Aggregate.Component;
import muffin.header.mapping.Site.Role;
import muffin.header.model.DataType.Parameter;
import muffin.header.model.DataType.StructType;
import muffin.header.model.Origin;
import muffin.header.model.StructDefinition;
import muffin.header.model.StructDefinition.Member;
import muffin.types.std.Aligned;
import muffin.types.std.Unnamed;

/** Chooses the names and types of the members of structs and unions, and remembers them. */
final class Aggregates {
  private final Mapping mapping;
  private final Map<TypeName, Aggregate> byName = new LinkedHashMap<>();
  private final Map<StructType, List<String>> enclosingNames = new HashMap<>();

  /** A member of an aggregate, as one step of the way to a member of an anonymous member. */
  record Step(Aggregate owner, Component component) {}

  Aggregates(Mapping mapping) {
    this.mapping = mapping;
  }

  Collection<Aggregate> all() {
    return byName.values();
  }

  /** Returns nothing for a type of another binding. */
  Optional<Aggregate> named(TypeName name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** Returns the way to each member that C reaches through the anonymous members of this one. */
  List<List<Step>> inherited(Aggregate aggregate) {
    List<List<Step>> ways = new ArrayList<>();
    collect(aggregate, List.of(), ways);
    return ways;
  }

  private void collect(Aggregate aggregate, List<Step> before, List<List<Step>> ways) {
    for (Component component : aggregate.components()) {
      List<Step> way =
          Stream.concat(before.stream(), Stream.of(new Step(aggregate, component))).toList();
      if (component.isAnonymous()) {
        component.held().flatMap(this::named).ifPresent(inner -> collect(inner, way, ways));
      } else if (!before.isEmpty() && !component.isPadding()) {
        ways.add(way);
      }
    }
  }

  /** Adds the type, and then its parts if it is too large for one record. */
  void add(ClassName name, StructType type) {
    StructDefinition struct = mapping.header.structs().get(type.index());
    StructShape shape = mapping.layouts.struct(type);
    List<StructShape> parts = StructParts.of(shape);
    List<Component> components = components(name, type, shape, parts.size() == 1);
    String spelling = struct.isOveraligned() ? "" : struct.spelling();
    CodeBlock javadoc = Javadoc.of(struct.origin());
    if (parts.size() == 1) {
      byName.put(
          name,
          new Aggregate(
              name,
              javadoc,
              spelling,
              struct.isUnion(),
              shape.rules(),
              shape.alignment(),
              components));
      return;
    }
    List<Component> holders = new ArrayList<>();
    byName.put(
        name,
        new Aggregate(
            name,
            javadoc,
            spelling,
            false,
            StructParts.outerRules(shape),
            shape.alignment(),
            holders));
    int from = 0;
    for (StructShape part : parts) {
      String holder = "part" + (holders.size() + 1);
      ClassName partName = mapping.nested.invent(name.simpleName() + "_" + holder);
      int to = from + part.members().size();
      CodeBlock about =
          CodeBlock.of("Some members of {@link $T}, which has too many for one record.\n", name);
      byName.put(
          partName,
          new Aggregate(
              partName,
              about,
              "",
              false,
              part.rules(),
              part.alignment(),
              components.subList(from, to)));
      holders.add(
          new Component(
              holder,
              JavaType.of(partName).with(Unnamed.class),
              name,
              null,
              true,
              Aggregate.Count.NONE));
      from = to;
    }
  }

  private List<Component> components(
      ClassName owner, StructType type, StructShape shape, boolean isWhole) {
    StructDefinition struct = mapping.header.structs().get(type.index());
    List<String> names = names(struct);
    Names holders =
        Names.ofTypes(owner.topLevelClassName()).without(owner.simpleNames()).promising(names);
    List<String> owners = new ArrayList<>(List.of(owner.simpleName()));
    owners.addAll(struct.names());
    owners.addAll(enclosingNames.getOrDefault(type, List.of()));
    List<Parameter> siblings =
        struct.members().stream().map(each -> new Parameter(each.name(), each.type(), 0)).toList();
    List<Component> components = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Member member = struct.members().get(i);
      Site site = new Site(Role.MEMBER, struct.origin(), owner.simpleName() + "_" + names.get(i));
      Map.Entry<Hint, JavaType> chosen =
          mapping.hints.apply(
              owners,
              List.of(member.name()),
              hint -> Map.entry(hint, type(member, site, hint, struct, names)));
      JavaType java = chosen.getValue();
      Aggregate.Count count =
          chosen.getKey().has(Word.COUNT) ? Aggregate.Count.HINTED : Aggregate.Count.NONE;
      if (chosen.getKey().isEmpty() && isWhole) {
        Origin origin = struct.origin().named(owner.simpleName());
        int length = struct.isUnion() ? -1 : CountNames.lengthOfText(siblings, i);
        if (length >= 0) {
          count = Aggregate.Count.BY_NAME;
          java = java.with(JavaType.annotation(CountedBy.class, "$S", names.get(length)));
          mapping.advice.warn(
              origin,
              "%s.%s is taken to have the length %s. The hint \"%1$s.%2$s string\" reads up to a NUL instead."
                  .formatted(origin.name(), member.name(), names.get(length)));
        } else {
          mapping.advice.member(origin, struct, i);
        }
      }
      MemberDeclaration declaration = shape.members().get(i).declaration();
      if (declaration.alignment() != 0) {
        java = java.with(JavaType.annotation(Aligned.class, "$L", declaration.alignment()));
      }
      if (member.name().isEmpty()) {
        java = java.with(Unnamed.class);
        if (member.type() instanceof StructType anonymous) {
          enclosingNames.put(anonymous, owners);
        }
      }
      long needed = declaration.shape().alignment();
      components.add(
          new Component(
              names.get(i),
              java,
              struct.isUnion() ? owner.nestedClass(holders.take(names.get(i))) : owner,
              member,
              needed <= shape.alignment() && member.bitOffset() % (needed * Byte.SIZE) == 0,
              count));
    }
    return components;
  }

  private JavaType type(
      Member member, Site site, Hint hint, StructDefinition struct, List<String> names) {
    if (!member.isBitfield()) {
      return mapping.hinted.of(
          member.type(), site, hint, counted -> countedBy(counted, struct, names));
    }
    if (!hint.isEmpty()) {
      throw hint.error("it is a bitfield, so no hint applies");
    }
    return mapping.types.bitfield(member, site);
  }

  private static List<String> names(StructDefinition struct) {
    Names scope = Names.ofMethods().promising(struct.members().stream().map(Member::name).toList());
    List<String> names = new ArrayList<>();
    int unnamed = 0;
    for (Member member : struct.members()) {
      names.add(
          member.name().isEmpty()
              ? scope.invent((member.isBitfield() ? "unnamed" : "anonymous") + ++unnamed)
              : scope.take(member.name()));
    }
    return names;
  }

  private static AnnotationSpec countedBy(Hint hint, StructDefinition struct, List<String> names) {
    int index =
        struct.members().stream().map(Member::name).toList().indexOf(hint.value(Word.COUNT));
    if (index < 0 || struct.isUnion() || !struct.members().get(index).type().isInteger()) {
      throw hint.error(
          "the count "
              + hint.value(Word.COUNT)
              + " must be an integer in the same struct, which has "
              + names);
    }
    return JavaType.annotation(CountedBy.class, "$S", names.get(index));
  }
}
