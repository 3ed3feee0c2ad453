package muffin.core.abi;

import static java.util.stream.Collectors.joining;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import muffin.api.CTypes;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.MemberDeclaration;
import muffin.api.shape.OpaqueShape;
import muffin.api.shape.Platform;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;

/**
 * Builds shapes for a platform, and prints lowerings in short: {@code 1:int} carries parameter 1,
 * {@code 1+8:long} is its piece at offset 8, {@code &1} its address, and {@code _} a filler.
 */
record Calls(Platform platform) {
  static final Shape VOID = OpaqueShape.VOID;
  static final Shape BOOL = CTypes.BOOLEAN.shape();
  static final Shape CHAR = CTypes.BYTE.shape();
  static final Shape SHORT = CTypes.SHORT.shape();
  static final Shape INT = CTypes.INT.shape();
  static final Shape LONG = CTypes.LONG.shape();
  static final Shape FLOAT = CTypes.FLOAT.shape();
  static final Shape DOUBLE = CTypes.DOUBLE.shape();
  static final Shape POINTER = CTypes.SEGMENT.shape();
  static final Shape INT128 = ScalarShape.of("__int128", ScalarShape.Kind.SIGNED, 16);
  static final Shape LONG_DOUBLE = ScalarShape.of("long double", ScalarShape.Kind.FLOATING, 16);

  Shape struct(Object... members) {
    return StructShape.struct("struct s", declare(members), LayoutRules.of(platform));
  }

  Shape union(Object... members) {
    return StructShape.union("union u", declare(members), LayoutRules.of(platform));
  }

  Shape packed(Object... members) {
    return StructShape.struct("struct s", declare(members), new LayoutRules(platform, true, 0, 0));
  }

  Shape aligned(int alignment, Object... members) {
    return StructShape.struct(
        "struct s", declare(members), new LayoutRules(platform, false, 0, alignment));
  }

  Shape bytes(int count) {
    return struct(ArrayShape.of(CHAR, count));
  }

  static MemberDeclaration unnamedBits(int bits) {
    return new MemberDeclaration("unnamed", INT, bits, 0, true);
  }

  private static List<MemberDeclaration> declare(Object... members) {
    List<MemberDeclaration> declared = new ArrayList<>();
    for (Object member : members) {
      declared.add(
          member instanceof Shape shape
              ? MemberDeclaration.of("m" + declared.size(), shape)
              : (MemberDeclaration) member);
    }
    return declared;
  }

  static Shape[] after(int count, Shape repeated, Shape... rest) {
    List<Shape> all = new ArrayList<>(Collections.nCopies(count, repeated));
    all.addAll(List.of(rest));
    return all.toArray(Shape[]::new);
  }

  String downcall(Shape result, Shape... arguments) {
    return print(Abis.of(platform).lower(result, List.of(arguments), OptionalInt.empty(), false));
  }

  String callback(Shape result, Shape... arguments) {
    return print(Abis.of(platform).lower(result, List.of(arguments), OptionalInt.empty(), true));
  }

  String variadic(int named, Shape result, Shape... arguments) {
    return print(Abis.of(platform).lower(result, List.of(arguments), OptionalInt.of(named), false));
  }

  private static String print(Lowering lowering) {
    List<String> slots = new ArrayList<>(lowering.slots().stream().map(Calls::print).toList());
    lowering.firstVariadicSlot().ifPresent(index -> slots.add(index, "..."));
    return slots.stream().collect(joining(" ", "(", ") "))
        + switch (lowering.result()) {
          case Lowering.Nothing _ -> "void";
          case Lowering.CarriedResult r -> print(r.layout());
          case Lowering.PieceResult r -> "+" + r.offset() + ":" + print(r.layout());
          case Lowering.BlockResult r ->
              r.layout().memberLayouts().stream().map(Calls::print).collect(joining(" ", "{", "}"));
          case Lowering.AddressResult _ -> "&result";
        };
  }

  private static String print(Lowering.Slot slot) {
    return switch (slot) {
      case Lowering.Carried s -> s.parameter() + ":" + print(s.layout());
      case Lowering.Piece s -> s.parameter() + "+" + s.offset() + ":" + print(s.layout());
      case Lowering.Block s -> s.parameter() + ":" + print(s.layout());
      case Lowering.Copy s -> "&" + s.parameter();
      case Lowering.ResultAddress _ -> "&result";
      case Lowering.Filler s -> "_" + print(s.layout());
    };
  }

  private static String print(MemoryLayout layout) {
    return layout instanceof ValueLayout value
        ? value.carrier().getName()
        : "bytes[" + layout.byteSize() + "]";
  }
}
