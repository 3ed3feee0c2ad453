package muffin.core.abi;

import java.util.ArrayList;
import java.util.List;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;

/**
 * System V's classes for the two halves of an aggregate. The psABI leaves corners open, and gcc and
 * clang fill them differently, so an aggregate is classified both ways and refused if they differ.
 */
record Eightbytes(Kind low, Kind high) {
  enum Kind {
    NONE,
    INTEGER,
    SSE,
    X87,
    X87_UPPER,
    MEMORY;

    Kind merge(Kind other) {
      if (this == other || other == NONE) {
        return this;
      }
      if (this == NONE) {
        return other;
      }
      boolean integer = this == INTEGER || other == INTEGER;
      return integer && this != MEMORY && other != MEMORY ? INTEGER : MEMORY;
    }
  }

  private enum Compiler {
    GCC,
    CLANG
  }

  static final int MAX_SIZE = 16;
  private static final Eightbytes NOTHING = new Eightbytes(Kind.NONE, Kind.NONE);
  private static final Eightbytes IN_MEMORY = new Eightbytes(Kind.MEMORY, Kind.MEMORY);

  static Eightbytes of(Shape shape) {
    if (shape.size() > MAX_SIZE) {
      return IN_MEMORY;
    }
    Eightbytes gcc = classify(shape, 0, Compiler.GCC);
    Eightbytes clang = classify(shape, 0, Compiler.CLANG);
    if (gcc.low != clang.low || gcc.high != clang.high) {
      throw Aggregates.disputed(
          shape,
          Aggregates.isFlexible(shape)
              ? "it ends in a flexible array"
              : gcc.low == Kind.MEMORY || clang.low == Kind.MEMORY
                  ? "only one of them finds a member misaligned"
                  : "only gcc counts an unnamed bitfield or an empty array as data");
    }
    if ((clang.low == Kind.SSE && ClangUnions.dropsData(shape, 0))
        || (clang.high == Kind.SSE && ClangUnions.dropsData(shape, Long.BYTES))) {
      throw Aggregates.disputed(
          shape, "clang drops a float that only some members of a union have");
    }
    return gcc;
  }

  /** Whether it is a {@code long double} and no more. */
  boolean isX87() {
    return low == Kind.X87;
  }

  /** Whether, as an argument, it never goes in registers. */
  boolean isInMemory() {
    return low == Kind.MEMORY || isX87();
  }

  /** What goes in registers. A half that is all padding takes none. */
  List<Part> parts(long size) {
    List<Part> parts = new ArrayList<>(2);
    if (low != Kind.NONE) {
      parts.add(new Part(0, Carriers.piece(size, low == Kind.SSE)));
    }
    if (high != Kind.NONE) {
      parts.add(new Part(Long.BYTES, Carriers.piece(size - Long.BYTES, high == Kind.SSE)));
    }
    return parts;
  }

  private static Eightbytes classify(Shape shape, long offset, Compiler compiler) {
    if (shape instanceof StructShape struct) {
      return struct(struct, offset, compiler).settled();
    }
    if (shape instanceof ArrayShape array) {
      return (compiler == Compiler.GCC ? gccArray(array, offset) : clangArray(array, offset))
          .settled();
    }
    if (compiler == Compiler.GCC && offset % shape.size() != 0) {
      return IN_MEMORY;
    }
    if (!Carriers.isFloating(shape)) {
      return covering(offset * Byte.SIZE, shape.size() * Byte.SIZE, Kind.INTEGER);
    }
    return shape.size() > Long.BYTES
        ? new Eightbytes(Kind.X87, Kind.X87_UPPER)
        : covering(offset * Byte.SIZE, shape.size() * Byte.SIZE, Kind.SSE);
  }

  private static Eightbytes struct(StructShape struct, long offset, Compiler compiler) {
    Eightbytes classes = NOTHING;
    for (MemberShape member : struct.members()) {
      classes =
          classes.merge(
              compiler == Compiler.GCC
                  ? gccMember(struct, member, offset)
                  : clangMember(member, offset));
    }
    return classes;
  }

  private static Eightbytes gccMember(StructShape owner, MemberShape member, long offset) {
    if (!member.declaration().isBitfield()) {
      return classify(member.shape(), offset + member.offset(), Compiler.GCC);
    }
    long start = offset * Byte.SIZE + member.bitOffset();
    long width = member.bitSize();
    // In a union, or where it could be a whole member, a bitfield is the least integer around it.
    long whole = width <= Byte.SIZE ? Byte.SIZE : Long.highestOneBit(width - 1) * 2;
    if (owner.isUnion()
        || (width == whole && member.bitOffset() % whole == 0 && !owner.rules().isPacked())) {
      return start % whole == 0 ? covering(start, whole, Kind.INTEGER) : IN_MEMORY;
    }
    return covering(start, width, Kind.INTEGER);
  }

  private static Eightbytes clangMember(MemberShape member, long offset) {
    if (Aggregates.isUnnamedBitfield(member)) {
      return NOTHING;
    }
    if (member.declaration().isBitfield()) {
      return covering(offset * Byte.SIZE + member.bitOffset(), member.bitSize(), Kind.INTEGER);
    }
    long start = offset + member.offset();
    return start % member.shape().alignment() != 0 || Aggregates.isFlexible(member.shape())
        ? IN_MEMORY
        : classify(member.shape(), start, Compiler.CLANG);
  }

  /** gcc looks at the first element alone, even if there is none, and repeats what it finds. */
  private static Eightbytes gccArray(ArrayShape array, long offset) {
    long end = offset + array.size();
    if (array.isFlexible() || (array.size() == 0 && offset % Long.BYTES == 0)) {
      return NOTHING;
    }
    Eightbytes first = classify(array.element(), offset, Compiler.GCC);
    if (first.low == Kind.MEMORY || offset >= Long.BYTES) {
      return first;
    }
    if (end <= Long.BYTES) {
      return new Eightbytes(first.low, Kind.NONE);
    }
    return offset + array.element().size() > Long.BYTES
        ? first
        : new Eightbytes(first.low, first.low);
  }

  private static Eightbytes clangArray(ArrayShape array, long offset) {
    Eightbytes classes = NOTHING;
    for (long at = 0; at < array.size(); at += array.element().size()) {
      classes = classes.merge(classify(array.element(), offset + at, Compiler.CLANG));
    }
    return classes;
  }

  private static Eightbytes covering(long firstBit, long bits, Kind kind) {
    if (bits == 0) {
      return NOTHING;
    }
    return new Eightbytes(
        firstBit < Long.SIZE ? kind : Kind.NONE, firstBit + bits > Long.SIZE ? kind : Kind.NONE);
  }

  private Eightbytes merge(Eightbytes other) {
    return new Eightbytes(low.merge(other.low), high.merge(other.high));
  }

  /** Memory for one half, or half of a {@code long double}, means memory for all. */
  private Eightbytes settled() {
    return low == Kind.MEMORY || high == Kind.MEMORY || (high == Kind.X87_UPPER && !isX87())
        ? IN_MEMORY
        : this;
  }
}
