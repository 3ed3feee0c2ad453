package muffin.types.std.provider;

import java.util.EnumSet;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Flags;
import muffin.types.std.OpenEnum;
import muffin.types.std.StandardTypes;
import org.jspecify.annotations.Nullable;

/** Chooses the integer that holds an enum or a set of flags. */
final class Enums {
  private Enums() {}

  static <E extends Enum<E>> CType<E> closed(TypeRequest request) {
    Class<E> type = enumClass(request);
    return StandardTypes.enumeration(type, integer(request, Names.take(request), type));
  }

  static <E extends Enum<E>> CType<OpenEnum<E>> open(TypeRequest request) {
    TypeRequest argument = request.argument(OpenEnum.class, 0);
    Class<E> type = enumClass(argument);
    return StandardTypes.openEnum(
        type, integer(request, Names.takeOfArgument(request, argument), type));
  }

  static <E extends Enum<E>> CType<Flags<E>> flags(TypeRequest request) {
    TypeRequest argument = request.argument(Flags.class, 0);
    Class<E> type = enumClass(argument);
    String name = Names.takeOfArgument(request, argument);
    if (name == null || name.startsWith("enum ")) {
      boolean isWide = Flags.copyOf(type, EnumSet.allOf(type)).bits() >>> Integer.SIZE != 0;
      name = isWide ? "uint64_t" : "unsigned int";
    }
    return StandardTypes.flags(type, CTypes.scalar(Names.integer(request, name)));
  }

  private static <E extends Enum<E>> CType<?> integer(
      TypeRequest request, @Nullable String name, Class<E> type) {
    if (name != null && !name.startsWith("enum ")) {
      return CTypes.scalar(Names.integer(request, name));
    }
    CType<?> integer = StandardTypes.integerOf(type, request.platform());
    return name == null ? integer : integer.withName(name);
  }

  @SuppressWarnings("unchecked") // It is checked to be an enum.
  private static <E extends Enum<E>> Class<E> enumClass(TypeRequest request) {
    if (!request.rawType().isEnum()) {
      throw new IllegalArgumentException("the type argument must name an enum");
    }
    return (Class<E>) request.rawType();
  }
}
