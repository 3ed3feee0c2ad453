package muffin.core.spec;

import java.util.List;

/**
 * What to bind in a library. An annotated interface is read into this same model.
 *
 * @param name what messages call it
 * @param entries its functions, constants and variables
 */
public record LibrarySpec(String name, List<SymbolSpec> entries) {

  /** Copies the list. */
  public LibrarySpec {
    entries = List.copyOf(entries);
  }

  /**
   * {@return a description of these entries}
   *
   * @param name what messages call it
   * @param entries its functions, constants and variables
   */
  public static LibrarySpec of(String name, SymbolSpec... entries) {
    return new LibrarySpec(name, List.of(entries));
  }
}
