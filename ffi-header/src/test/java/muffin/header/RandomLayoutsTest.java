package muffin.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import muffin.testkit.HeaderCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Structs and unions with every mix of packing, alignment and bitfields. */
class RandomLayoutsTest {
  private static final int STRUCTS = Integer.getInteger("muffin.header.structs", 100);
  private static final List<String> INTEGERS =
      List.of("char", "unsigned short", "int", "unsigned", "long");
  private static final List<String> OTHERS = List.of("float", "double", "void *", "long double");

  private final long seed = Long.getLong("muffin.seed", System.nanoTime());
  private final Random random = new Random(seed);

  @Test
  void nearlyAllAreBoundAndTheCompilerConfirmsThose(@TempDir Path folder) throws Exception {
    StringBuilder header = new StringBuilder();
    for (int i = 0; i < STRUCTS; i++) {
      header.append(struct(i)).append("void use" + i + "(s" + i + " *);\n");
    }
    Run run = Run.ofText(folder, "// Seed " + seed + "\n" + header);
    HeaderCheck.including(folder.resolve("lib.h").toString())
        .withCompiler("clang")
        .verify(run.compile().type());
    assertThat(run.out().lines().filter(line -> line.contains("skipped type")))
        .as("seed %d", seed)
        .hasSizeLessThanOrEqualTo(STRUCTS / 20);
  }

  private String struct(int index) {
    StringBuilder members = new StringBuilder();
    for (int i = random.nextInt(6); i >= 0; i--) {
      members.append(member("m" + i, index)).append("; ");
    }
    String pack = random.nextInt(5) == 0 ? "" + (1 << random.nextInt(4)) : "";
    return "#pragma pack("
        + pack
        + ")\ntypedef "
        + (random.nextInt(5) == 0 ? "union" : "struct")
        + attribute(5)
        + " { "
        + members
        + "} s"
        + index
        + ";\n";
  }

  private String member(String name, int earlier) {
    String integer = INTEGERS.get(random.nextInt(INTEGERS.size()));
    return switch (random.nextInt(8)) {
      case 0 -> integer + " " + name + " : " + random.nextInt(1, 9);
      case 1 -> integer + " " + name + " : 3; " + integer + " : " + random.nextInt(4);
      case 2 -> integer + " " + name + "[" + random.nextInt(1, 4) + "]";
      case 3 -> (earlier == 0 ? integer : "s" + random.nextInt(earlier)) + " " + name;
      case 4 -> OTHERS.get(random.nextInt(OTHERS.size())) + " " + name;
      default -> integer + " " + name + attribute(10);
    };
  }

  private String attribute(int oneIn) {
    return switch (random.nextInt(oneIn)) {
      case 0 -> " __attribute__((packed))";
      case 1 -> " __attribute__((aligned(" + (2 << random.nextInt(5)) + ")))";
      default -> "";
    };
  }
}
