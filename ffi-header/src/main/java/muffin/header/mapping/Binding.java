package muffin.header.mapping;

import java.util.List;
import java.util.Map;
import muffin.header.model.Declaration.FunctionDeclaration;
import muffin.header.model.Declaration.Skipped;
import muffin.header.model.Origin;

/**
 * A generated interface, with an account of it.
 *
 * @param source the text of its file
 * @param weak the functions and variables that the library does not export
 * @param shimmed the functions that the shim must define
 * @param sharedTypes how many types it takes from other bindings
 */
public record Binding(
    String source,
    Map<Item, Integer> counts,
    List<Origin> weak,
    List<Skipped> skipped,
    List<FunctionDeclaration> shimmed,
    long sharedTypes,
    List<String> warnings,
    Suggestions suggestions) {
  public boolean isEmpty() {
    return sharedTypes == 0 && counts.keySet().stream().allMatch(item -> item == Item.TYPEDEFS);
  }

  /** What is counted. */
  public enum Item {
    FUNCTIONS,
    VARIABLES,
    CONSTANTS,
    STRUCTS,
    UNIONS,
    ENUMS,
    HANDLES,
    CALLBACKS,
    /** Java has no aliases, so these are replaced by what they stand for. */
    TYPEDEFS
  }
}
