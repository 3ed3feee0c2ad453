package muffin.core.registry;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Usage;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Kept;
import muffin.api.annotation.Out;
import muffin.api.spi.TypeProvider;
import muffin.core.check.Refusal;
import org.jspecify.annotations.Nullable;

/** Asks the providers about one type, rank by rank, and checks the answer. */
final class Poll {
  private static final List<TypeProvider.Rank> RANKS = List.of(TypeProvider.Rank.values());

  private final Resolution resolution;
  private final Resolver resolver;
  private final TypeKey key;
  private final JavaType type;
  private final Unread unread;
  private Usage usage = Usage.PLAIN;
  private boolean isOwned;

  Poll(Resolution resolution, Resolver resolver, TypeKey key, Unread unread) {
    this.unread = unread;
    this.resolution = resolution;
    this.resolver = resolver;
    this.key = key;
    this.type = takeOwnership(key.type());
  }

  CType<?> winner() {
    if (type.raw() == void.class) {
      checkAllTaken(type, type.qualifiers, "");
      unread.readAll();
      return owned(CTypes.VOID);
    }
    for (TypeProvider.Rank rank : RANKS) {
      CType<?> answer = null;
      TypeProvider claimant = null;
      for (TypeProvider provider : resolver.providers) {
        CType<?> offer = provider.rank() == rank ? ask(provider) : null;
        if (offer == null) {
          continue;
        }
        if (rank != TypeProvider.Rank.ORDINARY) {
          return offer;
        }
        if (claimant != null) {
          throw Refusal.of(
              type,
              "two providers claim this type: "
                  + claimant.name()
                  + " and "
                  + provider.name()
                  + ". Remove one of them.",
              null);
        }
        answer = offer;
        claimant = provider;
      }
      if (answer != null) {
        return answer;
      }
    }
    CType<?> boxed =
        Qualifiers.isKotlin(type.declared) ? ask(KotlinBoxes.of(type, resolver.access())) : null;
    if (boxed == null) {
      throw Refusal.of(type, unknown(), null);
    }
    return boxed;
  }

  @Nullable CType<?> ask(TypeProvider provider) {
    Unread byProvider = new Unread(type);
    Request request = new Request(resolution, resolver, type, key.place(), byProvider);
    CType<?> answer;
    try {
      answer = provider.provide(request).orElse(null);
    } catch (Refusal | Resolution.Cycle passing) {
      throw passing;
    } catch (IllegalArgumentException wrong) {
      throw Refusal.of(type, String.valueOf(wrong.getMessage()), null);
    } catch (RuntimeException bug) {
      throw Refusal.of(type, "the provider " + provider.name() + " threw " + bug, bug);
    }
    if (answer == null) {
      return null;
    }
    if (JavaType.of(answer.javaType()).raw() != type.raw()) {
      throw Refusal.of(
          type,
          "the provider "
              + provider.name()
              + " answered with a type for "
              + answer.javaType().getName()
              + ". It must map that to this class, or decline.",
          null);
    }
    checkAllTaken(type, byProvider.among(type.qualifiers), "");
    if (provider.rank() != TypeProvider.Rank.WRAPPER) {
      checkAllTaken(type, request.untakenOfDeclaration(), " on its declaration");
    }
    unread.readAsIn(byProvider);
    return owned(answer);
  }

  /** Who frees or keeps a value is the call's business, whatever its type. */
  private JavaType takeOwnership(JavaType written) {
    List<Annotation> rest = new ArrayList<>();
    for (Annotation qualifier : written.qualifiers) {
      if (qualifier instanceof FreeWith freeWith) {
        usage = usage.freedWith(freeWith.value());
      } else if (qualifier instanceof Kept) {
        usage = usage.kept();
      } else {
        rest.add(qualifier);
        continue;
      }
      unread.read(qualifier);
    }
    isOwned = rest.size() < written.qualifiers.size();
    return isOwned ? written.with(rest) : written;
  }

  private CType<?> owned(CType<?> answer) {
    CType<?> bound = resolver.adopt(answer);
    return isOwned
        ? bound.withUsage(new Usage(answer.usage().count(), usage.deallocator(), usage.isKept()))
        : bound;
  }

  static void refuseOnArguments(JavaType type, List<Annotation> unread) {
    checkAllTaken(type, unread, " on a type argument");
  }

  private static void checkAllTaken(JavaType type, List<Annotation> left, String where) {
    if (!left.isEmpty()) {
      String names = left.stream().map(Qualifiers::nameOf).collect(Collectors.joining(" and "));
      // Without the annotation, C would write through whatever the value is passed as.
      String fix =
          where.isEmpty() && left.stream().anyMatch(Out.class::isInstance)
              ? "If C writes a value here, declare it with @OutResult or as a Ref; if it writes text, as an @Out byte[]."
              : "Remove it.";
      throw Refusal.of(
          type,
          names + where + " does not apply to this type, and would have no effect. " + fix,
          null);
    }
  }

  private static String adviceOn(Class<?> unknown) {

    if (CharSequence.class.isAssignableFrom(unknown)) {
      return " Declare a String, or an @Out byte[] for text that C writes.";
    }
    if (Qualifiers.isKotlin(unknown) && !unknown.isInterface()) {
      return " In Kotlin, declare a struct as a @JvmRecord data class, or write a TypeProvider.";
    }
    if (unknown.isInterface() && unknown.getMethods().length == 0) {
      return " If it stands for a pointer to an incomplete type, let it extend Handle.";
    }
    return Collection.class.isAssignableFrom(unknown)
        ? " Declare an array."
        : " Declare a struct as a record, or write a TypeProvider.";
  }

  /** Where not even {@code int} is known, the user has left out the standard types. */
  private boolean knowsInt() {
    TypeKey plain = new TypeKey(JavaType.of(int.class), key.place());
    for (TypeProvider provider : resolver.providers) {
      if (new Poll(resolution, resolver, plain, new Unread(plain.type())).ask(provider) != null) {
        return true;
      }
    }
    return false;
  }

  private String unknown() {
    List<String> asked = resolver.providers.stream().map(TypeProvider::name).toList();
    String advice =
        knowsInt()
            ? adviceOn(type.declared)
            : " The standard types are missing: add the dependency dev.muffin:muffin-types-std (the module muffin.types.std).";
    return "no provider knows this type."
        + advice
        + " Providers asked: "
        + (asked.isEmpty() ? "none" : String.join(", ", asked));
  }
}
