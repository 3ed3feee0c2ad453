package muffin.bench.run;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muffin.bench.report.Contender;
import muffin.bench.report.Figure;
import muffin.bench.report.Group;

/**
 * A case with one more contender: Muffin's own benchmark, on the jars of another build.
 *
 * @param jars that build's module path
 */
public record OtherBuild(Case subject, String jars) implements Case {
  private static final String CLASS_PATH = "java.class.path";
  private static final Predicate<String> LIBRARY =
      Pattern.compile("(muffin|ffi)-(api|core|types-std)").asPredicate();

  /** {@return whether a module path holds Muffin} */
  public static boolean holdsMuffin(String jars) {
    return entries(jars).filter(LIBRARY).filter(jar -> new File(jar).exists()).count() == 3;
  }

  @Override
  public String name() {
    return subject.name();
  }

  @Override
  public String title() {
    return subject.title();
  }

  @Override
  public Group group() {
    return subject.group();
  }

  @Override
  public List<Contender> contenders() {
    return Stream.concat(subject.contenders().stream(), Stream.of(Contender.OTHER))
        .sorted()
        .toList();
  }

  @Override
  public Object result(Contender contender) throws Exception {
    return subject.result(contender == Contender.OTHER ? Contender.MUFFIN : contender);
  }

  @Override
  public int forks(Effort effort) {
    return subject.forks(effort);
  }

  /** JMH has no option for a fork's class path, and takes this property's. */
  @Override
  public Figure fork(Contender contender, Effort effort) throws Exception {
    if (contender != Contender.OTHER) {
      return subject.fork(contender, effort);
    }
    String ours = System.getProperty(CLASS_PATH);
    List<String> theirs = new ArrayList<>(entries(jars).filter(LIBRARY).toList());
    entries(ours).filter(LIBRARY.negate()).forEach(theirs::add);
    System.setProperty(CLASS_PATH, String.join(File.pathSeparator, theirs));
    try {
      return subject.fork(Contender.MUFFIN, effort);
    } finally {
      System.setProperty(CLASS_PATH, ours);
    }
  }

  private static Stream<String> entries(String path) {
    return Stream.of(path.split(File.pathSeparator));
  }
}
