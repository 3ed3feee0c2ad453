package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import muffin.testkit.HeaderCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A program for each of six libraries, from a header and its hints alone. To be quick, each binds a
 * part of its library; with {@code -Dmuffin.header.whole=true} it binds all, and counts the
 * functions.
 */
class RealLibrariesTest {
  private static final boolean IS_WHOLE = Boolean.getBoolean("muffin.header.whole");

  @TempDir Path folder;

  private static Stream<String> part(String globs) {
    return IS_WHOLE
        ? Stream.of()
        : Stream.of(globs.split(" ", -1)).map(glob -> "--include=" + glob);
  }

  private Compiled bind(
      String library, List<String> headers, String hints, String part, String... options)
      throws Exception {
    Stream<String> usual = Stream.of(Run.hints(folder, hints), Run.shim(folder));
    Run run =
        Run.of(
            folder,
            library,
            Stream.of(headers.stream(), usual, part(part), Stream.of(options))
                .flatMap(each -> each)
                .toArray(String[]::new));
    Compiled lib = run.compile();
    List<String> folders = Stream.of(options).filter(option -> option.startsWith("-I")).toList();
    HeaderCheck.including(headers.toArray(String[]::new))
        .withCompiler("gcc", folders.toArray(String[]::new))
        .verify(lib.type());
    if (IS_WHOLE) {
      Set<String> missing = run.functionsByGcc(headers, folders);
      int declared = missing.size();
      Stream.of(lib.type().getMethods()).map(Method::getName).forEach(missing::remove);
      System.out.printf(
          "%s: %d of %d functions are bound; not %s%n",
          headers, declared - missing.size(), declared, missing);
      assertThat(missing).hasSizeLessThanOrEqualTo(declared / 100);
    }
    return lib;
  }

  @Test
  void liburingPreparesARead() throws Exception {
    Path file = Files.writeString(folder.resolve("text"), "muffin");
    Compiled lib =
        bind(
            "uring",
            List.of("liburing.h", "fcntl.h"),
            """
            io_uring_prep_read.buf     segment sized=nbytes
            io_uring_wait_cqe          fails-unless=0
            io_uring_wait_cqe.cqe_ptr  result
            """,
            "io_uring_prep_read io_uring_queue_* io_uring_get_sqe io_uring_submit io_uring_wait_cqe open O_RDONLY IORING_OP_READ");
    List<?> seen =
        (List<?>)
            lib.run(
                """
                int file = lib.open("FILE", O_RDONLY);
                MemorySegment buffer = session.allocate(16);
                Ptr<io_uring> ring = session.alloc(io_uring.class);
                boolean isAllowed = lib.io_uring_queue_init(4, ring, 0) == 0;
                Ptr<io_uring_sqe> entry = isAllowed ? lib.io_uring_get_sqe(ring) : session.alloc(io_uring_sqe.class);
                lib.io_uring_prep_read(entry, file, buffer, 2);
                io_uring_sqe.Fields read = entry.view(io_uring_sqe.Fields.class);
                boolean isPrepared = read.opcode() == 22 && read.fd() == file && read.addr() == buffer.address() && read.len() == 16 && read.off() == 2;
                if (!isAllowed) {
                  return List.of(isPrepared);
                }
                lib.io_uring_submit(ring);
                int count = lib.io_uring_wait_cqe(ring).get().res();
                lib.io_uring_queue_exit(ring);
                return List.of(isPrepared, count + buffer.getString(0));
                """
                    .replace("FILE", file.toString()));
    assertThat(seen).isIn(List.of(true), List.of(true, "4ffin"));
    System.out.println(
        "io_uring: " + (seen.size() == 1 ? "the kernel refuses a ring" : "the read was submitted"));
  }

  @Test
  void libgit2MakesACommit() throws Exception {
    Path repository = Files.createDirectory(folder.resolve("repository"));
    Files.writeString(repository.resolve("recipe.txt"), "flour");
    Compiled lib =
        bind(
            "git2",
            List.of("git2.h"),
            """
            git_*                          fails-unless=0..
            git_*                          handle free=*_free
            git_*.out                      result
            git_commit_create.id           result
            git_commit_create.parents      sized=parent_count
            git_commit_create.author       by-ref
            git_commit_create.committer    by-ref
            git_signature.name             string
            git_signature.email            string
            git_*_lookup.id                by-ref
            git_commit_lookup.commit       result
            git_repository_init_ext.opts   by-ref
            git_*_owner.return             borrowed
            """,
            "git_libgit2_init git_repository_init_ext git_repository_index git_repository_free git_index_add_bypath git_index_write_tree"
                + " git_index_free git_tree_lookup git_tree_free git_commit_* GIT_REPOSITORY_INIT_OPTIONS_INIT");
    assertThat(
            lib.run(
                """
                lib.git_libgit2_init();
                git_signature author = git_signature.zero().withName("test").withEmail("test@example.com");
                try (git_repository repository = lib.git_repository_init_ext("FOLDER", lib.GIT_REPOSITORY_INIT_OPTIONS_INIT().withInitial_head("trunk"));
                    git_index index = lib.git_repository_index(repository)) {
                  lib.git_index_add_bypath(index, "recipe.txt");
                  try (git_tree tree = lib.git_tree_lookup(repository, lib.git_index_write_tree(index))) {
                    git_oid id = lib.git_commit_create(repository, "HEAD", author, author, null, "Bake", tree, new git_commit[0]);
                    try (git_commit commit = lib.git_commit_lookup(repository, id)) {
                      return lib.git_commit_message(commit) + " " + HexFormat.of().formatHex(id.id());
                    }
                  }
                }
                """
                    .replace("FOLDER", repository.toString())))
        .isEqualTo("Bake " + Files.readString(repository.resolve(".git/refs/heads/trunk")).strip());
  }

  @Test
  void icuChangesCase() throws Exception {
    Compiled lib =
        bind(
            "icuuc",
            List.of("unicode/ustring.h"),
            """
            u_strTo*er.dest        sized=destCapacity
            u_strTo*er.src         string sized=srcLength
            u_strTo*er.pErrorCode  ref
            """,
            "u_strToUpper u_strToLower");
    assertThat(
            lib.run(
                """
                short[] upper = new short[16];
                Ref<OpenEnum<UErrorCode>> error = Ref.empty();
                int length = lib.u_strToUpper(upper, "straße i", "tr", error);
                StringBuilder text = new StringBuilder();
                for (int i = 0; i < length; i++) {
                  text.append((char) upper[i]);
                }
                return text + " " + error.get();
                """))
        .isEqualTo("STRASSE İ U_ZERO_ERROR");
  }

  @Test
  void aGObjectSignalReachesJava() throws Exception {
    Compiled lib =
        bind(
            "gobject-2.0",
            List.of("glib-object.h"),
            "g_signal_connect  macro=gulong(gpointer, const char *, GCallback, gpointer)",
            "g_signal_connect g_signal_new g_signal_emit_by_name g_object_new g_object_unref G_TYPE_OBJECT G_TYPE_NONE G_SIGNAL_RUN_LAST",
            Run.command("pkg-config", "--cflags-only-I", "gobject-2.0").strip().split(" ", -1));
    assertThat(
            lib.run(
                """
                int[] heard = {0};
                lib.g_signal_new("baked", G_TYPE_OBJECT, OpenEnum.of(GSignalFlags.G_SIGNAL_RUN_LAST), 0, null, null, null, G_TYPE_NONE, 0);
                MemorySegment object = lib.g_object_new(G_TYPE_OBJECT, null);
                lib.g_signal_connect(object, "baked", session.retain(GCallback.class, () -> heard[0]++), null);
                lib.g_signal_emit_by_name(object, "baked");
                lib.g_signal_emit_by_name(object, "baked");
                lib.g_object_unref(object);
                return heard[0];
                """))
        .isEqualTo(2);
  }

  @Test
  void libavformatAndLibavutilShareTheirTypesAndReadAWavFile() throws Exception {
    ByteBuffer wav = ByteBuffer.allocate(44 + 800).order(ByteOrder.LITTLE_ENDIAN);
    wav.put("RIFF".getBytes(StandardCharsets.US_ASCII))
        .putInt(836)
        .put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII));
    wav.putInt(16)
        .putShort((short) 1)
        .putShort((short) 1)
        .putInt(8000)
        .putInt(16_000)
        .putShort((short) 2)
        .putShort((short) 16);
    wav.put("data".getBytes(StandardCharsets.US_ASCII)).putInt(800).putShort((short) 1234);
    Path file = Files.write(folder.resolve("tone.wav"), wav.array());
    Stream<String> util =
        Stream.of(
            "libavutil/avutil.h",
            "libavutil/dict.h",
            "--library=avutil",
            "--package=gen",
            "--name=Util",
            "--out=" + folder,
            Run.shim(folder));
    assertThat(
            Run.withOnly(
                    folder, Stream.concat(util, part("av_dict_* av_q2d")).toArray(String[]::new))
                .err())
        .isEmpty();
    Compiled lib =
        bind(
            "avformat",
            List.of("libavformat/avformat.h"),
            """
            avformat_open_input      fails-unless=0
            avformat_open_input.ps   result
            avformat_close_input.s   ref
            av_read_frame            fails-unless=0
            """,
            "avformat_open_input avformat_close_input av_read_frame av_packet_unref",
            "--uses=gen.Util");
    assertThat(
            lib.run(
                """
                gen.Util util = gen.Util.load();
                Ref<gen.Util.AVDictionary> options = Ref.empty();
                util.av_dict_set(options, "max_size", "1024", 0);
                Ptr<AVFormatContext> input = lib.avformat_open_input("FILE", null, options);
                AVStream stream = input.get().streams().get().get();
                Ptr<AVPacket> packet = session.alloc(AVPacket.class);
                lib.av_read_frame(input, packet);
                List<Object> seen = List.of(util.av_dict_count(options.get()), 1 / util.av_q2d(stream.time_base()), packet.get().size(),
                    packet.get().data().withCount(2).cast(short.class).get());
                lib.av_packet_unref(packet);
                lib.avformat_close_input(Ref.of(input));
                return seen;
                """
                    .replace("FILE", file.toString())))
        .isEqualTo(List.of(0, 8000.0, 800, (short) 1234));
  }

  @Test
  void vulkanFillsANestedCreateInfoThroughViews() throws Exception {
    Compiled lib =
        bind(
            "vulkan",
            List.of("vulkan/vulkan.h"),
            "VkImageAspectFlags  flags=VK_IMAGE_ASPECT_*_BIT",
            "vkCreateImageView VkImageAspectFlagBits",
            "--views");
    byte[] bytes =
        (byte[])
            lib.run(
                """
                VkImageViewCreateInfo.Fields info = VkImageViewCreateInfo.Fields.allocate(session)
                    .sType(OpenEnum.of(VkStructureType.VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO))
                    .format(OpenEnum.of(VkFormat.VK_FORMAT_R8G8B8A8_UNORM));
                info.components().a(OpenEnum.of(VkComponentSwizzle.VK_COMPONENT_SWIZZLE_ONE));
                info.subresourceRange().aspectMask(Flags.of(VK_IMAGE_ASPECT_flags.VK_IMAGE_ASPECT_DEPTH_BIT)).levelCount(3).layerCount(6);
                return info.ptr().segment().toArray(ValueLayout.JAVA_BYTE);
                """);
    Path source =
        Files.writeString(
            folder.resolve("expected.c"),
            """
            #include <stdio.h>
            #include <vulkan/vulkan.h>
            static const VkImageViewCreateInfo info = {
                VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, .format = VK_FORMAT_R8G8B8A8_UNORM, .components.a = VK_COMPONENT_SWIZZLE_ONE,
                .subresourceRange = {VK_IMAGE_ASPECT_DEPTH_BIT, .levelCount = 3, .layerCount = 6}};
            int main(void) { for (size_t i = 0; i < sizeof info; i++) printf("%02x", ((const unsigned char *) &info)[i]); }
            """);
    Run.command("gcc", "-o", folder.resolve("expected").toString(), source.toString());
    assertThat(HexFormat.of().formatHex(bytes))
        .isEqualTo(Run.command(folder.resolve("expected").toString()));
  }
}
