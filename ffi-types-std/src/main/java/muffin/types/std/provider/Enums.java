package muffin.types.std.provider;

import java.util.Arrays;
import java.util.Collection;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.shape.Platform;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Flags;
import muffin.types.std.OpenEnum;
import muffin.types.std.StandardTypes;
import muffin.types.std.constant.EnumValues;
import muffin.types.std.number.ScalarNames;
import org.jspecify.annotations.Nullable;

/** Chooses the integer that holds an enum or a set of flags. */
final class Enums {
  private Enums() {}

  static <E extends Enum<E>> CType<E> closed(TypeRequest request) {
    Class<E> type = enumClass(request);
    return StandardTypes.enumeration(
        type, integer(request, Names.take(request), EnumValues.values(type).values()));
  }

  static <E extends Enum<E>> CType<OpenEnum<E>> open(TypeRequest request) {
    TypeRequest argument = request.argument(OpenEnum.class, 0);
    Class<E> type = enumClass(argument);
    return StandardTypes.openEnum(
        type,
        integer(
            request, Names.takeOfArgument(request, argument), EnumValues.values(type).values()));
  }

  static <E extends Enum<E>> CType<Flags<E>> flags(TypeRequest request) {
    TypeRequest argument = request.argument(Flags.class, 0);
    Class<E> type = enumClass(argument);
    String name = Names.takeOfArgument(request, argument);
    if (name == null || name.startsWith("enum ")) {
      boolean isWide =
          Arrays.stream(EnumValues.masks(type)).anyMatch(mask -> mask >>> Integer.SIZE != 0);
      name = isWide ? "uint64_t" : "unsigned int";
    }
    return StandardTypes.flags(type, CTypes.scalar(Names.integer(request, name)));
  }

  private static CType<?> integer(
      TypeRequest request, @Nullable String name, Collection<Long> values) {
    if (name != null && !name.startsWith("enum ")) {
      return CTypes.scalar(Names.integer(request, name));
    }
    CType<?> integer =
        CTypes.scalar(
            ScalarNames.shape(compilersChoice(values, request.platform()), request.platform()));
    return name == null ? integer : integer.withName(name);
  }

  /**
   * As gcc and clang choose. Microsoft's enums never grow beyond 32 bits, and nor does its long.
   */
  private static String compilersChoice(Collection<Long> values, Platform platform) {
    boolean isSigned = false;
    boolean fitsInt = true;
    boolean fitsUnsigned = true;
    for (long value : values) {
      isSigned |= value < 0;
      fitsInt &= value == (int) value;
      fitsUnsigned &= value >>> Integer.SIZE == 0;
    }
    if (platform == Platform.WINDOWS_X64 || (isSigned ? fitsInt : fitsUnsigned)) {
      return isSigned ? "int" : "unsigned int";
    }
    return isSigned ? "long" : "unsigned long";
  }

  @SuppressWarnings("unchecked") // It is checked to be an enum.
  private static <E extends Enum<E>> Class<E> enumClass(TypeRequest request) {
    if (!request.rawType().isEnum()) {
      throw new IllegalArgumentException("the type argument must name an enum");
    }
    return (Class<E>) request.rawType();
  }
}
