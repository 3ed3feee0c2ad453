package muffin.core.binding;

import static muffin.core.host.current.Current.HOST;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import muffin.api.spi.TypeProvider;
import muffin.core.host.Host;
import muffin.core.link.SavedClasses;
import org.jspecify.annotations.Nullable;

/**
 * What the build saved of one interface for one platform, and all that it was made from. It is
 * text: the {@linkplain SavedClasses#FORMAT format}, and then a word and its values on each line,
 * with tabs between them.
 */
public final class Manifest {
  /** The class of the binding whose callees are constants, and that of any other. */
  public static final String CLASSES = "classes";

  /** Muffin's machine code is needed. */
  public static final String MACHINE_CODE = "machine code";

  /** A provider's class, and the title and the version of its jar. */
  public static final String PROVIDER = "provider";

  /** A class that was read, its checksum, and that of all but its debugging information. */
  public static final String SOURCE = "source";

  /**
   * A method with code of its own: its key, its name, its symbol, its {@link #WEAK} and {@link
   * #CHECKED} marks, and its deallocators.
   */
  public static final String FUNCTION = "function";

  /** A method that is checked by {@code bind} and linked at run time: its key. */
  public static final String OTHER = "other";

  /** The symbol may be missing. */
  public static final char WEAK = 'w';

  /** Its checks need the library, or lay out a union, so {@code bind} makes them all. */
  public static final char CHECKED = 'c';

  /**
   * It has the checksum of all before it: with a line lost, methods would call the wrong function.
   */
  private static final String LAST_LINE = "end\t";

  private final List<String[]> lines = new ArrayList<>();

  /** The platform of this JVM, such as {@code linux-musl-x86_64}. */
  public static String platform() {
    return HOST.resourceNames().getFirst() + "-" + Host.architecture();
  }

  public static String resourceOf(Class<?> type) {
    return "META-INF/muffin/" + platform() + "/" + type.getName();
  }

  /** Reads the one for an interface, or throws with the reason why none can be used. */
  static Manifest of(Class<?> type) throws IOException {
    byte[] bytes;
    try (InputStream in = type.getModule().getResourceAsStream(resourceOf(type))) {
      if (in == null) {
        throw new FileNotFoundException("it was not prepared for " + platform());
      }
      bytes = in.readAllBytes();
    }
    String[] text = new String(bytes, StandardCharsets.UTF_8).split("\n", 0);
    if (text.length > 1
        && text[0].startsWith("muffin prepared ")
        && !text[0].equals(SavedClasses.FORMAT)) {
      throw new IOException(
          "another version of Muffin prepared it: \""
              + text[0]
              + "\" is not \""
              + SavedClasses.FORMAT
              + "\"");
    }
    String last = text.length < 2 ? "" : text[text.length - 1];
    int length = Math.max(0, bytes.length - last.length() - 1);
    if (!last.equals(LAST_LINE.concat(checksum(Arrays.copyOf(bytes, length))))) {
      throw new IOException(resourceOf(type) + " is damaged");
    }
    Manifest manifest = new Manifest();
    for (int i = 1; i < text.length - 1; i++) {
      manifest.lines.add(text[i].split("\t", -1));
    }
    return manifest;
  }

  public void add(String... line) {
    lines.add(line);
  }

  public void addProviders(List<TypeProvider> providers) {
    for (TypeProvider provider : providers) {
      lines.add(lineOf(provider.getClass()));
    }
  }

  public void addSource(String name, byte[] classFile) {
    add(SOURCE, name, checksum(classFile), checksum(ClassDigest.of(classFile)));
  }

  List<String[]> lines() {
    return lines;
  }

  /** Whether it was prepared with the providers of these names. That loads one of each package. */
  boolean hasProviders(Class<?> type, Set<String> names) {
    Set<String> packages = new HashSet<>();
    int count = 0;
    for (String[] line : lines) {
      if (line[0].equals(PROVIDER)) {
        count++;
        try {
          if (!names.contains(line[1])
              || (packages.add(line[1].substring(0, line[1].lastIndexOf('.') + 1))
                  && !isOfVersion(Class.forName(line[1], false, type.getClassLoader()), line))) {
            return false;
          }
        } catch (ClassNotFoundException | LinkageError gone) {
          return false;
        }
      }
    }
    return count == names.size();
  }

  /** Throws, with the reason, unless it was prepared with these providers. */
  void requireProviders(List<TypeProvider> providers) throws IOException {
    Map<String, Class<?>> present = new TreeMap<>();
    for (TypeProvider provider : providers) {
      present.put(provider.getClass().getName(), provider.getClass());
    }
    for (String[] line : lines) {
      if (line[0].equals(PROVIDER)) {
        Class<?> now = present.remove(line[1]);
        if (now == null || !isOfVersion(now, line)) {
          throw new IOException("the provider " + line[1] + " is missing, or of another version");
        }
      }
    }
    if (!present.isEmpty()) {
      throw new IOException("it was prepared without the providers " + present.keySet());
    }
  }

  /**
   * Throws, with the reason, if anything else differs from what the interface was prepared with.
   */
  void requireCurrent(Class<?> type) throws IOException {
    try (ZipFile jar = jarOf(type)) {
      for (String[] line : lines) {
        if (line[0].equals(SOURCE) && !isUnchanged(type, jar, line)) {
          throw new IOException(line[1] + " has changed since it was prepared");
        } else if (line[0].equals(MACHINE_CODE) && HOST.gates() == null) {
          throw new IOException("it needs Muffin's machine code, which is off here");
        }
      }
    }
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(SavedClasses.FORMAT).append('\n');
    for (String[] line : lines) {
      text.append(String.join("\t", line)).append('\n');
    }
    String checksum = checksum(text.toString().getBytes(StandardCharsets.UTF_8));
    return text.append(LAST_LINE).append(checksum).append('\n').toString();
  }

  /** Once jars are merged, the title and the version are the program's. */
  private static boolean isOfVersion(Class<?> provider, String[] line) {
    String[] now = lineOf(provider);
    return !now[2].equals(line[2]) || now[3].equals(line[3]);
  }

  private static String[] lineOf(Class<?> provider) {
    Package home = provider.getPackage();
    return new String[] {
      PROVIDER,
      provider.getName(),
      String.valueOf(home.getImplementationTitle()),
      String.valueOf(home.getImplementationVersion())
    };
  }

  private static boolean isUnchanged(Class<?> type, @Nullable ZipFile jar, String[] source)
      throws IOException {
    String file = source[1].replace('.', '/') + ".class";
    ZipEntry entry = jar == null ? null : jar.getEntry(file);
    if (entry != null && Long.toHexString(entry.getCrc()).equals(source[2])) {
      return true;
    }
    InputStream own = type.getModule().getResourceAsStream(file);
    try (InputStream in = own != null ? own : type.getClassLoader().getResourceAsStream(file)) {
      byte[] bytes = in == null ? null : in.readAllBytes();
      return bytes != null
          && (checksum(bytes).equals(source[2])
              || checksum(ClassDigest.of(bytes)).equals(source[3]));
    }
  }

  /** A jar lists the checksums of its files, which saves reading them. */
  private static @Nullable ZipFile jarOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL location = source == null ? null : source.getLocation();
    try {
      return location != null
              && location.getProtocol().equals("file")
              && location.getPath().endsWith(".jar")
          ? new ZipFile(new File(location.toURI()))
          : null;
    } catch (IOException | URISyntaxException | IllegalArgumentException unreadable) {
      return null;
    }
  }

  private static String checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return Long.toHexString(crc.getValue());
  }
}
