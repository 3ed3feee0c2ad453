package muffin.example.provider;

import java.lang.invoke.MethodHandles;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;

/** A Path as a C string. */
public final class PathProvider implements TypeProvider {
  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != Path.class) {
      return Optional.empty();
    }
    CType<String> text = request.resolve(String.class, MethodHandles.lookup());
    return Optional.of(text.map(Path.class, PathProvider::name, Path::of));
  }

  private static String name(Path path) {
    if (!path.getFileSystem().equals(FileSystems.getDefault())) {
      throw new IllegalArgumentException("C cannot open " + path.toUri() + ". Copy it to a file.");
    }
    return path.toString();
  }
}
