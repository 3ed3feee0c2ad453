package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import muffin.core.Library;
import muffin.testkit.HeaderCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The installed headers, with no hints. Each is generated, compiled and bound once. */
class RealHeadersTest {
  private static final Path CLANG_HEADERS =
      Path.of(Run.command("clang", "-print-resource-dir").strip(), "../../../include").normalize();
  private static final String CLANG =
      "clang-" + Run.command("clang", "-dumpversion").replaceFirst("(?s)\\..*", "");
  private static final Map<String, Compiled> BINDINGS = new HashMap<>();
  private static final Map<String, Run> RUNS = new HashMap<>();

  @TempDir static Path folder;

  private static Compiled binding(String header, String library) throws Exception {
    if (!BINDINGS.containsKey(header)) {
      RUNS.put(header, Run.of(folder.resolve(header), library, header, "-I" + CLANG_HEADERS));
      BINDINGS.put(header, RUNS.get(header).compile());
    }
    return BINDINGS.get(header);
  }

  @ParameterizedTest
  @CsvSource({
    "zlib.h, z",
    "sqlite3.h, sqlite3",
    "expat.h, expat",
    "png.h, png16",
    "curl/curl.h, curl",
    "clang-c/Index.h, clang",
    "stdio.h, c",
    "stdlib.h, c",
    "time.h, c",
    "sys/stat.h, c",
    "sys/epoll.h, c",
    "pthread.h, c",
    "netdb.h, c"
  })
  void bindsAndPassesTheHeaderCheck(String header, String name) throws Exception {
    String library = name.equals("clang") ? CLANG : name;
    Class<?> binding = binding(header, library).type();
    HeaderCheck.including(header).withIncludeFolder(CLANG_HEADERS).verify(binding);

    Set<String> missing =
        RUNS.get(header).functionsByGcc(List.of(header), List.of("-I" + CLANG_HEADERS));
    missing.removeIf(
        Predicate.not((library.equals("c") ? Library.system() : Library.load(library))::has));
    assertThat(missing).isNotEmpty();
    Stream.of(binding.getMethods()).map(Method::getName).forEach(missing::remove);
    // No long double can be returned.
    assertThat(missing).isEqualTo(header.equals("stdlib.h") ? Set.of("strtold") : Set.of());
  }

  @Test
  void takesPrivateSubHeadersAndNoOthers() throws Exception {
    assertThat(binding("zlib.h", "z").constant("MAX_WBITS")).isEqualTo(15);
    assertThat(binding("sys/stat.h", "c").constant("UTIME_NOW")).isEqualTo((1L << 30) - 1);
    assertThat(binding("curl/curl.h", "curl").type().getMethods())
        .extracting(Method::getName)
        .contains("curl_easy_init", "curl_multi_init")
        .doesNotContain("printf", "socket");
  }

  @Test
  void aStructAndAFunctionShareTheNameStat() throws Exception {
    Path file = Files.writeString(folder.resolve("five"), "12345");
    assertThat(
            binding("sys/stat.h", "c")
                .run(
                    """
                    Ptr<stat> status = session.alloc(stat.class);
                    return List.of(lib.stat("FILE", status), status.get().st_size());
                    """
                        .replace("FILE", file.toString())))
        .isEqualTo(List.of(0, 5L));
  }

  @Test
  void zlibRestoresWhatItDeflated() throws Exception {
    assertThat(
            binding("zlib.h", "z")
                .run(
                    """
                    byte[] text = "muffin ".repeat(100).getBytes(StandardCharsets.UTF_8);
                    Ptr<Byte> input = session.alloc(byte.class, text.length);
                    input.copyFrom(text);
                    Ptr<Byte> packed = session.alloc(byte.class, lib.compressBound(text.length));
                    Ptr<z_stream> stream = session.alloc(z_stream.class);
                    z_stream.Fields fields = stream.view(z_stream.Fields.class);
                    lib.deflateInit_(stream, Z_BEST_COMPRESSION, ZLIB_VERSION, (int) stream.type().size());
                    fields.next_in(input);
                    fields.avail_in(text.length);
                    fields.next_out(packed);
                    fields.avail_out(packed.count());
                    boolean finished = lib.deflate(stream, Z_FINISH) == Z_STREAM_END;
                    long packedSize = fields.total_out();
                    lib.deflateEnd(stream);

                    Ptr<Byte> restored = session.alloc(byte.class, text.length);
                    int status = lib.uncompress(restored, session.copyOf(long.class, (long) text.length), packed, packedSize);
                    return List.of(finished, packedSize < 50, status, new String(restored.toArray(byte[].class), StandardCharsets.UTF_8));
                    """))
        .isEqualTo(List.of(true, true, 0, "muffin ".repeat(100)));
  }

  @Test
  void sqliteHandsRowsToACallback() throws Exception {
    assertThat(
            binding("sqlite3.h", "sqlite3")
                .run(
                    """
                    Ref<sqlite3> db = Ref.empty();
                    lib.sqlite3_open(":memory:", db);
                    lib.sqlite3_exec(db.get(), "create table t(word)", null, null, null);
                    Ref<sqlite3_stmt> insert = Ref.empty();
                    lib.sqlite3_prepare_v2(db.get(), "insert into t values (?)", -1, insert, null);
                    lib.sqlite3_bind_text(insert.get(), 1, "crème", -1, SQLITE_TRANSIENT);
                    lib.sqlite3_step(insert.get());
                    lib.sqlite3_finalize(insert.get());

                    List<String> seen = new ArrayList<>(List.of(lib.sqlite3_version().equals(SQLITE_VERSION) + ""));
                    lib.sqlite3_exec(db.get(), "select word, 6 * 7 from t", (data, count, values, names) -> {
                      values.withCount(count).stream().forEach(seen::add);
                      return 0;
                    }, null, null);
                    lib.sqlite3_close(db.get());
                    return seen;
                    """))
        .isEqualTo(List.of("true", "crème", "42"));
  }

  @Test
  void expatCallsItsHandlers() throws Exception {
    assertThat(
            binding("expat.h", "expat")
                .run(
                    """
                    List<String> seen = new ArrayList<>();
                    XML_Parser parser = lib.XML_ParserCreate(null);
                    lib.XML_SetElementHandler(parser,
                        session.retain(XML_StartElementHandler.class, (data, name, attributes) -> seen.add(name + " " + attributes.withCount(2).get(1))),
                        session.retain(XML_EndElementHandler.class, (data, name) -> seen.add("/" + name)));
                    lib.XML_SetCharacterDataHandler(parser, session.retain(XML_CharacterDataHandler.class,
                        (data, text, length) -> seen.add(new String(text.withCount(length).toArray(byte[].class), StandardCharsets.UTF_8))));
                    String xml = "<a id='1'>text</a>";
                    seen.add(lib.XML_Parse(parser, xml, xml.length(), XML_TRUE).toString());
                    lib.XML_ParserFree(parser);
                    return seen;
                    """))
        .isEqualTo(List.of("a 1", "text", "/a", "XML_STATUS_OK"));
  }
}
