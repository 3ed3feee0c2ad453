package muffin.example.quickstart;

import java.lang.invoke.MethodHandles;
import muffin.testkit.HeaderCheck;
import org.junit.jupiter.api.Test;

class HeadersTest {
  @Test
  void theZlibBindingIsTrueToItsHeader() {
    HeaderCheck.including("zlib.h").withLookup(MethodHandles.lookup()).verify(Zlib.class);
  }

  @Test
  void theSqliteBindingIsTrueToItsHeader() {
    HeaderCheck.including("sqlite3.h").withLookup(MethodHandles.lookup()).verify(Sqlite.class);
  }
}
