package muffin.types.std.provider;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.annotation.TypeQualifier;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.Platform;
import muffin.api.spi.TypeRequest;
import muffin.types.std.UnionMember;
import org.jspecify.annotations.Nullable;

/** Reads the records of a sealed interface as the members of a union. */
final class SealedMembers {
  private SealedMembers() {}

  static List<UnionMember> of(TypeRequest sealed) {
    List<TypeRequest> records = records(sealed);
    List<TypeRequest> requests = new ArrayList<>();
    Map<Integer, Component> lone = new HashMap<>();
    for (TypeRequest record : records) {
      RecordComponent only = onlyComponent(record.rawType());
      requests.add(only == null ? record : record.component(only));
      if (only != null) {
        lone.put(requests.size() - 1, Component.take(only.getName(), requests.getLast()));
      }
    }
    List<CType<?>> types = sealed.resolveAll(requests);
    List<String> names = names(records);
    List<UnionMember> members = new ArrayList<>();
    for (int i = 0; i < records.size(); i++) {
      Component component = lone.get(i);
      try {
        members.add(
            component == null
                ? UnionMember.of(names.get(i), types.get(i))
                : standingFor(component, types.get(i), records.get(i), names.get(i)));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "member " + records.get(i).rawType().getSimpleName() + ": " + e.getMessage(), e);
      }
    }
    return members;
  }

  private static List<TypeRequest> records(TypeRequest sealed) {
    Class<?> type = sealed.rawType();
    if (!type.isInterface() || !type.isSealed()) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + " is not a sealed interface. Declare one, with a record for each member of the union.");
    }
    List<TypeRequest> records = new ArrayList<>();
    for (Class<?> member : type.getPermittedSubclasses()) {
      if (!member.isRecord()) {
        throw new IllegalArgumentException(
            member.getSimpleName()
                + " is a member of "
                + type.getSimpleName()
                + ", and so must be a record");
      }
      records.add(sealed.other(member));
    }
    return records;
  }

  /**
   * Returns the component that a record stands for, unless it says that it is a type of its own.
   */
  private static @Nullable RecordComponent onlyComponent(Class<?> record) {
    boolean isQualified =
        Arrays.stream(record.getAnnotations())
            .anyMatch(
                annotation -> annotation.annotationType().isAnnotationPresent(TypeQualifier.class));
    RecordComponent[] components = record.getRecordComponents();
    return components.length == 1 && !isQualified ? components[0] : null;
  }

  /** A member has its lone component's name if no other has it, and else its record's. */
  private static List<String> names(List<TypeRequest> records) {
    List<String> wanted = new ArrayList<>();
    for (TypeRequest record : records) {
      RecordComponent only = onlyComponent(record.rawType());
      String name = record.rawType().getSimpleName();
      wanted.add(
          only != null
              ? only.getName()
              : Character.toLowerCase(name.charAt(0)) + name.substring(1));
    }
    return IntStream.range(0, records.size())
        .mapToObj(i ->
            Collections.frequency(wanted, wanted.get(i)) == 1
                ? wanted.get(i)
                : records.get(i).rawType().getSimpleName())
        .toList();
  }

  /** The record is read as a packed struct of its one component, which covers no other byte. */
  private static UnionMember standingFor(
      Component component, CType<?> resolved, TypeRequest record, String name) {
    if (component.padding() != 0 || resolved.usage().count().isPresent()) {
      throw new IllegalArgumentException(
          "a lone component has no neighbour, so @Padding and @CountedBy do not apply to it");
    }
    CType<?> type = component.adapt(resolved);
    MemberDeclaration declared = component.declare(type);
    // By Microsoft's rules, a struct with nothing in it would cover four bytes.
    Platform rules = declared.bits() == 0 ? Platform.LINUX_X86_64 : record.platform();
    CType<?> whole =
        CTypes.struct("", new LayoutRules(rules, true, 0, 0))
            .member(
                new MemberDeclaration(
                    component.name(), type.shape(), declared.bits(), 0, declared.isUnnamed()),
                type)
            .build(
                record.rawType(),
                List.of(record.accessor(record.rawType().getRecordComponents()[0])),
                record.constructor());
    return new UnionMember(
        new MemberDeclaration(
            name, type.shape(), declared.bits(), declared.alignment(), declared.isUnnamed()),
        whole);
  }
}
