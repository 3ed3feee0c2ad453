package muffin.tests.unwinding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import muffin.core.Library;

/**
 * Makes libjpeg, libpng and Lua fail many times each. Its arguments are the library of images.c,
 * the count of images, and the kind of thread. There are ten errors of Lua for each image.
 */
public final class Failing {
  private static final int SHADE = 128;
  private static final long MOST_GROWTH_KIB = 8 * 1024;

  private Failing() {}

  public static void main(String[] arguments) throws Exception {
    Images images = new Images(Library.load(Path.of(arguments[0])));
    int count = Integer.parseInt(arguments[1]);
    FutureTask<?> all =
        new FutureTask<>(
            () -> {
              assertThat(damage("libjpeg", images.goodJpeg(SHADE), images::decodeJpeg, count))
                  .anyMatch(message -> message.startsWith("Not a JPEG file"))
                  .contains("Bogus Huffman table definition");
              assertThat(damage("libpng", images.goodPng(SHADE), images::decodePng, count))
                  .contains("Not a PNG file", "IHDR: CRC error", "cut short");
              raiseInLua(10 * count);
            },
            null);
    (arguments[2].equals("virtual") ? Thread.ofVirtual() : Thread.ofPlatform()).start(all);
    all.get();
  }

  /** Returns the library's messages, with their numbers left out. */
  private static Set<String> damage(
      String name, byte[] good, UnaryOperator<byte[]> decoder, int count) {
    Random random = new Random(1);
    Set<String> messages = new TreeSet<>();
    inFlatMemory(
        name,
        count,
        share -> {
          // Some damage does a JPEG no harm that libjpeg can see.
          for (int failures = 0, tries = 0; failures < share; tries++) {
            assertThat(tries).isLessThan(20 * share);
            byte[] file = good.clone();
            file[random.nextInt(random.nextBoolean() ? 24 : file.length)] ^=
                (byte) random.nextInt(1, 256);
            try {
              var _ = decoder.apply(tries % 8 == 0 ? Arrays.copyOf(file, file.length / 2) : file);
            } catch (Images.Damaged damaged) {
              messages.add(damaged.getMessage().replaceAll(".*\\[.*]|0x\\w+|\\d+", "#"));
              failures++;
            }
          }
        });
    assertThat(decoder.apply(good)).hasSize(Images.SIDE).containsOnly(SHADE);
    return messages;
  }

  private static void raiseInLua(int count) {
    try (Scripts scripts = new Scripts()) {
      String script =
          """
          local caught = 0
          for i = 1, count do
            local ok, message = pcall(refuse, i)
            if not ok and message == "no " .. i then caught = caught + 1 end
          end
          return caught
          """;
      inFlatMemory(
          "Lua",
          count,
          share ->
              assertThat(scripts.run("local count = " + share + "\n" + script))
                  .isEqualTo("" + share));
      assertThat(scripts.finallyBlocks()).isEqualTo(count);
      assertThat(scripts.run("return select(2, coroutine.resume(coroutine.create(refuse), 3))"))
          .isEqualTo("no 3");
    }
  }

  /** The first half warms the JVM up. */
  private static void inFlatMemory(String name, int count, IntConsumer work) {
    work.accept(count / 2);
    long before = residentKiB();
    work.accept(count - count / 2);
    long grown = residentKiB() - before;
    IO.println(name + " failed " + count + " times; the second half took " + grown + " KiB");
    if (count >= 50_000) { // In a shorter run the JIT's own memory is still growing.
      assertThat(grown).isLessThan(MOST_GROWTH_KIB);
    }
  }

  private static long residentKiB() {
    try {
      return Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith("VmRSS"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
