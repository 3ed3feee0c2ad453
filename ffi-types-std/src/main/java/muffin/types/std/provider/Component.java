package muffin.types.std.provider;

import muffin.api.CType;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.StructShape;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Aligned;
import muffin.types.std.Bits;
import muffin.types.std.Padding;
import muffin.types.std.Unnamed;
import org.jspecify.annotations.Nullable;

/** What the annotations on a record's component say about its place in a struct or union. */
record Component(
    String name, @Nullable Bits bits, @Nullable Aligned aligned, boolean isUnnamed, int padding) {

  static Component take(String name, TypeRequest request) {
    Bits bits = request.take(Bits.class).orElse(null);
    Padding padding = request.take(Padding.class).orElse(null);
    boolean isUnnamed =
        request.take(Unnamed.class).isPresent() || (bits != null && bits.value() == 0);
    return new Component(
        name,
        bits,
        request.take(Aligned.class).orElse(null),
        isUnnamed,
        padding == null ? 0 : padding.value());
  }

  /** Returns the type that the component has in this place. */
  CType<?> adapt(CType<?> type) {
    if (bits != null) {
      return isUnnamed ? Bitfields.unnamed(type) : Bitfields.named(type);
    }
    if (isUnnamed && !(type.shape() instanceof StructShape)) {
      throw new IllegalArgumentException(
          "only a bitfield, a struct or a union can be @Unnamed. For unused bytes, use @Padding.");
    }
    return isUnnamed ? type.withName("") : type;
  }

  MemberDeclaration declare(CType<?> type) {
    if (bits != null && bits.value() < 0) {
      throw new IllegalArgumentException("a bitfield cannot have " + bits.value() + " bits");
    }
    return new MemberDeclaration(
        name,
        type.shape(),
        bits == null ? MemberDeclaration.WHOLE : bits.value(),
        Records.alignment(aligned),
        isUnnamed);
  }
}
