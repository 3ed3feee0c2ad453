package muffin.prepare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import muffin.core.binding.Manifest;
import muffin.core.link.SavedClasses;

/**
 * {@code muffin prepare}. All is made in memory first, so a failure leaves the folder as it was.
 */
public final class Main {
  private final Options options;
  private final Folder folder;

  /** The files to write, by their path in the folder. */
  private final NavigableMap<String, byte[]> files = new TreeMap<>();

  private final ImageMetadata image = new ImageMetadata();
  private final Set<String> index = new TreeSet<>();
  private final Set<String> problems = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  private Main(Options options) {
    this.options = options;
    this.folder = new Folder(options.classes());
  }

  public static void main(String[] arguments) {
    if (List.of(arguments).contains("--help")) {
      System.out.print(Options.USAGE);
      return;
    }
    try {
      new Main(Options.parse(List.of(arguments))).run();
    } catch (Failure failure) {
      System.err.println(
          failure.status == 1 ? failure.getMessage() : "muffin prepare: " + failure.getMessage());
      System.exit(failure.status);
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      System.err.println("muffin prepare: " + e + ". The folder is as it was.");
      System.exit(2);
    }
    // A provider may have started a thread.
    System.exit(0);
  }

  private void run() throws IOException {
    Target own = Target.named(Manifest.platform());
    Set<Target> targets = new LinkedHashSet<>(List.of(own));
    targets.addAll(options.required());
    int required = targets.size();
    if (!options.isOnly()) {
      targets.addAll(Target.ALL);
    }
    // What an earlier run prepared stays, and is brought up to date.
    Set<String> names = new TreeSet<>(options.names());
    folder.namesPrepared().stream().filter(folder::hasClass).forEach(names::add);
    int done = 0;
    for (Target target : targets) {
      prepare(target, names, done++ < required, target.equals(own));
      if (!problems.isEmpty()) {
        throw new Failure(1, String.join("\n", problems));
      }
    }
    files.put(SavedClasses.INDEX, Folder.text(index));
    image.addTo(files, names.iterator().next(), options);
    folder.replace(names, files);
    warnings.forEach(warning -> System.err.println("warning: " + warning));
    System.out.println(
        "Prepared "
            + names.size()
            + " for "
            + targets.size()
            + " platforms, in "
            + files.size()
            + " files.");
  }

  private void prepare(Target target, Set<String> names, boolean isRequired, boolean isOwn)
      throws IOException {
    target.pretend();
    try (Loaders loaders = new Loaders(options, image)) {
      List<String> accepted = new ArrayList<>();
      for (String name : names) {
        String refusal = loaders.prepareInterface(name, files, warnings);
        if (refusal == null) {
          accepted.add(name);
        } else if (isRequired && options.names().contains(name)) {
          problems.add((isOwn ? "" : "For " + target.name() + ": ") + refusal);
        } else {
          warnings.add(name + " is left unprepared for " + target.name() + ". " + refusal);
        }
      }
      if (problems.isEmpty()) {
        loaders.prepareTypes(accepted, files, index);
      }
    }
  }
}
