package muffin.example.lister;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Consumer;
import muffin.api.Ref;
import muffin.core.Session;
import muffin.example.lister.LibArchive.Archive;
import muffin.example.lister.LibArchive.Header;
import muffin.example.lister.LibArchive.Status;
import org.jspecify.annotations.Nullable;

/** Reads the entries of any archive that libarchive knows, compressed or not. */
final class Lister {
  private static final LibArchive LIB = LibArchive.load();
  private static final int BLOCK_SIZE = 64 * 1024;

  private Lister() {}

  static void list(Path file, Consumer<Entry> entries, Consumer<String> warnings)
      throws IOException {
    try (Session session = Session.confined()) {
      Archive archive =
          Objects.requireNonNull(LIB.archive_read_new(), "libarchive is out of memory");
      session.own(archive, LIB::archive_read_free);
      LIB.archive_read_support_filter_all(archive);
      LIB.archive_read_support_format_all(archive);
      // With an empty name, libarchive would read standard input.
      Status status =
          LIB.archive_read_open_filename(archive, file.toAbsolutePath().toString(), BLOCK_SIZE);
      Ref<Header> header = Ref.empty();
      while (goesOn(archive, status, warnings)) {
        Header read = header.get();
        if (read != null) {
          entries.accept(entry(read));
        }
        status = LIB.archive_read_next_header(archive, header);
      }
    }
  }

  private static boolean goesOn(Archive archive, Status status, Consumer<String> warnings)
      throws IOException {
    return switch (status) {
      case ARCHIVE_OK -> true;
      case ARCHIVE_EOF -> false;
      case ARCHIVE_WARN -> {
        warnings.accept(reason(archive));
        yield true;
      }
      case ARCHIVE_RETRY, ARCHIVE_FAILED, ARCHIVE_FATAL -> throw new IOException(reason(archive));
    };
  }

  private static String reason(Archive archive) {
    return Objects.requireNonNullElse(LIB.archive_error_string(archive), "the archive is damaged");
  }

  private static Entry entry(Header header) {
    String hard = LIB.archive_entry_hardlink(header);
    String symbolic = LIB.archive_entry_symlink(header);
    return new Entry(
        LIB.archive_entry_strmode(header).strip(),
        nameOr(LIB.archive_entry_uname(header), LIB.archive_entry_uid(header))
            + "/"
            + nameOr(LIB.archive_entry_gname(header), LIB.archive_entry_gid(header)),
        LIB.archive_entry_size(header),
        Instant.ofEpochSecond(LIB.archive_entry_mtime(header)),
        Objects.requireNonNullElse(LIB.archive_entry_pathname(header), "?"),
        hard != null ? " link to " + hard : symbolic != null ? " -> " + symbolic : "");
  }

  private static String nameOr(@Nullable String name, long number) {
    return name == null || name.isEmpty() ? Long.toString(number) : name;
  }
}
