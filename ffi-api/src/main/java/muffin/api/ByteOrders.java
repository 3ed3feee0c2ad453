package muffin.api;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.MemberShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.StructShape;

/** Gives every number in a type another byte order. */
final class ByteOrders {
  private ByteOrders() {}

  static <T> CType<T> reorder(CType<T> type, ByteOrder order) {
    Serde<T> serde = type.serde();
    if (serde instanceof Serde.Mapped<T> mapped) {
      CType<?> base = reorder(mapped.base(), order);
      return type.with(base.shape(), mapped.over(base));
    }
    if (serde instanceof Serde.Scalar<T> && type.shape() instanceof ScalarShape scalar) {
      return type.with(scalar.withOrder(order), serde);
    }
    if (serde instanceof Serde.Elements<T> elements && type.shape() instanceof ArrayShape array) {
      CType<?> element = reorder(elements.element(), order);
      return type.with(
          new ArrayShape(array.name(), element.shape(), array.length(), array.alignment()),
          new Serde.Elements<>(element));
    }
    if (serde instanceof Serde.Struct<T> struct && type.shape() instanceof StructShape shape) {
      return reorder(type, struct, shape, order);
    }
    throw new IllegalArgumentException(
        "a byte order applies to numbers of up to 8 bytes, not to " + type.shape().declare(""));
  }

  private static <T> CType<T> reorder(
      CType<T> type, Serde.Struct<T> struct, StructShape shape, ByteOrder order) {
    List<MemberShape> members = new ArrayList<>(shape.members());
    List<Serde.Part> parts = new ArrayList<>();
    for (Serde.Part part : struct.parts()) {
      CType<?> reordered = reorder(part.type(), order);
      MemberDeclaration was = part.member().declaration();
      MemberShape member =
          new MemberShape(
              new MemberDeclaration(
                  was.name(), reordered.shape(), was.bits(), was.alignment(), was.isUnnamed()),
              part.member().bitOffset());
      members.set(members.indexOf(part.member()), member);
      parts.add(new Serde.Part(member, reordered, part.getter()));
    }
    return type.with(
        new StructShape(
            shape.name(), shape.isUnion(), members, shape.size(), shape.alignment(), shape.rules()),
        new Serde.Struct<>(parts, struct.constructor()));
  }
}
