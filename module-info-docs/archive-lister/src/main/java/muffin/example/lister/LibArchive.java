package muffin.example.lister;

import java.lang.invoke.MethodHandles;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.core.Library;
import muffin.types.std.Opaque;
import muffin.types.std.Value;
import org.jspecify.annotations.Nullable;

/** The part of archive.h and archive_entry.h that reads the headers of an archive. */
interface LibArchive {
  @Opaque
  @C("struct archive")
  record Archive(long address) {}

  /** It belongs to its archive, which reuses it for the next header. */
  @Opaque
  @C("struct archive_entry")
  record Header(long address) {}

  @C("int")
  enum Status {
    @Value(1)
    ARCHIVE_EOF,
    @Value(0)
    ARCHIVE_OK,
    @Value(-10)
    ARCHIVE_RETRY,
    @Value(-20)
    ARCHIVE_WARN,
    @Value(-25)
    ARCHIVE_FAILED,
    @Value(-30)
    ARCHIVE_FATAL
  }

  @Nullable Archive archive_read_new();

  Status archive_read_support_filter_all(Archive archive);

  Status archive_read_support_format_all(Archive archive);

  Status archive_read_open_filename(Archive archive, String file, @C("size_t") long blockSize);

  Status archive_read_next_header(Archive archive, Ref<Header> header);

  Status archive_read_free(Archive archive);

  @Nullable String archive_error_string(Archive archive);

  @Nullable String archive_entry_pathname(Header header);

  @Nullable String archive_entry_symlink(Header header);

  @Nullable String archive_entry_hardlink(Header header);

  String archive_entry_strmode(Header header);

  @Nullable String archive_entry_uname(Header header);

  @Nullable String archive_entry_gname(Header header);

  long archive_entry_uid(Header header);

  long archive_entry_gid(Header header);

  long archive_entry_size(Header header);

  @C("time_t")
  long archive_entry_mtime(Header header);

  static LibArchive load() {
    return Library.load("archive").bind(LibArchive.class, MethodHandles.lookup());
  }
}
