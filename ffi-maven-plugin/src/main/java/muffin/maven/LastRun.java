package muffin.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a goal read and wrote when it last succeeded. It goes by contents, as time stamps miss a
 * deletion and change on a checkout.
 */
final class LastRun {
  private final Path file;
  private final List<String> settings;
  private final Properties saved = new Properties();

  /** The settings are all that decides the result, apart from the contents of files. */
  LastRun(Path file, List<String> settings) throws IOException {
    this.file = file;
    this.settings = settings;
    if (Files.isRegularFile(file)) {
      try (Reader reader = Files.newBufferedReader(file)) {
        saved.load(reader);
      } catch (IllegalArgumentException | CharacterCodingException damaged) {
        saved.clear();
      }
    }
  }

  boolean isCurrent() throws IOException {
    return sum(paths("read"), paths("written")).equals(saved.getProperty("sum"));
  }

  List<Path> written() {
    return paths("written");
  }

  void save(List<Path> read, List<Path> written) throws IOException {
    saved.setProperty("read", read.stream().map(Path::toString).collect(Collectors.joining("\n")));
    saved.setProperty(
        "written", written.stream().map(Path::toString).collect(Collectors.joining("\n")));
    saved.setProperty("sum", sum(read, written));
    try (Writer writer = Files.newBufferedWriter(file)) {
      saved.store(writer, null);
    }
  }

  /** Returns a file, or all those under a folder, in order. */
  static List<Path> filesOf(Path place) throws IOException {
    if (!Files.exists(place)) {
      return List.of();
    }
    try (Stream<Path> all = Files.walk(place, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private List<Path> paths(String key) {
    return saved.getProperty(key, "").lines().map(Path::of).toList();
  }

  private String sum(List<Path> read, List<Path> written) throws IOException {
    MessageDigest digest = sha256();
    digest.update(String.join("\0", settings).getBytes(UTF_8));
    List<Path> places = new ArrayList<>(read);
    places.addAll(written);
    for (Path place : places) {
      for (Path each : filesOf(place)) {
        digest.update(("\0" + each + "\0" + Files.size(each) + "\0").getBytes(UTF_8));
        try (InputStream contents = new DigestInputStream(Files.newInputStream(each), digest)) {
          contents.transferTo(OutputStream.nullOutputStream());
        }
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("every JDK has SHA-256", e);
    }
  }
}
