package muffin.header.reading;

import java.util.List;

/** Which of the declarations that clang sees are wanted. */
public record Selection(
    Filter includedNames, Filter excludedNames, Filter includedFiles, Filter excludedFiles) {

  boolean takes(String name) {
    boolean excluded = excludedNames.matches(name);
    return (includedNames.isEmpty() || includedNames.matches(name)) && !excluded;
  }

  /** Tells whether the name is the C library's or the compiler's own, and was not asked for. */
  boolean isReserved(String name) {
    return name.startsWith("__") && includedNames.isEmpty();
  }

  void checkAllMatched() {
    List.of(includedNames, excludedNames, includedFiles, excludedFiles)
        .forEach(Filter::checkAllMatched);
  }
}
