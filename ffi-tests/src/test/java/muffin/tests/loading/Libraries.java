package muffin.tests.loading;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import muffin.core.Library;
import muffin.tests.support.CCompiler;
import muffin.tests.support.Machine;
import muffin.tests.support.TestFiles;

/** Makes libraries with chosen names, and packs them. */
public final class Libraries {
  public interface Answer {
    int answer();
  }

  private Libraries() {}

  public static int answerOf(Library library) {
    return library.bind(Answer.class).answer();
  }

  /** Builds a library in a folder, linked to those that it needs by their file names alone. */
  public static Path build(Path folder, String name, String source, Object... needsAndFlags) {
    Path file = folder.resolve(System.mapLibraryName(name));
    List<String> flags = new ArrayList<>();
    if (!Machine.IS_WINDOWS) {
      flags.addAll(List.of("-Wl,--no-as-needed", "-Wl,-soname," + file.getFileName()));
    }
    for (Object flag : needsAndFlags) {
      flags.add(flag.toString());
    }
    CCompiler.GCC.compileTo(file, source, flags);
    return file;
  }

  /** Returns a class that has these files among its resources, in one folder of them. */
  public static Class<?> ownerOf(String resourceFolder, Path... files) {
    return ownerIn(packed(TestFiles.newFolder("packed"), resourceFolder, files));
  }

  public static Path packed(Path root, String resourceFolder, Path... files) {
    try {
      Path folder = Files.createDirectories(root.resolve(resourceFolder));
      for (Path file : files) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
      Files.write(
          root.resolve("Owner.class"), ClassFile.of().build(ClassDesc.of("Owner"), _ -> {}));
      return root;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Class<?> ownerIn(Path root) {
    try {
      return new URLClassLoader(new URL[] {root.toUri().toURL()}).loadClass("Owner");
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
