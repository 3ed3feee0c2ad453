package muffin.api.shape;

/** Prints a struct with the offset and size of each member, and its holes. */
final class LayoutTable {
  private LayoutTable() {}

  static String of(StructShape struct) {
    int width = 0;
    for (MemberShape member : struct.members()) {
      width = Math.max(width, Declarations.member(member.declaration()).length());
    }
    StringBuilder table = new StringBuilder(Declarations.head(struct)).append(" {\n");
    long end = 0;
    for (MemberShape member : struct.members()) {
      gap(table, "hole", member.bitOffset() - end);
      String declaration = Declarations.member(member.declaration());
      table.append("  ").append(declaration).repeat(' ', width - declaration.length());
      table.append("  /* offset ").append(member.offset());
      if (member.declaration().isBitfield()) {
        table.append(", bit ").append(member.bitOffset() % Byte.SIZE);
      }
      table.append(", ").append(amount(member.bitSize())).append(" */\n");
      end = Math.max(end, member.bitOffset() + member.bitSize());
    }
    gap(table, "padding", struct.size() * Byte.SIZE - end);
    return table
        + "}"
        + Declarations.attributes(struct.rules())
        + ";  /* size "
        + struct.size()
        + ", alignment "
        + struct.alignment()
        + " */";
  }

  private static void gap(StringBuilder table, String kind, long bits) {
    if (bits > 0) {
      table.append("  /* ").append(kind).append(": ").append(amount(bits)).append(" */\n");
    }
  }

  private static String amount(long bits) {
    long count = bits % Byte.SIZE == 0 ? bits / Byte.SIZE : bits;
    return count + (bits % Byte.SIZE == 0 ? " byte" : " bit") + (count == 1 ? "" : "s");
  }
}
