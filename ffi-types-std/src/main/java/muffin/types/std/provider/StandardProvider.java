package muffin.types.std.provider;

import muffin.api.spi.TypeProvider;

/** A provider that others may override. Yours implements {@link TypeProvider} itself. */
public abstract class StandardProvider implements TypeProvider {
  private final String name;

  StandardProvider(String name) {
    this.name = name;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Rank rank() {
    return Rank.FALLBACK;
  }
}
