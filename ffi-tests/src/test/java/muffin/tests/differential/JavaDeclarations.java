package muffin.tests.differential;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import muffin.tests.differential.Data.Composite;
import muffin.tests.differential.Data.Member;
import muffin.tests.differential.Data.Row;

/** Writes generated types as a user would: annotated records and sealed interfaces. */
final class JavaDeclarations {
  static final String PRELUDE =
      """
      import java.lang.foreign.MemorySegment;
      import java.math.BigInteger;
      import muffin.api.annotation.*;
      import muffin.core.TypeOf;
      import muffin.tests.differential.Scalar.Color;
      import muffin.types.std.*;
      """;

  private JavaDeclarations() {}

  static String define(Composite shape) {
    StringBuilder text = new StringBuilder();
    for (Composite composite : shape.withNested()) {
      text.append(composite.packed() ? "@Packed " : "")
          .append(composite.pack() == 0 ? "" : "@Packed(" + composite.pack() + ") ")
          .append(aligned(composite.aligned()))
          .append(composite.union() ? union(composite) : struct(composite));
    }
    return text.toString();
  }

  private static String struct(Composite struct) {
    return struct.members().stream()
        .map(JavaDeclarations::declare)
        .collect(joining(", ", "record " + struct.name() + "(", ") {}\n"));
  }

  private static String union(Composite union) {
    return union.members().stream()
        .map(
            m -> "  record %s(%s) implements %s {}\n".formatted(m.name(), declare(m), union.name()))
        .collect(joining("", "sealed interface " + union.name() + " {\n", "}\n"));
  }

  static String spell(Data data) {
    return switch (data) {
      case Scalar scalar -> scalar.java;
      case Composite c -> c.union() ? "Union<" + c.name() + ">" : c.name();
      case Row row -> spell(row.element()) + "[]";
    };
  }

  private static String declare(Member member) {
    List<String> lengths = new ArrayList<>();
    for (Data type = member.type(); type instanceof Row row; type = row.element()) {
      lengths.add(Integer.toString(row.length()));
    }
    return (member.unnamed() ? "@Unnamed " : "")
        + (member.isBitfield() ? "@Bits(" + member.bits() + ") " : "")
        + aligned(member.aligned())
        + (lengths.isEmpty() ? "" : "@Length({" + String.join(", ", lengths) + "}) ")
        + spell(member.unnamed() && member.type() == Scalar.ENUM ? Scalar.UINT : member.type())
        + " "
        + member.name();
  }

  private static String aligned(int alignment) {
    return alignment == 0 ? "" : "@Aligned(" + alignment + ") ";
  }
}
