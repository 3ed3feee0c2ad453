package muffin.docs.snippets;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Markdown file, taken apart into what can be checked. */
record Page(Path file, List<Block> blocks, List<Link> links, Set<String> anchors) {
  private static final Pattern FENCE = Pattern.compile("\\s*(`{3,}|~{3,})\\s*([^`\\s]*)[^`]*");
  private static final Pattern FROM = Pattern.compile("\\s*<!-- from: (\\S+) -->\\s*");
  private static final Pattern HEADING = Pattern.compile("#+ +(.*)");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)[^)]*\\)|^\\[[^]]+]: +(\\S+)");

  /** A fenced block. It has an origin if it is an excerpt, and its section counts the headings. */
  record Block(int line, int section, String language, Optional<String> origin, String text) {}

  record Link(int line, String target) {}

  static Page read(Path file) {
    try {
      return parse(file, Files.readAllLines(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What a program must print: the text block after it in its section, or else nothing. */
  String outputOf(Block program) {
    return blocks.stream()
        .filter(block -> block.line() > program.line())
        .findFirst()
        .filter(block -> block.section() == program.section() && block.origin().isEmpty())
        .filter(block -> Set.of("text", "output", "").contains(block.language()))
        .map(Block::text)
        .orElse("");
  }

  private static Page parse(Path file, List<String> lines) {
    Page page = new Page(file, new ArrayList<>(), new ArrayList<>(), new HashSet<>());
    int section = 0;
    int next = 0;
    while (next < lines.size()) {
      String line = lines.get(next++);
      Matcher fence = FENCE.matcher(line);
      if (fence.matches()) {
        int end = next;
        while (end < lines.size() && !lines.get(end).strip().equals(fence.group(1))) {
          end++;
        }
        if (end == lines.size()) {
          throw new AssertionError(file + ":" + next + ": this block is never closed");
        }
        Matcher from = FROM.matcher(next > 1 ? lines.get(next - 2) : "");
        page.blocks.add(
            new Block(
                next,
                section,
                fence.group(2).toLowerCase(Locale.ROOT),
                from.matches() ? Optional.of(from.group(1)) : Optional.empty(),
                String.join("\n", lines.subList(next, end))));
        next = end + 1;
        continue;
      }
      Matcher heading = HEADING.matcher(line);
      if (heading.matches()) {
        section++;
        page.anchors.add(anchor(heading.group(1)));
      }
      Matcher link = LINK.matcher(line.replaceAll("`[^`]*`", ""));
      while (link.find()) {
        page.links.add(new Link(next, link.group(link.group(1) == null ? 2 : 1)));
      }
    }
    return page;
  }

  /** The name that GitHub gives a heading. */
  private static String anchor(String heading) {
    return heading
        .strip()
        .toLowerCase(Locale.ROOT)
        .replaceAll("(?U)[^\\w -]", "")
        .replace(' ', '-');
  }
}
