package muffin.tests.differential;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muffin.api.shape.Platform;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;
import muffin.tests.differential.Data.Composite;
import muffin.tests.differential.Data.Member;
import muffin.tests.support.CCompiler;
import muffin.tests.support.Outcome;

/** The size and alignment of a type in bytes, and where each named member starts, in bits. */
record Layout(long size, long alignment, Map<String, Long> bitOffsets) {
  static final String REFUSAL = "gcc and clang place the aligned bitfield";

  private static final Pattern DUMPED =
      Pattern.compile(
          "Type: \\w+ (\\w+)\\s+Layout: <ASTRecordLayout\\s+Size:(\\d+)[^>]*?"
              + "\\sAlignment:(\\d+)[^>]*?FieldOffsets: \\[([^]]*)]");

  /** What Muffin says. */
  static Layout of(Shape shape) {
    Map<String, Long> offsets = new TreeMap<>();
    ((StructShape) shape)
        .members().stream()
            .filter(member -> !member.declaration().isUnnamed())
            .forEach(member -> offsets.put(member.name(), member.bitOffset()));
    return new Layout(shape.size(), shape.alignment(), offsets);
  }

  /** What clang says for a platform, by the name of each shape. */
  static Map<String, Layout> fromClang(Platform platform, List<Composite> shapes) {
    String source =
        shapes.stream()
            .map(shape ->
                CDeclarations.define(shape)
                    + "_Static_assert(sizeof(%s) < 99999, \"\");\n"
                        .formatted(CDeclarations.spell(shape)))
            .collect(joining("", CDeclarations.PRELUDE, ""));
    List<String> command = new ArrayList<>(CCompiler.CLANG.command());
    command.addAll(List.of("--target=" + target(platform), "-w", "-fsyntax-only"));
    command.addAll(List.of("-Xclang", "-fdump-record-layouts-simple", "-x", "c", "-"));
    String dump =
        Outcome.of(new ProcessBuilder(command), source, Duration.ofMinutes(5))
            .assertSuccess()
            .stdout();
    Map<String, Composite> byName = new HashMap<>();
    shapes.forEach(shape -> byName.put(shape.name(), shape));
    Map<String, Layout> layouts = new HashMap<>();
    for (Matcher found = DUMPED.matcher(dump); found.find(); ) {
      Composite shape = byName.get(found.group(1));
      if (shape != null) {
        layouts.put(shape.name(), parse(shape, found));
      }
    }
    return layouts;
  }

  private static Layout parse(Composite shape, Matcher found) {
    String[] dumped = found.group(4).split(", ", -1);
    Map<String, Long> offsets = new TreeMap<>();
    for (int i = 0; i < shape.members().size(); i++) {
      Member member = shape.members().get(i);
      if (!member.unnamed()) {
        offsets.put(member.name(), Long.parseLong(dumped[i]));
      }
    }
    return new Layout(
        Long.parseLong(found.group(2)) / Byte.SIZE,
        Long.parseLong(found.group(3)) / Byte.SIZE,
        offsets);
  }

  private static String target(Platform platform) {
    return switch (platform) {
      case LINUX_X86_64 -> "x86_64-linux-gnu";
      case LINUX_AARCH64 -> "aarch64-linux-gnu";
      case MACOS_AARCH64 -> "arm64-apple-macos11";
      case MACOS_X86_64 -> "x86_64-apple-macos11";
      case WINDOWS_X64 -> "x86_64-pc-windows-msvc";
    };
  }
}
