package muffin.prepare;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import muffin.api.CType;
import muffin.core.link.SavedClasses;
import muffin.prepare.platform.Preparation;
import muffin.types.std.StandardTypes;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Muffin's classes, loaded afresh so that they take the pretended platform for their own, and the
 * user's, loaded afresh for each interface so that it is known which that one needs.
 */
final class Loaders implements AutoCloseable {
  private static final String SERVICES = "META-INF/services/";

  private final Options options;
  private final ImageMetadata image;
  private final List<Path> path = new ArrayList<>();
  private final URLClassLoader muffin;

  /** What modules provide, since they are run on a class path here. */
  private final Map<String, List<String>> services = new HashMap<>();

  Loaders(Options options, ImageMetadata image) throws IOException {
    this.image = image;
    this.options = options;
    path.add(options.classes());
    path.addAll(options.classPath());
    try (URLClassLoader theirs = new URLClassLoader(urls(path), null)) {
      boolean hasCore = theirs.findResource(fileOf(SavedClasses.class.getName())) != null;
      muffin =
          new URLClassLoader(
              urls(
                  ownPath(
                      !hasCore
                          || theirs.findResource(fileOf(StandardTypes.class.getName())) != null)),
              ClassLoader.getPlatformClassLoader());
      if (hasCore) {
        requireSameVersion(theirs);
      }
    }
    path.forEach(this::addServicesOf);
  }

  /** The jars of this command, and of the Muffin that it drives. */
  static List<Path> ownPath(boolean withStandardTypes) {
    List<Class<?>> classes =
        new ArrayList<>(List.of(Main.class, SavedClasses.class, CType.class, Logger.class));
    if (withStandardTypes) {
      classes.add(StandardTypes.class);
    }
    return classes.stream().map(Loaders::locationOf).distinct().toList();
  }

  static Path locationOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  /** Adds an interface's files. Returns why it is refused, or null if it is not. */
  @Nullable String prepareInterface(String name, Map<String, byte[]> files, Set<String> warnings)
      throws IOException {
    try (Users users = new Users()) {
      Supplier<Map<String, byte[]>> sources = users::sources;
      BiConsumer<String, String> needs = image::add;
      return (String)
          call(users, "prepareInterface", users.load(name), sources, files, warnings, needs);
    }
  }

  /** Adds the files of all the types that these lead to, and their lines of the index. */
  void prepareTypes(List<String> names, Map<String, byte[]> files, Set<String> index)
      throws IOException {
    try (Users users = new Users()) {
      List<Class<?>> named = names.stream().<Class<?>>map(users::load).toList();
      Predicate<Class<?>> isInFolder =
          type -> new Folder(options.classes()).hasClass(type.getName());
      BiConsumer<String, String> needs = image::add;
      call(users, "prepareTypes", named, isInFolder, files, index, needs);
    }
  }

  @Override
  public void close() throws IOException {
    muffin.close();
  }

  private @Nullable Object call(Users users, String name, Object... arguments) {
    Thread.currentThread().setContextClassLoader(users);
    try {
      return Arrays.stream(muffin.loadClass(Preparation.class.getName()).getMethods())
          .filter(method -> method.getName().equals(name))
          .findFirst()
          .orElseThrow()
          .invoke(null, arguments);
    } catch (InvocationTargetException thrown) {
      Throwable cause = thrown.getCause();
      if (cause instanceof LinkageError
          || cause instanceof TypeNotPresentException
          || cause instanceof java.util.ServiceConfigurationError) {
        throw unloadable("a class that " + arguments[0] + " needs", cause);
      }
      throw new IllegalStateException(cause);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void requireSameVersion(URLClassLoader theirs) {
    Object format;
    try {
      format =
          Class.forName(SavedClasses.class.getName(), true, theirs).getField("FORMAT").get(null);
    } catch (ReflectiveOperationException | LinkageError older) {
      format = "";
    }
    if (!SavedClasses.FORMAT.equals(format)) {
      throw new Failure(
          2,
          "the class path has another version of Muffin than this command's ("
              + SavedClasses.FORMAT
              + "). Use the same for both.");
    }
  }

  private void addServicesOf(Path entry) {
    if (Files.isDirectory(entry) && !Files.exists(entry.resolve("module-info.class"))) {
      return;
    }
    try {
      for (ModuleReference module : ModuleFinder.of(entry).findAll()) {
        if (!module.descriptor().name().matches("muffin\\.(core|types\\.std)")) {
          module
              .descriptor()
              .provides()
              .forEach(it ->
                  services
                      .computeIfAbsent(it.service(), _ -> new ArrayList<>())
                      .addAll(it.providers()));
        }
      }
    } catch (FindException noModule) {
      // It is only on the class path, and lists its providers as that needs.
    }
  }

  private Failure unloadable(String what, @Nullable Throwable cause) {
    Throwable reason =
        cause != null && cause.getCause() != null && cause.getMessage() == null
            ? cause.getCause()
            : cause;
    return new Failure(
        2,
        what
            + " cannot be loaded: "
            + reason
            + ". Compile the classes in "
            + options.classes()
            + " again, and give what they need with --class-path.");
  }

  private static String fileOf(String className) {
    return className.replace('.', '/') + ".class";
  }

  private static URL[] urls(List<Path> entries) throws MalformedURLException {
    URL[] urls = new URL[entries.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = entries.get(i).toUri().toURL();
    }
    return urls;
  }

  private final class Users extends URLClassLoader {
    private final List<Class<?>> loaded = new ArrayList<>();

    Users() throws MalformedURLException {
      super(urls(path), muffin);
    }

    Class<?> load(String name) {
      try {
        Class<?> type = Class.forName(name, false, this);
        if (type.isInterface()
            && equals(type.getClassLoader())
            && !new Folder(options.classes()).hasClass(name)) {
          throw new Failure(
              2, name + " is not in " + options.classes() + ". Prepare it where it is compiled.");
        }
        return type;
      } catch (ClassNotFoundException missing) {
        int dot = name.lastIndexOf('.');
        String nested = dot < 0 ? name : name.substring(0, dot) + "$" + name.substring(dot + 1);
        throw new Failure(
            2,
            "there is no class "
                + name
                + " in "
                + options.classes()
                + ". "
                + (new Folder(options.classes()).hasClass(nested)
                    ? "Did you mean '" + nested + "'?"
                    : "Give its binary name, such as 'app.Main$Zlib'."));
      } catch (LinkageError damaged) {
        throw unloadable(name, damaged);
      }
    }

    /** The class files that were read, but for classes that only have the others nested in them. */
    Map<String, byte[]> sources() {
      Map<String, byte[]> sources = new TreeMap<>();
      Set<String> used = new HashSet<>();
      for (Class<?> type : loaded) {
        byte[] classFile = read(type.getName());
        sources.put(type.getName(), classFile);
        for (PoolEntry entry : ClassFile.of().parse(classFile).constantPool()) {
          if (entry instanceof MemberRefEntry member) {
            String owner = member.owner().asInternalName().replace('/', '.');
            if (!owner.equals(type.getName())) {
              used.add(owner);
            }
          }
        }
      }
      for (Class<?> type : loaded) {
        boolean onlyEncloses =
            !type.isInterface()
                && !type.isRecord()
                && !type.isEnum()
                && type.getInterfaces().length == 0
                && !used.contains(type.getName())
                && loaded.stream()
                    .anyMatch(other -> other.getName().startsWith(type.getName() + "$"));
        if (onlyEncloses) {
          sources.remove(type.getName());
        }
      }
      return sources;
    }

    private byte[] read(String name) {
      try (InputStream in = findResource(fileOf(name)).openStream()) {
        return in.readAllBytes();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      Class<?> type;
      try {
        type = super.findClass(name);
      } catch (ClassFormatError damaged) {
        // The JVM's message may not name the class.
        throw new ClassFormatError(name + ": " + damaged.getMessage());
      }
      loaded.add(type);
      image.addProgram(type, read(name));
      return type;
    }

    @Override
    public Enumeration<URL> findResources(String name) throws IOException {
      List<URL> found = Collections.list(super.findResources(name));
      List<String> provided =
          name.startsWith(SERVICES) ? services.get(name.substring(SERVICES.length())) : null;
      if (provided != null) {
        found.add(inMemory(Folder.text(provided)));
      }
      // What an earlier run saved has no part in this one.
      return Collections.enumeration(name.equals(SavedClasses.INDEX) ? List.of() : found);
    }

    private static URL inMemory(byte[] contents) throws MalformedURLException {
      return URL.of(
          URI.create("memory:services"),
          new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL url) {
              return new URLConnection(url) {
                @Override
                public void connect() {}

                @Override
                public InputStream getInputStream() {
                  return new ByteArrayInputStream(contents);
                }
              };
            }
          });
    }
  }
}
