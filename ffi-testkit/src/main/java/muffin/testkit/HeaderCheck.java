package muffin.testkit;

import java.io.File;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muffin.api.CType;
import muffin.core.TypeRegistry;
import muffin.core.spec.LibrarySpec;
import muffin.testkit.compiler.HeaderCompiler;
import muffin.testkit.compiler.Question;
import muffin.testkit.header.HeaderComparison;

/**
 * Has the C compiler confirm that Java declarations are true to a header.
 *
 * <p>It compares sizes, alignments, offsets, bit positions, the types of members, the values of
 * enums and flags whose names C knows, variables, and the symbols and signatures of functions and
 * callbacks. It follows every pointer to the struct that C's own signature names. Integers of equal
 * width match whatever their sign, unless Java's type is wider, and {@code void *} matches any
 * pointer.
 *
 * <p>A check is immutable. It needs gcc or clang, and no test framework. It compiles the headers,
 * but links and runs nothing.
 */
public final class HeaderCheck {
  private static final Pattern HEADER = Pattern.compile("[^<>\"\\\\?\\p{Cntrl}]+");
  private static final Pattern TYPE_NAME =
      Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$ ]*[* ]*(\\[\\d+\\])*");

  private final List<String> headers;
  private final List<String> compiler;
  private final List<String> options;
  private final Set<String> ignored;
  private final Map<Class<?>, String> pinned;
  private final TypeRegistry registry;

  private HeaderCheck(
      List<String> headers,
      List<String> compiler,
      List<String> options,
      Set<String> ignored,
      Map<Class<?>, String> pinned,
      TypeRegistry registry) {
    this.headers = headers;
    this.compiler = compiler;
    this.options = options;
    this.ignored = ignored;
    this.pinned = pinned;
    this.registry = registry;
  }

  /**
   * {@return a check against these headers, with the first of {@code cc}, {@code gcc} and {@code
   * clang} on the path}
   *
   * @param headers each as it stands in {@code #include <...>}, or an absolute path; included in
   *     this order
   * @throws IllegalArgumentException if a name could not stand there
   */
  public static HeaderCheck including(String... headers) {
    List<String> names =
        Stream.of(headers).map(name -> name.replace(File.separatorChar, '/')).toList();
    for (String header : names) {
      require(HEADER.matcher(header).matches(), header, "the name of a header, such as sys/stat.h");
    }
    return new HeaderCheck(
        names,
        List.of(HeaderCompiler.defaultProgram()),
        List.of(),
        Set.of(),
        Map.of(),
        TypeRegistry.standard());
  }

  /**
   * {@return a check that also looks for headers in a folder, as {@code -I} says}
   *
   * @param folder the folder
   */
  public HeaderCheck withIncludeFolder(Path folder) {
    return withOption("-I" + folder.toAbsolutePath());
  }

  /**
   * {@return a check with a macro defined as 1}
   *
   * @param name the macro, such as {@code _GNU_SOURCE}
   * @throws IllegalArgumentException if it is no identifier
   */
  public HeaderCheck withDefine(String name) {
    return withDefine(name, "1");
  }

  /**
   * {@return a check with a macro defined, as {@code -D} says}
   *
   * @param name the macro
   * @param value what it stands for
   * @throws IllegalArgumentException if the name is no identifier, or the value is not one line
   */
  public HeaderCheck withDefine(String name, String value) {
    require(Question.isIdentifier(name), name, "the name of a macro");
    require(
        value.chars().noneMatch(Character::isISOControl) && !value.endsWith("\\"),
        value,
        "one line of C");
    return withOption("-D" + name + "=" + value);
  }

  /**
   * {@return a check that runs another compiler} For a cross compiler, also give a registry
   * {@linkplain TypeRegistry#on on its platform}.
   *
   * @param program gcc or clang, by name or path
   * @param options each is one argument, and no shell sees it
   */
  public HeaderCheck withCompiler(String program, String... options) {
    List<String> command = Stream.concat(Stream.of(program), Stream.of(options)).toList();
    return new HeaderCheck(headers, command, this.options, ignored, pinned, registry);
  }

  /**
   * {@return a check that resolves Java types in another registry}
   *
   * @param registry the one that the program binds with
   */
  public HeaderCheck withRegistry(TypeRegistry registry) {
    return new HeaderCheck(headers, compiler, options, ignored, pinned, registry);
  }

  /**
   * {@return a check that reaches types in a package that is not open to Muffin}
   *
   * @param lookup {@code MethodHandles.lookup()}, called in their module
   */
  public HeaderCheck withLookup(MethodHandles.Lookup lookup) {
    return withRegistry(registry.with(lookup));
  }

  /**
   * {@return a check that leaves some places out}
   *
   * @param places each as a mismatch names it: a member ({@code Stat.st_size}), a function ({@code
   *     LibC.open}), a constant, or a whole record or enum
   */
  public HeaderCheck ignoring(String... places) {
    Set<String> more = new HashSet<>(ignored);
    more.addAll(List.of(places));
    return new HeaderCheck(headers, compiler, options, Set.copyOf(more), pinned, registry);
  }

  /**
   * {@return a check that compares a record behind a pointer with this C type, whatever the
   * signature says} It is for what C passes with a cast or as {@code void *}, as a {@code struct
   * sockaddr_in} is passed to {@code bind}.
   *
   * @param record the record
   * @param cType how C spells its type
   * @throws IllegalArgumentException if that is no type's name
   */
  public HeaderCheck treating(Class<?> record, String cType) {
    Map<Class<?>, String> more = new LinkedHashMap<>(pinned);
    more.put(record, typeName(cType));
    return new HeaderCheck(headers, compiler, options, ignored, more, registry);
  }

  /**
   * Compares a Java type, and all that it leads to, with a C type.
   *
   * @param type a record, an enum or any other class that a provider knows
   * @param cType how C spells it, such as {@code struct stat} or {@code z_stream}
   * @throws AssertionError listing every mismatch, or if the headers do not compile
   * @throws IllegalArgumentException if {@code cType} is no type's name
   */
  public void verify(Class<?> type, String cType) {
    verify(registry.of(type), cType);
  }

  /**
   * Does the same as {@link #verify(Class, String)}.
   *
   * @param type the type
   * @param cType how C spells it
   */
  public void verify(CType<?> type, String cType) {
    verify(type, cType, false);
  }

  void verify(CType<?> type, String cType, boolean explains) {
    String name = typeName(cType);
    report(
        type.javaType().getSimpleName() + " does not match " + name + " in ",
        comparison().mismatches(type, name, explains));
  }

  /**
   * Compares every function and variable of an interface, and all the types that they lead to, with
   * their declarations. Only one that is {@code @Weak} may be undeclared.
   *
   * @param binding the interface
   * @throws AssertionError listing every mismatch, or if the headers do not compile
   * @throws IllegalArgumentException if it is no interface
   */
  public void verify(Class<?> binding) {
    require(
        binding.isInterface(), binding.getName(), "an interface. For a type, give its C name too");
    verify(registry.describe(binding));
  }

  /**
   * Does the same as {@link #verify(Class)} for a library that is described as data.
   *
   * @param library the description
   */
  public void verify(LibrarySpec library) {
    report(library.name() + " does not match ", comparison().mismatches(library));
  }

  private HeaderCheck withOption(String option) {
    List<String> more = Stream.concat(options.stream(), Stream.of(option)).toList();
    return new HeaderCheck(headers, compiler, more, ignored, pinned, registry);
  }

  private HeaderComparison comparison() {
    List<String> command = Stream.concat(compiler.stream(), options.stream()).toList();
    return new HeaderComparison(new HeaderCompiler(command, headers), ignored, pinned);
  }

  private void report(String subject, List<String> mismatches) {
    if (!mismatches.isEmpty()) {
      throw new AssertionError(
          subject
              + (headers.isEmpty() ? "C" : String.join(", ", headers))
              + ": "
              + mismatches.size()
              + (mismatches.size() == 1 ? " mismatch" : " mismatches")
              + "\n  "
              + String.join("\n  ", mismatches));
    }
  }

  private static String typeName(String cType) {
    require(TYPE_NAME.matcher(cType).matches(), cType, "the name of a C type, such as struct stat");
    return cType;
  }

  private static void require(boolean holds, String text, String expected) {
    if (!holds) {
      throw new IllegalArgumentException("\"" + text + "\" is not " + expected);
    }
  }
}
