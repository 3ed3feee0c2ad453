package muffin.header.reading;

import java.util.List;
import java.util.Optional;
import muffin.header.clang.ClangType;
import muffin.header.clang.Cursor;
import muffin.header.clang.TypeKind;
import muffin.header.model.Declaration;
import muffin.header.model.Declaration.Constant;
import muffin.header.model.Declaration.Skipped;
import muffin.header.model.Origin;
import org.jspecify.annotations.Nullable;

/** Has clang evaluate and expand names, by making each the initial value of a variable. */
final class ConstantProbe {
  private static final String VALUE = "value_";
  private static final String ADDRESS = "address_";
  private static final String EXPANSION = "expansion_";

  private final Probes probes;

  ConstantProbe(Probes probes) {
    this.probes = probes;
  }

  void askValue(String name) {
    probes.ask(VALUE + name, "__auto_type", " = " + name);
    probes.ask(ADDRESS + name, "long long", " = (long long) (" + name + ")");
  }

  void askExpansion(String name) {
    probes.askExpansion(EXPANSION + name, name);
  }

  /** Returns the text that the preprocessor makes of a name, or "" if that was not asked. */
  String expansion(String name) {
    return probes
        .answer(EXPANSION + name)
        .map(variable -> stringLiteral(variable.children().getLast()))
        .flatMap(literal -> StringLiterals.decode(literal.spelling(), 1))
        .orElse("");
  }

  /** Returns the type of a macro that is a struct or union. */
  Optional<ClangType> aggregateType(String name) {
    return probes
        .answer(VALUE + name)
        .map(variable -> variable.type().canonical())
        .filter(type -> type.kind() == TypeKind.RECORD);
  }

  Declaration read(Origin origin, Declaration.Kind kind, TypeReader types) {
    Skipped notConstant = new Skipped(origin, kind, "it is not a constant");
    Cursor variable = probes.answer(VALUE + origin.name()).orElse(null);
    if (variable == null) {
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
    Number value = probes.answer(ADDRESS + origin.name()).map(Cursor::evaluate).orElse(null);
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
