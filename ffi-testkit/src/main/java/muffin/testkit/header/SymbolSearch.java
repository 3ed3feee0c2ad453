package muffin.testkit.header;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muffin.core.spec.SymbolSpec;
import muffin.testkit.compiler.Answers;
import muffin.testkit.compiler.HeaderCompiler;
import muffin.testkit.compiler.HeaderType;
import muffin.testkit.compiler.Question;

/** Finds the declaration behind each entry of a binding, through macros and asm labels. */
final class SymbolSearch {
  // glibc gives the scanf and strtol families a second symbol each, of the same signature.
  private static final Pattern STANDARD_VARIANT = Pattern.compile("^__isoc\\d+_");

  private static final String SHIM = "muffin_shim_";

  /** The symbol is empty for what is static. */
  record Declaration(String name, HeaderType type, String symbol) {
    /** Whether it is the implementation's own alias of a symbol, with types for its own use. */
    boolean isPrivateAlias(SymbolSpec entry) {
      return name.startsWith("__") && !name.equals(entry.symbol()) && !name.equals(entry.name());
    }

    boolean linksAs(String wanted) {
      return symbol.equals(wanted)
          || STANDARD_VARIANT.matcher(symbol).replaceFirst("").equals(wanted);
    }
  }

  private record Name(String text, boolean expandsMacros) {
    Question ask(Question.Kind kind) {
      return new Question(kind, text, expandsMacros);
    }
  }

  private final HeaderCompiler compiler;
  private final IdentityHashMap<SymbolSpec, Declaration> found = new IdentityHashMap<>();
  private final List<SymbolSpec> open;

  SymbolSearch(HeaderCompiler compiler, List<SymbolSpec> entries) {
    this.compiler = compiler;
    this.open = new ArrayList<>(entries);
    search(entry -> List.of(new Name(declaredName(entry), false)), true);
    search(entry -> List.of(new Name(entry.symbol(), true)), true);
    // A Java name is a guess: it counts only if it leads to the symbol.
    search(entry -> List.of(new Name(entry.name(), false)), false);
    if (!open.isEmpty()) {
      Map<String, List<String>> labels = compiler.asmLabels();
      search(
          entry ->
              labels.getOrDefault(entry.symbol(), List.of()).stream()
                  .map(word -> new Name(word, false))
                  .toList(),
          false);
    }
  }

  /** Tells whether this is the header tool's wrapper of an inline function. */
  static boolean isShimmed(SymbolSpec entry) {
    return entry.symbol().startsWith(SHIM);
  }

  /** Tells whether this is its wrapper of a macro, which has no type to compare. */
  static boolean isMacro(SymbolSpec entry) {
    return entry.symbol().startsWith("muffin_macro_");
  }

  private static String declaredName(SymbolSpec entry) {
    return entry.symbol().substring(isShimmed(entry) ? SHIM.length() : 0);
  }

  Optional<Declaration> declarationOf(SymbolSpec entry) {
    return Optional.ofNullable(found.get(entry));
  }

  private void search(Function<SymbolSpec, List<Name>> candidates, boolean keepsOtherSymbol) {
    Answers answers =
        compiler.ask(
            open.stream()
                .flatMap(entry -> candidates.apply(entry).stream())
                .filter(name -> Question.isIdentifier(name.text()))
                .flatMap(
                    name -> Stream.of(name.ask(Question.Kind.TYPE), name.ask(Question.Kind.SYMBOL)))
                .toList());
    open.removeIf(entry -> {
      for (Name name : candidates.apply(entry)) {
        Optional<Declaration> declaration =
            answers
                .type(name.ask(Question.Kind.TYPE))
                .flatMap(type ->
                    answers
                        .symbol(name.ask(Question.Kind.SYMBOL))
                        .map(symbol -> new Declaration(name.text(), type, symbol)));
        if (declaration.isPresent() && declaration.get().linksAs(entry.symbol())) {
          found.put(entry, declaration.get());
          return true;
        }
        if (declaration.isPresent() && keepsOtherSymbol) {
          found.putIfAbsent(entry, declaration.get());
        }
      }
      return false;
    });
  }
}
