package muffin.prepare;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The command line.
 *
 * @param required the platforms for which a wrong declaration is an error, besides the build's own
 * @param isOnly whether no other platform is prepared
 */
record Options(
    Path classes, List<String> names, List<Path> classPath, List<Target> required, boolean isOnly) {
  static final String USAGE =
      """
      Usage: muffin prepare [OPTION...] CLASSES NAME...

      Checks the named interfaces in the folder CLASSES, and writes their bindings into it.
      A name is a binary name, such as 'app.Main$Zlib'. It may also be that of a record, a view or
      a callback that no interface mentions.

        --class-path PATH  What the classes need, and providers.
        --platform NAME    Fail if a declaration is wrong for this platform too.
        --only             Prepare only for this machine's platform and the named ones.
      """;

  static Options parse(List<String> arguments) {
    List<String> plain = new ArrayList<>();
    List<Path> classPath = new ArrayList<>();
    List<Target> required = new ArrayList<>();
    boolean isOnly = false;
    for (Iterator<String> each = arguments.iterator(); each.hasNext(); ) {
      String argument = each.next();
      switch (argument) {
        case "--class-path", "-cp" -> {
          for (String entry : valueOf(argument, each).split(File.pathSeparator, -1)) {
            if (!entry.isEmpty()) {
              classPath.add(Path.of(entry).toAbsolutePath());
            }
          }
        }
        case "--platform" -> required.add(Target.named(valueOf(argument, each)));
        case "--only" -> isOnly = true;
        default -> {
          if (argument.startsWith("-")) {
            throw new Failure(2, "there is no option " + argument + "\n\n" + USAGE);
          }
          plain.add(argument);
        }
      }
    }
    if (plain.size() < 2) {
      throw new Failure(2, "give a folder of classes, and what to prepare in it\n\n" + USAGE);
    }
    Path classes = Path.of(plain.removeFirst()).toAbsolutePath();
    if (!Files.isDirectory(classes)) {
      throw new Failure(
          2, classes + " is not a folder. Give the one that the compiler writes classes to.");
    }
    return new Options(classes, plain, classPath, required, isOnly);
  }

  private static String valueOf(String option, Iterator<String> rest) {
    if (!rest.hasNext()) {
      throw new Failure(2, option + " needs a value");
    }
    return rest.next();
  }
}
