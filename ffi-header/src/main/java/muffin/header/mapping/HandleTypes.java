package muffin.header.mapping;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import muffin.header.hints.Hint;
import muffin.header.hints.Hints;
import muffin.header.hints.Word;
import muffin.header.model.DataType;
import muffin.header.model.DataType.StructType;
import muffin.header.model.DataType.Typedef;
import muffin.header.model.DataType.VoidType;
import muffin.header.model.Declaration;
import muffin.header.model.Declaration.FunctionDeclaration;
import muffin.header.model.Header;

/** Knows which incomplete types are {@code Handle}s, and which functions free what. */
final class HandleTypes {
  private final Header header;
  private final Layouts layouts;
  private final SharedTypes shared;
  private final Hints hints;
  private final Predicate<String> isExported;
  private final Map<String, String> symbols = new HashMap<>();
  private final Map<List<String>, Optional<String>> deallocators = new HashMap<>();

  HandleTypes(
      Header header,
      Layouts layouts,
      SharedTypes shared,
      Hints hints,
      Predicate<String> isExported) {
    this.header = header;
    this.layouts = layouts;
    this.shared = shared;
    this.hints = hints;
    this.isExported = isExported;
    for (Declaration declaration : header.declarations()) {
      if (declaration instanceof FunctionDeclaration function
          && (function.isInShim() || isExported.test(function.symbol()))) {
        symbols.put(function.origin().name(), function.symbol());
      }
    }
  }

  /** Tells whether a pointer to this type is a {@code Handle}. */
  boolean isHandle(DataType target) {
    return hinted(target).isPresent()
        || other(target).filter(UsedBindings.Type::isHandle).isPresent();
  }

  /** Returns the symbol that frees the handles of this type, if its hint names one. */
  Optional<String> deallocator(DataType target) {
    return hinted(target).filter(symbol -> !symbol.isEmpty());
  }

  /** Tells whether some hint frees the handles of this type with that symbol. */
  boolean isFreedBy(DataType target, String symbol) {
    return isHandle(target)
        && (deallocator(target).equals(Optional.of(symbol))
            || hints.values(Word.FREE).stream().anyMatch(name -> symbol.equals(symbols.get(name))));
  }

  /** Returns the symbol of the function that a hint's {@code free} names. */
  String freeSymbol(Hint hint) {
    String name = hint.value(Word.FREE);
    return symbol(name).orElseThrow(() -> hint.error("the library exports no function " + name));
  }

  private Optional<String> symbol(String name) {
    return Optional.ofNullable(symbols.get(name)).or(() -> Optional.of(name).filter(isExported));
  }

  /** Returns the deallocator, or "" for none, if a hint makes the type a handle. */
  private Optional<String> hinted(DataType target) {
    List<String> names = names(target);
    return deallocators.computeIfAbsent(
        names,
        _ ->
            Stream.of(Word.HANDLE, Word.FREE)
                    .allMatch(word -> hints.find(names, List.of(), word).isEmpty())
                ? Optional.empty()
                : hints.apply(
                    names,
                    hint ->
                        hint.isEmpty()
                            ? Optional.empty()
                            : Optional.of(check(target, names, hint))));
  }

  private String check(DataType target, List<String> names, Hint hint) {
    hint.allowOnly("an incomplete type", Word.HANDLE, Word.FREE);
    if (!hint.has(Word.HANDLE)) {
      throw hint.error("free applies to a type only beside handle");
    }
    if (target.resolved() instanceof StructType struct && !layouts.isOpaque(struct)) {
      throw hint.error(
          "the header defines its members, and only an incomplete type can be a handle");
    }
    other(target)
        .filter(type -> !type.isHandle())
        .ifPresent(type -> {
          throw hint.error(
              "it is "
                  + type.name()
                  + ", which is no handle. Give the hint when you generate that.");
        });
    if (!hint.has(Word.FREE)) {
      return "";
    }
    String pattern = hint.value(Word.FREE);
    return pattern.contains("*")
        ? names.stream()
            .map(name -> symbols.get(pattern.replace("*", name)))
            .filter(Objects::nonNull)
            .findFirst()
            .or(() -> Optional.of("").filter(_ -> hint.isFromGlob()))
            .orElseThrow(
                () -> hint.error("there is no function " + pattern.replace("*", names.getFirst())))
        : freeSymbol(hint);
  }

  private Optional<UsedBindings.Type> other(DataType target) {
    return switch (target.resolved()) {
      case StructType struct -> shared.of(struct);
      case VoidType none when target instanceof Typedef typedef ->
          shared.of(none, typedef.origin());
      default -> Optional.empty();
    };
  }

  private List<String> names(DataType target) {
    return switch (target.resolved()) {
      case StructType struct -> header.structs().get(struct.index()).names();
      case VoidType _ when target instanceof Typedef typedef && TypeMapper.hidesAType(typedef) ->
          List.of(typedef.origin().name());
      default -> List.of();
    };
  }
}
