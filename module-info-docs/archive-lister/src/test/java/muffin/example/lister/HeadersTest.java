package muffin.example.lister;

import java.lang.invoke.MethodHandles;
import muffin.testkit.HeaderCheck;
import org.junit.jupiter.api.Test;

class HeadersTest {
  @Test
  void theBindingIsTrueToItsHeaders() {
    HeaderCheck.including("archive.h", "archive_entry.h")
        .withLookup(MethodHandles.lookup())
        .verify(LibArchive.class);
  }
}
