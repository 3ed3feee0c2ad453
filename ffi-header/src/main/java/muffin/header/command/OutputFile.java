package muffin.header.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.UUID;
import muffin.header.model.BadInputException;

/** Replaces a generated file in one step, so that no failure leaves half of it. */
final class OutputFile {
  private OutputFile() {}

  /** Writes the file. One that already has this text is left alone, and so is not recompiled. */
  static Path replace(Path file, String text) {
    return replace(file, text.getBytes(StandardCharsets.UTF_8));
  }

  static Path replace(Path file, byte[] bytes) {
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), bytes)) {
        return file;
      }
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      try {
        Files.write(draft, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      return file;
    } catch (IOException e) {
      throw new BadInputException(
          "cannot write " + file + ": " + e + ". Name a folder that you can write to.", e);
    }
  }
}
