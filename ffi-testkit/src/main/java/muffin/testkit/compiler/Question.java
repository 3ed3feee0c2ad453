package muffin.testkit.compiler;

import java.util.regex.Pattern;

/**
 * One thing to ask the compiler.
 *
 * @param text C source that the caller has checked or that the compiler itself gave
 * @param expandsMacros whether macros apply to the text
 */
public record Question(Kind kind, String text, boolean expandsMacros) {
  private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]*");

  /**
   * An answer lies in a section of its own, where even a zero has bytes. What is imported from a
   * DLL has no constant address, so the attribute is dropped.
   */
  static final String PRELUDE =
      """
      #ifdef __MACH__
      #define MUFFIN_ANSWER __attribute__((section("__DATA,muffin")))
      #else
      #define MUFFIN_ANSWER __attribute__((section("muffin")))
      #endif
      #ifdef _WIN32
      #define dllimport
      #define __dllimport__
      #endif
      """;

  /** What the answer is. */
  public enum Kind {
    /** The type of a name, or the type that it names. */
    TYPE,
    /** The symbol that the linker looks for. */
    SYMBOL,
    /** The value of a constant expression. */
    NUMBER
  }

  public static boolean isIdentifier(String text) {
    return IDENTIFIER.matcher(text).matches();
  }

  /** C that defines a variable which holds the answer. */
  String source(String variable) {
    String definition =
        switch (kind) {
          case TYPE -> "__typeof__(" + text + ") *" + variable + " = 0;\n";
          case SYMBOL -> "MUFFIN_ANSWER void *" + variable + " = (void *)&(" + text + ");\n";
          // The product is an error for all that is no number.
          case NUMBER -> "MUFFIN_ANSWER long long " + variable + " = (" + text + ") * 1;\n";
        };
    if (expandsMacros) {
      return definition;
    }
    StringBuilder before = new StringBuilder();
    StringBuilder after = new StringBuilder();
    IDENTIFIER
        .matcher(text)
        .results()
        .map(name -> name.group())
        .distinct()
        .forEach(name -> {
          before.append("#pragma push_macro(\"" + name + "\")\n#undef " + name + "\n");
          after.append("#pragma pop_macro(\"" + name + "\")\n");
        });
    return before + definition + after;
  }
}
