package muffin.api.shape;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The one place that knows where C puts the members of a struct or union. It counts in bits. */
final class MemberPlacer {
  private static final int BYTE = Byte.SIZE;

  /** Structs that hold each other twice over soon have more members than anything can visit. */
  private static final int MAX_MEMBERS = 100_000;

  private final boolean union;
  private final LayoutRules rules;
  private long end;
  private long alignment = BYTE;

  // Microsoft's bitfields fill a whole unit of their type, and share it only with equal sizes.
  private long unitSize;
  private long unitFree;

  private MemberPlacer(boolean union, LayoutRules rules) {
    this.union = union;
    this.rules = rules;
  }

  static StructShape layOut(
      String name, boolean union, List<MemberDeclaration> members, LayoutRules rules) {
    MemberPlacer placer = new MemberPlacer(union, rules);
    List<MemberShape> placed = new ArrayList<>();
    Set<String> names = new HashSet<>();
    int allowed = MAX_MEMBERS;
    for (MemberDeclaration member : members) {
      allowed = countDown(member.shape(), allowed);
      if (allowed < 0) {
        throw new IllegalArgumentException(
            "it has more than "
                + MAX_MEMBERS
                + " members, counting those of the structs inside it."
                + " Use arrays for members that repeat, or pointers.");
      }
      if (!names.add(member.name())) {
        throw new IllegalArgumentException("two members are named " + member.name());
      }
      if (member.shape() instanceof ArrayShape array
          && array.isFlexible()
          && (union || placed.size() < members.size() - 1)) {
        throw new IllegalArgumentException(
            "the flexible array " + member.name() + " must be the last member of a struct");
      }
      placed.add(new MemberShape(member, placer.place(member)));
      if (placer.end / BYTE > Shapes.MAX_SIZE) {
        throw new IllegalArgumentException(name + " is larger than 2^56 bytes");
      }
    }
    long alignment = Math.max(placer.alignment / BYTE, rules.alignment());
    long size = Shapes.alignUp(placer.end, alignment * BYTE) / BYTE;
    if (size == 0 && placer.microsoft()) {
      size = rules.alignment() >= Integer.BYTES ? alignment : Integer.BYTES;
    }
    return new StructShape(name, union, placed, size, alignment, rules);
  }

  /** Takes a member, and those inside it, from an allowance. An array's element counts once. */
  private static int countDown(Shape shape, int allowed) {
    if (shape instanceof ArrayShape array) {
      return countDown(array.element(), allowed);
    }
    int left = allowed - 1;
    if (shape instanceof StructShape struct) {
      for (int i = 0; i < struct.members().size() && left >= 0; i++) {
        left = countDown(struct.members().get(i).shape(), left);
      }
    }
    return left;
  }

  private boolean microsoft() {
    return rules.platform() == Platform.WINDOWS_X64;
  }

  private long place(MemberDeclaration member) {
    if (member.isBitfield()) {
      return microsoft() ? placeMicrosoftBitfield(member) : placeBitfield(member);
    }
    unitSize = 0;
    return placeWhole(member.shape().size() * BYTE, alignmentOf(member));
  }

  private long placeWhole(long size, long memberAlignment) {
    long offset = union ? 0 : Shapes.alignUp(end, memberAlignment);
    end = Math.max(end, offset + size);
    alignment = Math.max(alignment, memberAlignment);
    return offset;
  }

  private long alignmentOf(MemberDeclaration member) {
    long natural = rules.isPacked() ? 1 : member.shape().alignment();
    if (microsoft()) {
      return Math.max(capped(natural), demanded(member)) * BYTE;
    }
    return capped(Math.max(natural, member.alignment())) * BYTE;
  }

  private long capped(long bytes) {
    return rules.pack() == 0 ? bytes : Math.min(bytes, rules.pack());
  }

  /** The alignment that attributes ask for at any depth, which Microsoft's packing never lowers. */
  private static long demanded(MemberDeclaration member) {
    Shape shape = member.shape();
    while (shape instanceof ArrayShape array) {
      shape = array.element();
    }
    long demanded = member.alignment();
    if (shape instanceof StructShape struct) {
      demanded = Math.max(demanded, struct.rules().alignment() == 0 ? 0 : struct.alignment());
      for (MemberShape inner : struct.members()) {
        if (!inner.declaration().isBitfield()) {
          demanded = Math.max(demanded, demanded(inner.declaration()));
        }
      }
    }
    return demanded;
  }

  private long placeBitfield(MemberDeclaration member) {
    long width = member.bits();
    long unitAlignment = Math.max(member.shape().alignment(), member.alignment());
    long offset;
    if (union) {
      offset = 0;
    } else {
      offset = width == 0 ? Shapes.alignUp(end, unitAlignment * BYTE) : bitfieldOffset(member);
    }
    if (!member.isUnnamed() || rules.platform() == Platform.LINUX_AARCH64) {
      // For a bitfield, #pragma pack wins over the packed attribute; a zero width escapes both.
      long own = rules.pack() == 0 ? alignmentOf(member) : capped(unitAlignment) * BYTE;
      alignment = Math.max(alignment, width == 0 ? unitAlignment * BYTE : own);
    }
    end = Math.max(end, offset + width);
    return offset;
  }

  /**
   * gcc applies a bitfield's {@code aligned} attribute before it keeps the bits within a unit, and
   * clang after. Under {@code #pragma pack}, gcc lowers the attribute and clang drops it.
   */
  private long bitfieldOffset(MemberDeclaration member) {
    if (member.alignment() == 0) {
      return withinUnit(end, member);
    }
    long gcc = withinUnit(Shapes.alignUp(end, capped(member.alignment()) * BYTE), member);
    long clang =
        capped(member.alignment()) < member.alignment()
            ? end
            : Shapes.alignUp(withinUnit(end, member), member.alignment() * BYTE);
    if (gcc != clang
        && rules.platform() != Platform.MACOS_AARCH64
        && rules.platform() != Platform.MACOS_X86_64) {
      throw new IllegalArgumentException(
          "gcc and clang place the aligned bitfield "
              + member.name()
              + " differently: at bit "
              + gcc
              + " and at bit "
              + clang
              + ". Drop its alignment, and put an unnamed bitfield before it that gives the place"
              + " that your compiler does.");
    }
    return clang;
  }

  /** Moves a bitfield on if it would straddle two units of its type, which packing allows. */
  private long withinUnit(long offset, MemberDeclaration member) {
    long unitAlignment = member.shape().alignment() * BYTE;
    boolean straddles = offset % unitAlignment + member.bits() > member.shape().size() * BYTE;
    return straddles && !rules.isPacked() && rules.pack() == 0
        ? Shapes.alignUp(offset, unitAlignment)
        : offset;
  }

  private long placeMicrosoftBitfield(MemberDeclaration member) {
    long width = member.bits();
    long size = member.shape().size() * BYTE;
    if (width == 0 && unitSize == 0) {
      return union ? 0 : end;
    }
    if (width > 0 && !union && size == unitSize && width <= unitFree) {
      unitFree -= width;
      return end - unitFree - width;
    }
    unitSize = width == 0 ? 0 : size;
    unitFree = size - width;
    return union ? placeWhole(size, BYTE) : placeWhole(unitSize, alignmentOf(member));
  }
}
