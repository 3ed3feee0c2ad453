package muffin.example.lister;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** One file of an archive. Its link is empty, or what tar prints after the name. */
record Entry(String mode, String owner, long size, Instant modified, String name, String link) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

  /** The width that GNU tar gives the owner and the size together. */
  private static final int OWNER_AND_SIZE = 19;

  /** The line of {@code tar -tv}. */
  String verbose(ZoneId zone) {
    int gap = Math.max(1, OWNER_AND_SIZE - owner.length() - Long.toString(size).length());
    return mode
        + " "
        + owner
        + " ".repeat(gap)
        + size
        + " "
        + TIME.format(modified.atZone(zone))
        + " "
        + name
        + link;
  }
}
