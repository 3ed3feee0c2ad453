package muffin.core;

import java.lang.invoke.MethodHandles.Lookup;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import muffin.api.CType;
import muffin.api.Ptr;
import muffin.api.spi.TypeRequest;
import muffin.core.link.StandardResolvers;
import muffin.core.registry.JavaType;
import muffin.core.registry.Resolver;
import org.jspecify.annotations.Nullable;

/**
 * The lookups that closed modules have passed to {@code bind}. Each then serves its own module
 * wherever that names one of its classes, and no other module.
 */
final class GivenLookups {
  private static final Map<Module, WeakReference<Resolver>> BY_MODULE =
      Collections.synchronizedMap(new WeakHashMap<>());

  // A resolver lives in the class whose lookup it has.
  private static final ClassValue<Resolver[]> ANCHORS =
      new ClassValue<>() {
        @Override
        protected Resolver[] computeValue(Class<?> type) {
          return new Resolver[1];
        }
      };

  private GivenLookups() {}

  static void remember(Lookup lookup, Resolver resolver) {
    synchronized (BY_MODULE) {
      if (known(lookup.lookupClass().getModule()) == null) {
        ANCHORS.get(lookup.lookupClass())[0] = resolver;
        BY_MODULE.put(lookup.lookupClass().getModule(), new WeakReference<>(resolver));
      }
    }
  }

  static <T> CType<T> typeOf(Class<T> type) {
    return resolverFor(type).typeOf(type);
  }

  @SuppressWarnings("unchecked") // A provider's answer is checked against the class.
  static <T> CType<Ptr<T>> pointerTo(Class<T> type) {
    return (CType<Ptr<T>>)
        resolverFor(type)
            .resolve(
                JavaType.of(Ptr.class).withArguments(List.of(JavaType.of(type))),
                TypeRequest.Place.MEMORY);
  }

  private static Resolver resolverFor(Class<?> type) {
    Module module = type.getModule();
    boolean isReachable =
        module.isOpen(type.getPackageName(), GivenLookups.class.getModule())
            || (Modifier.isPublic(type.getModifiers()) && module.isExported(type.getPackageName()));
    Resolver given = isReachable ? null : known(module);
    return given != null && isCalledFrom(module) ? given : StandardResolvers.of(type);
  }

  private static @Nullable Resolver known(Module module) {
    WeakReference<Resolver> known = BY_MODULE.get(module);
    return known == null ? null : known.get();
  }

  private static boolean isCalledFrom(Module module) {
    // A method reference counts as the module that wrote it.
    return StackWalker.getInstance(
            Set.of(
                StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES))
        .walk(frames ->
            frames
                .map(StackWalker.StackFrame::getDeclaringClass)
                .filter(
                    caller -> !caller.getPackageName().equals(GivenLookups.class.getPackageName()))
                .findFirst()
                .map(caller -> caller.getModule().equals(module))
                .orElse(false));
  }
}
