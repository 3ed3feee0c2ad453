package muffin.header.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import muffin.header.hints.Hints;
import muffin.header.mapping.Binding;
import muffin.header.mapping.Binding.Item;
import muffin.header.model.Declaration;
import muffin.header.model.Declaration.Skipped;
import muffin.header.model.Header;
import muffin.header.model.Origin;

/** Tells the user what was left out and why, and last what was bound. */
final class Summary {
  private static final Comparator<Origin> BY_PLACE =
      Comparator.comparing(Origin::file).thenComparingInt(Origin::line);

  private Summary() {}

  static void printSkipped(PrintWriter out, Binding binding) {
    binding.skipped().stream()
        .sorted(Comparator.comparing(Skipped::origin, BY_PLACE))
        .forEach(skip ->
            out.println(
                place(skip.origin())
                    + "skipped "
                    + lower(skip.kind())
                    + " "
                    + skip.origin().name()
                    + ": "
                    + skip.reason()));
  }

  /** Returns which option may bind the functions that this run has not. */
  static String remedy(Header header, Binding binding) {
    StringJoiner remedy = new StringJoiner(" ");
    if (binding.skipped().stream().anyMatch(skip -> skip.reason().contains("--shim"))) {
      remedy.add("--shim DIR binds its inline functions and initializers.");
    }
    if (binding.skipped().stream().anyMatch(skip -> skip.reason().equals("it takes arguments"))) {
      remedy.add("With --shim DIR, the hint macro=SIGNATURE binds a macro that takes arguments.");
    }
    if (header.filteredOut() > 0) {
      remedy.add("--include and --exclude left out " + header.filteredOut() + " names.");
    }
    if (!header.otherFiles().isEmpty()) {
      remedy.add(
          "--include-file GLOB takes the functions of the files that it includes: "
              + String.join(", ", header.otherFiles())
              + ".");
    }
    return remedy
        .setEmptyValue(
            "It may need -D to reveal its declarations, or --include-file to take those of another file.")
        .toString();
  }

  static void print(
      PrintWriter out, Header header, Binding binding, Hints hints, List<Path> written) {
    printSkipped(out, binding);
    binding.warnings().forEach(out::println);
    hints.reach().forEach(out::println);
    binding
        .weak()
        .forEach(origin ->
            out.println(
                place(origin) + origin.name() + " is @Weak: the library does not export it"));
    out.println("Read " + String.join(", ", header.files()));
    written.forEach(file -> out.println("Wrote " + file));
    out.println(
        "Bound: "
            + Stream.of(Item.values())
                .filter(item -> item != Item.TYPEDEFS)
                .map(item -> lower(item) + " " + binding.counts().getOrDefault(item, 0))
                .collect(Collectors.joining(", ")));
    if (!binding.counts().containsKey(Item.FUNCTIONS) && !header.otherFiles().isEmpty()) {
      out.println("No function was bound. " + remedy(header, binding));
    }
    if (!binding.shimmed().isEmpty()) {
      out.println("Through the shim: " + binding.shimmed().size());
    }
    if (binding.sharedTypes() > 0) {
      out.println("Types taken through --uses: " + binding.sharedTypes());
    }
    out.println("Not exported, so @Weak: " + binding.weak().size());
    out.println(
        "Typedefs replaced by what they stand for: "
            + binding.counts().getOrDefault(Item.TYPEDEFS, 0));
    if (header.filteredOut() > 0) {
      out.println("Left out by --include or --exclude: " + header.filteredOut());
    }
    out.println(
        "Skipped: "
            + Stream.of(Declaration.Kind.values())
                .map(kind ->
                    lower(kind)
                        + "s "
                        + binding.skipped().stream().filter(skip -> skip.kind() == kind).count())
                .collect(Collectors.joining(", ")));
  }

  private static String place(Origin origin) {
    return origin.place() + ": ";
  }

  private static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
