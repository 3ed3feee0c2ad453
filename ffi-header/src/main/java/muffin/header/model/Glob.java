package muffin.header.model;

import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A user's pattern, in which {@code *} is any text and {@code ?} one character. */
public final class Glob {
  private Glob() {}

  public static boolean hasWildcard(String glob) {
    return glob.contains("*") || glob.contains("?");
  }

  public static String regex(String glob) {
    return Pattern.quote(glob).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
  }

  public static Predicate<String> matcher(String glob) {
    return hasWildcard(glob) ? Pattern.compile(regex(glob)).asMatchPredicate() : glob::equals;
  }
}
