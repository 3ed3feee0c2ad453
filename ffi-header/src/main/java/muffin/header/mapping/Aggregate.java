package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.Optional;
import muffin.api.shape.LayoutRules;
import muffin.header.model.DataType.StructType;
import muffin.header.model.StructDefinition.Member;
import muffin.types.std.Union;
import org.jspecify.annotations.Nullable;

/**
 * A record or the sealed interface of a union, before it is written.
 *
 * @param spelling how C names it, or "" if it cannot
 */
record Aggregate(
    ClassName name,
    CodeBlock javadoc,
    String spelling,
    boolean isUnion,
    LayoutRules rules,
    long alignment,
    List<Component> components) {

  /** Why a member has {@code @CountedBy}, if it does. */
  enum Count {
    NONE,
    HINTED,
    BY_NAME
  }

  /**
   * A member.
   *
   * @param holder in a union, the record that stands for it; else the aggregate's own name
   * @param member null for a part of a struct that is too large for one record
   * @param isNatural whether it is aligned as its type is, which packing can prevent
   */
  record Component(
      String name,
      JavaType type,
      ClassName holder,
      @Nullable Member member,
      boolean isNatural,
      Count count) {
    boolean isAnonymous() {
      return member == null || (member.name().isEmpty() && !member.isBitfield());
    }

    boolean isPadding() {
      return member != null && member.name().isEmpty() && member.isBitfield();
    }

    /** Returns the record or interface that it holds by value, if that is what it is. */
    Optional<TypeName> held() {
      return member == null || member.type().resolved() instanceof StructType
          ? type.argumentOf(Union.class).or(() -> Optional.of(type.element()))
          : Optional.empty();
    }

    String comment() {
      return member == null
          ? ""
          : Javadoc.stating(member.comment(), member.attributes(), List.of());
    }
  }

  ClassName viewName() {
    return name.nestedClass(
        Names.ofTypes(name.topLevelClassName()).without(name.simpleNames()).take("Fields"));
  }

  List<String> componentNames() {
    return components.stream().map(Component::name).toList();
  }
}
