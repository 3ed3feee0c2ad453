package muffin.header.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  static void print(PrintWriter out, Header header, Binding binding, Path file) {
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
    binding
        .weak()
        .forEach(origin ->
            out.println(
                place(origin) + origin.name() + " is @Weak: the library does not export it"));
    out.println("Read " + String.join(", ", header.files()));
    out.println("Wrote " + file);
    out.println(
        "Bound: "
            + Stream.of(Item.values())
                .filter(item -> item != Item.TYPEDEFS)
                .map(item -> lower(item) + " " + binding.counts().getOrDefault(item, 0))
                .collect(Collectors.joining(", ")));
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
    return origin.file() + ":" + origin.line() + ": ";
  }

  private static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
