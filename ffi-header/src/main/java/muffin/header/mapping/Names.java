package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;

/**
 * The names of one Java scope. A C name that Java refuses, or that is taken, gains an underscore.
 */
final class Names {
  private static final Pattern ILLEGAL = Pattern.compile("[^\\p{L}\\p{Nd}_]");
  private static final Set<String> OBJECT_METHODS =
      Set.of(
          "clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait");
  private static final Set<String> NOT_TYPES =
      Set.of("permits", "record", "sealed", "var", "yield");

  // A variable hides a type or package of its name, and generated expressions begin with these.
  private static final Set<String> USED_IN_EXPRESSIONS =
      Set.of(
          "Double",
          "Float",
          "FunctionPointers",
          "Library",
          "MemorySegment",
          "MethodHandles",
          "OpenEnum",
          "Path",
          "TypeRegistry",
          "java",
          "muffin");

  private final Set<String> taken = new HashSet<>();
  private final Set<String> promised = new HashSet<>();

  private Names() {}

  static Names ofTypes(ClassName binding) {
    return new Names()
        .without(NOT_TYPES)
        .without(Set.of("java", "muffin"))
        .without(outerNames(binding));
  }

  static Names ofConstants(ClassName binding) {
    return new Names().without(USED_IN_EXPRESSIONS).without(outerNames(binding));
  }

  static Names ofMethods() {
    return new Names().without(OBJECT_METHODS);
  }

  static Names ofParameters() {
    return new Names();
  }

  private static List<String> outerNames(ClassName binding) {
    return List.of(binding.simpleName(), binding.packageName().replaceFirst("\\..*", ""));
  }

  /** Tells whether a name can be that of a class. */
  static boolean isTypeName(String name) {
    return SourceVersion.isName(name) && name.equals(legal(name)) && !NOT_TYPES.contains(name);
  }

  Names without(Collection<String> names) {
    taken.addAll(names);
    return this;
  }

  /** Keeps these C names for their owners, so that no renamed or made-up name takes one first. */
  Names promising(Collection<String> names) {
    promised.addAll(names);
    return this;
  }

  /** Takes the name for something that C calls so. */
  String take(String cName) {
    return isFree(cName) && cName.equals(legal(cName)) && taken.add(cName) ? cName : invent(cName);
  }

  /** Takes a name like this one that is no C name. */
  String invent(String suggestion) {
    String name = legal(suggestion);
    while (!isFree(name) || promised.contains(name)) {
      name += "_";
    }
    taken.add(name);
    return name;
  }

  private boolean isFree(String name) {
    return SourceVersion.isName(name) && !taken.contains(name);
  }

  private static String legal(String name) {
    String letters = ILLEGAL.matcher(name).replaceAll("_");
    return SourceVersion.isIdentifier(letters) ? letters : "_" + letters;
  }
}
