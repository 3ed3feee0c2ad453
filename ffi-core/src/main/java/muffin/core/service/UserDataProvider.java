package muffin.core.service;

import java.util.Optional;
import muffin.api.CType;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;
import muffin.core.UserData;

/** Gives {@link UserData} its C type. */
public final class UserDataProvider implements TypeProvider {
  /** For {@link java.util.ServiceLoader}. */
  public UserDataProvider() {}

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    // By name, so that a program that has no user data does not load the class.
    if (!request.rawType().getName().equals("muffin.core.UserData")
        || request.rawType() != UserData.class) {
      return Optional.empty();
    }
    // A raw one, as Object... gives, holds anything.
    Class<?> held;
    try {
      held = request.argument(UserData.class, 0).rawType();
    } catch (IllegalArgumentException raw) {
      held = void.class;
    }
    return Optional.of(held == void.class ? UserData.type(Object.class) : UserData.type(held));
  }

  @Override
  public String name() {
    return "user-data";
  }

  @Override
  public Rank rank() {
    return Rank.FALLBACK;
  }
}
