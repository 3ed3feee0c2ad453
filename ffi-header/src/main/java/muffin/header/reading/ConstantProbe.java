package muffin.header.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import muffin.header.clang.Clang;
import muffin.header.clang.ClangType;
import muffin.header.clang.Cursor;
import muffin.header.clang.CursorKind;
import muffin.header.clang.TypeKind;
import muffin.header.clang.Unit;
import muffin.header.model.Declaration;
import muffin.header.model.Declaration.Constant;
import muffin.header.model.Declaration.Skipped;
import muffin.header.model.Origin;
import org.jspecify.annotations.Nullable;

/** Has clang evaluate names, by making each the initial value of a variable after the headers. */
final class ConstantProbe {
  private static final String VALUE = "__muffin_value_";
  private static final String ADDRESS = "__muffin_address_";

  private final Map<String, Cursor> variables = new HashMap<>();
  private final Set<Integer> linesWithErrors = new HashSet<>();
  private final Map<String, Integer> lines = new HashMap<>();

  private ConstantProbe() {}

  /** Parses the headers again, with the probes after them. */
  static Probed parse(Clang clang, String includes, List<String> arguments, List<String> names) {
    ConstantProbe probe = new ConstantProbe();
    StringBuilder source = new StringBuilder(includes);
    int line = (int) includes.lines().count() + 1;
    for (String name : names) {
      probe.lines.put(name, line);
      source.append("__auto_type " + VALUE + name + " = " + name + ";\n");
      source.append("long long " + ADDRESS + name + " = (long long) (" + name + ");\n");
      line += 2;
    }
    Unit unit = clang.parse(source.toString(), arguments);
    unit.errors().forEach(error -> probe.linesWithErrors.add(error.line()));
    List<Cursor> cursors = new ArrayList<>();
    for (Cursor cursor : unit.topLevel()) {
      if (cursor.kind() == CursorKind.VARIABLE
          && (cursor.name().startsWith(VALUE) || cursor.name().startsWith(ADDRESS))) {
        probe.variables.put(cursor.name(), cursor);
      } else {
        cursors.add(cursor);
      }
    }
    return new Probed(unit, cursors, probe);
  }

  /** The second parse, with its top level apart from the probes. */
  record Probed(Unit unit, List<Cursor> topLevel, ConstantProbe probe) {}

  Declaration read(Origin origin, Declaration.Kind kind, TypeReader types) {
    Skipped notConstant = new Skipped(origin, kind, "it is not a constant");
    Cursor variable = variables.get(VALUE + origin.name());
    if (variable == null || linesWithErrors.contains(lines.get(origin.name()))) {
      return notConstant;
    }
    ClangType type = variable.type().canonical();
    if (type.kind() != TypeKind.POINTER) {
      Number value = variable.evaluate();
      return value == null ? notConstant : new Constant(origin, types.read(type, null), value);
    }
    Cursor expression = variable.children().getLast();
    Cursor literal = stringLiteral(expression);
    if (literal != null) {
      return StringLiterals.decode(literal.spelling(), literal.type().element().size())
          .<Declaration>map(text -> new Constant(origin, types.read(type, null), text))
          .orElseGet(() -> new Skipped(origin, kind, "its text is not valid Unicode"));
    }
    Cursor address = variables.get(ADDRESS + origin.name());
    Number value = address == null ? null : address.evaluate();
    return value == null
        ? new Skipped(origin, kind, "it is an address that is known only at run time")
        : new Constant(origin, types.read(expression.type(), null), value);
  }

  private static @Nullable Cursor stringLiteral(Cursor expression) {
    return switch (expression.kind()) {
      case STRING_LITERAL -> expression;
      case IMPLICIT_CAST, PARENTHESES, CAST -> {
        List<Cursor> children = expression.children();
        yield children.isEmpty() ? null : stringLiteral(children.getLast());
      }
      default -> null;
    };
  }
}
