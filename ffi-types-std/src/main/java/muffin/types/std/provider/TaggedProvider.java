package muffin.types.std.provider;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.annotation.C;
import muffin.api.spi.TypeRequest;
import muffin.types.std.StandardTypes;
import muffin.types.std.Tagged;
import muffin.types.std.UnionMember;
import muffin.types.std.Value;

/** A {@link Tagged} sealed interface as a struct of a tag and a union. */
public final class TaggedProvider extends StandardProvider {
  public TaggedProvider() {
    super("tagged-union");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.takeDeclared(Tagged.class).isEmpty()) {
      return Optional.empty();
    }
    String name = "struct " + request.rawType().getSimpleName();
    String tag = "int";
    for (Optional<C> given : List.of(request.takeDeclared(C.class), request.take(C.class))) {
      if (given.isPresent() && given.get().value().startsWith("struct ")) {
        name = given.get().value();
      } else if (given.isPresent()) {
        tag = given.get().value();
      }
    }
    CType<?> tagType = CTypes.scalar(Names.integer(request, tag));
    return Optional.of(
        StandardTypes.tagged(
            request.rawType(), name, tagType, byTag(request), Records.rules(request)));
  }

  private static Map<Long, UnionMember> byTag(TypeRequest request) {
    Map<Long, UnionMember> byTag = new HashMap<>();
    List<UnionMember> members = SealedMembers.of(request);
    for (int i = 0; i < members.size(); i++) {
      Class<?> record = members.get(i).type().javaType();
      Value tag = record.getAnnotation(Value.class);
      if (tag == null) {
        throw new IllegalArgumentException(
            record.getSimpleName() + " has no tag. Give it a @Value.");
      }
      UnionMember rival = byTag.put(tag.value(), members.get(i));
      if (rival != null) {
        throw new IllegalArgumentException(
            rival.type().javaType().getSimpleName()
                + " and "
                + record.getSimpleName()
                + " both have the tag "
                + tag.value());
      }
    }
    return byTag;
  }
}
