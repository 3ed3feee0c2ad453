package muffin.testkit.header;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.StructShape;
import muffin.core.spec.LibrarySpec;
import muffin.core.spec.SymbolSpec;
import muffin.testkit.compiler.HeaderCompiler;
import muffin.testkit.compiler.HeaderType;
import muffin.testkit.compiler.HeaderType.Kind;
import muffin.testkit.compiler.Question;

/** One comparison of a type, or of a whole binding, with the headers. */
public final class HeaderComparison {
  private final HeaderCompiler compiler;
  private final Findings findings;
  private final TypeComparison types;

  /** Pinned gives the C type of records that are passed as a pointer to some other struct. */
  public HeaderComparison(
      HeaderCompiler compiler, Set<String> ignored, Map<Class<?>, String> pinned) {
    this.compiler = compiler;
    this.findings = new Findings(ignored);
    Map<Class<?>, HeaderType> declared = new HashMap<>();
    pinned.forEach((record, name) ->
        find(record.getSimpleName(), name).ifPresent(type -> declared.put(record, type)));
    this.types = new TypeComparison(findings, declared);
  }

  /** One that explains says what sets the two types apart, beside their names. */
  public List<String> mismatches(CType<?> type, String cName, boolean explains) {
    String place = type.javaType().getSimpleName();
    find(place, cName)
        .ifPresent(c -> {
          if (!types.fits(place, JavaSide.of(type), c)) {
            findings.differ(
                place,
                JavaSide.of(type),
                explains ? c + "; " + Difference.between(type.shape(), c) : c);
          }
          if (!(type.shape() instanceof StructShape && c.hasMembers()) && type.size() == c.size()) {
            findings.expectAlignment(place, type.alignment(), c);
          }
        });
    return finish();
  }

  public List<String> mismatches(LibrarySpec library) {
    String prefix = library.name() + ".";
    List<SymbolSpec> entries =
        library.entries().stream()
            .filter(
                entry -> !findings.ignores(prefix + entry.name()) && !SymbolSearch.isMacro(entry))
            .toList();
    SymbolSearch search = new SymbolSearch(compiler, entries);
    for (SymbolSpec entry : entries) {
      String place = prefix + entry.name();
      Optional<SymbolSearch.Declaration> declaration = search.declarationOf(entry);
      if (declaration.isPresent()) {
        compare(place, entry, declaration.get());
      } else if (!entry.isWeak()) {
        findings.add(
            place,
            "C declares no function or variable "
                + entry.symbol()
                + ". Check the name, the headers and the defines.");
      }
    }
    return finish();
  }

  private void compare(String place, SymbolSpec entry, SymbolSearch.Declaration declaration) {
    HeaderType c = declaration.type();
    boolean isLinked = !SymbolSearch.isShimmed(entry);
    if (isLinked && declaration.symbol().isEmpty()) {
      findings.add(place, "C declares " + entry.symbol() + " static, so no library exports it");
    } else if (isLinked && !declaration.linksAs(entry.symbol())) {
      findings.differ(
          place,
          "the symbol " + entry.symbol(),
          declaration.symbol() + ". Add @Symbol(\"" + declaration.symbol() + "\").");
    }
    switch (entry.kind()) {
      case SymbolSpec.Callable(CFunction function) when c.is(Kind.FUNCTION) ->
          (declaration.isPrivateAlias(entry) ? types.shallow() : types)
              .compareFunction(place, function.shape(), Optional.of(function), c);
      case SymbolSpec.Callable _ ->
          findings.differ(place, "a function", "a variable of type " + c + ". Mark it @Global.");
      case SymbolSpec.Variable variable -> compareVariable(place, variable, c);
      case SymbolSpec.Custom _ -> {} // It has no type; the symbol is all that can differ.
    }
  }

  private void compareVariable(String place, SymbolSpec.Variable variable, HeaderType c) {
    JavaSide java = JavaSide.of(variable.type());
    if (variable.access() == SymbolSpec.Access.ADDRESS) {
      // A pointer to an array of rows may also be one to its first row.
      boolean toRow =
          c.is(Kind.ARRAY)
              && c.target().is(Kind.ARRAY)
              && java.target().shape().size() == c.target().size();
      if (!types.pointsTo(place, java, toRow ? c.target() : c, false)) {
        findings.differ(place, java, "the address of " + c);
      }
    } else if (c.is(Kind.ARRAY) && java.shape() instanceof ArrayShape) {
      if (!types.targetFits(place, java, c)) {
        findings.differ(place, java, c);
      }
    } else {
      types.compare(place, java, c);
    }
    if (variable.access() == SymbolSpec.Access.WRITE && c.isConst()) {
      findings.differ(place, "a setter", "a const variable");
    }
  }

  private Optional<HeaderType> find(String place, String cName) {
    Question question = new Question(Question.Kind.TYPE, cName, true);
    Optional<HeaderType> type =
        compiler.ask(List.of(question)).type(question).filter(c -> !c.isIncomplete());
    if (type.isEmpty()) {
      findings.add(
          place, "C defines no type " + cName + ". Check the name, the headers and the defines.");
    }
    return type;
  }

  private List<String> finish() {
    types.finish();
    return findings.settle(compiler);
  }
}
