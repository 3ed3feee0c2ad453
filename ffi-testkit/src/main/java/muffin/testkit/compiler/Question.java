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
          case SYMBOL ->
              "__attribute__((section(\"muffin\"))) void *"
                  + variable
                  + " = (void *)&("
                  + text
                  + ");\n";
          // The product is an error for all that is no number.
          case NUMBER ->
              "__attribute__((section(\"muffin\"))) long long "
                  + variable
                  + " = ("
                  + text
                  + ") * 1;\n";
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
