package muffin.prepare;

import java.util.List;

/**
 * A platform to prepare for.
 *
 * @param name as {@code Manifest.platform()} gives it there
 * @param system its {@code os.name}
 * @param processor its {@code os.arch}
 */
record Target(String name, String system, String processor) {
  static final List<Target> ALL =
      List.of(
          new Target("linux-x86_64", "Linux", "amd64"),
          new Target("linux-aarch64", "Linux", "aarch64"),
          new Target("linux-musl-x86_64", "Linux", "amd64"),
          new Target("linux-musl-aarch64", "Linux", "aarch64"),
          new Target("macos-aarch64", "Mac OS X", "aarch64"),
          new Target("macos-x86_64", "Mac OS X", "x86_64"),
          new Target("windows-x86_64", "Windows 11", "amd64"));

  static Target named(String name) {
    return ALL.stream()
        .filter(target -> target.name.equals(name))
        .findFirst()
        .orElseThrow(() ->
            new Failure(
                2,
                "there is no platform "
                    + name
                    + ". There are "
                    + ALL.stream().map(Target::name).toList()
                    + "."));
  }

  /** Has the classes that are loaded from now on take this platform for their own. */
  void pretend() {
    System.setProperty("os.name", system);
    System.setProperty("os.arch", processor);
    System.setProperty("muffin.preparing", name);
  }
}
