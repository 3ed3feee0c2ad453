package muffin.types.std.provider;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.annotation.C;
import muffin.api.shape.Platform;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.StructShape;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Complex;
import muffin.types.std.ComplexFloat;
import muffin.types.std.StandardTypes;
import muffin.types.std.number.Spellings;

/**
 * {@link Complex}, {@link ComplexFloat}, and any record of two numbers that {@code @C} calls {@code
 * _Complex}.
 */
public final class ComplexProvider extends StandardProvider {
  public ComplexProvider() {
    super("complex");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (!claims(request)) {
      return Optional.empty();
    }
    Platform platform = request.platform();
    CType<?> own =
        request.rawType() == Complex.class
            ? StandardTypes.complex(platform)
            : request.rawType() == ComplexFloat.class ? StandardTypes.complexFloat(platform) : null;
    String name =
        own != null && request.peek(C.class).isEmpty()
            ? own.shape().name()
            : Spellings.usual(Names.take(request, "struct"));
    CType<?> type = own != null ? own : Records.struct(request, name);
    if (!(type.shape() instanceof StructShape pair && isPairOf(pair, name))) {
      throw new IllegalArgumentException(
          request.rawType().getSimpleName()
              + " is no "
              + name
              + ", which needs exactly two components of that floating type");
    }
    if (type.alignment() > Double.BYTES
        && (platform == Platform.LINUX_X86_64 || platform == Platform.MACOS_X86_64)
        && request.place() == TypeRequest.Place.RESULT) {
      throw new IllegalArgumentException(
          name
              + " is returned in x87 registers, which the JDK cannot read. Return it through a pointer.");
    }
    return Optional.of(type);
  }

  static boolean claims(TypeRequest request) {
    Class<?> type = request.rawType();
    return type == Complex.class
        || type == ComplexFloat.class
        || Names.ofRecord(request).endsWith(" _Complex");
  }

  private static boolean isPairOf(StructShape pair, String name) {
    return pair.members().size() == 2
        && pair.members().stream()
            .allMatch(part ->
                part.shape() instanceof ScalarShape scalar
                    && scalar.kind() == ScalarShape.Kind.FLOATING
                    && name.equals(scalar.name() + " _Complex")
                    && pair.size() == 2 * scalar.size()
                    && pair.alignment() == scalar.size());
  }
}
