package muffin.tests.differential;

import muffin.tests.differential.Data.Composite;
import muffin.tests.differential.Data.Member;
import muffin.tests.differential.Data.Row;

/** Writes generated types as C. They need no header, so any target compiles them. */
final class CDeclarations {
  static final String PRELUDE = "enum color { RED, GREEN, BLUE, BLACK };\n";

  private CDeclarations() {}

  static String define(Composite shape) {
    StringBuilder text = new StringBuilder();
    for (Composite composite : shape.withNested()) {
      if (composite.pack() != 0) {
        text.append("#pragma pack(push, ").append(composite.pack()).append(")\n");
      }
      text.append(spell(composite)).append(" {");
      composite.members().forEach(member -> text.append(' ').append(declare(member)));
      text.append(composite.packed() ? " } __attribute__((packed))" : " }")
          .append(aligned(composite.aligned()))
          .append(composite.pack() != 0 ? ";\n#pragma pack(pop)\n" : ";\n");
    }
    return text.toString();
  }

  static String spell(Data data) {
    return switch (data) {
      case Scalar scalar -> scalar.c;
      case Composite composite -> (composite.union() ? "union " : "struct ") + composite.name();
      case Row row -> spell(row.element());
    };
  }

  private static String declare(Member member) {
    StringBuilder text = new StringBuilder(spell(member.type()));
    text.append(member.unnamed() ? "" : " " + member.name());
    for (Data type = member.type(); type instanceof Row row; type = row.element()) {
      text.append('[').append(row.length()).append(']');
    }
    return text
        + (member.isBitfield() ? " : " + member.bits() : "")
        + aligned(member.aligned())
        + ";";
  }

  private static String aligned(int alignment) {
    return alignment == 0 ? "" : " __attribute__((aligned(" + alignment + ")))";
  }
}
