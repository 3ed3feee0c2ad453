package muffin.core.registry;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import muffin.api.annotation.C;
import muffin.api.annotation.FunctionQualifier;
import muffin.api.annotation.In;
import muffin.api.annotation.Out;
import muffin.api.annotation.TypeQualifier;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/**
 * Tells which annotations say something about a C type, and makes the one that code can ask for.
 */
public final class Qualifiers {
  private Qualifiers() {}

  public static Annotation named(String name) {
    return new Named(name);
  }

  static boolean isQualifier(Class<? extends Annotation> type) {
    // The commonest are known without parsing their own annotations, which costs start-up time.
    return type == C.class
        || type == In.class
        || type == Out.class
        || type.isAnnotationPresent(TypeQualifier.class);
  }

  /** As {@code equals}, which is slow to start, and is asked for every parameter. */
  static boolean areEqual(Annotation one, Annotation other) {
    if (one instanceof C first && other instanceof C second) {
      return first.value().equals(second.value());
    }
    return one.annotationType() == other.annotationType()
        && (one instanceof In || one instanceof Out || one.equals(other));
  }

  /** Whether Muffin would act on the annotation somewhere. */
  static boolean isMuffins(Annotation annotation) {
    return annotation.annotationType().getPackageName().equals(C.class.getPackageName())
        || isQualifier(annotation.annotationType())
        || isOfFunctions(annotation);
  }

  /** Whether Kotlin compiled a class, which then says more than reflection sees. */
  public static boolean isKotlin(Class<?> type) {
    return Types.kotlinMetadata(type) != null;
  }

  /** Whether the method, or one of its parameters, asks for a convention. */
  static boolean hasConvention(Annotation[] ofMethod, Annotation[][] ofParameters) {
    for (Annotation[] annotations : ofParameters) {
      if (hasConvention(annotations)) {
        return true;
      }
    }
    return hasConvention(ofMethod);
  }

  static boolean hasConvention(Annotation[] annotations) {
    for (Annotation annotation : annotations) {
      if (isOfFunctions(annotation)) {
        return true;
      }
    }
    return false;
  }

  static List<Annotation> ofFunctions(Annotation[] annotations) {
    List<Annotation> found = new ArrayList<>();
    for (Annotation annotation : annotations) {
      if (isOfFunctions(annotation)) {
        found.add(annotation);
      }
    }
    return found;
  }

  private static boolean isOfFunctions(Annotation annotation) {
    Class<?> type = annotation.annotationType();
    // Muffin's API has none, and knowing that spares a program without conventions the search.
    return !type.getPackageName().equals(C.class.getPackageName())
        && type.isAnnotationPresent(FunctionQualifier.class);
  }

  static String nameOf(Annotation annotation) {
    return "@" + annotation.annotationType().getSimpleName();
  }

  @SuppressWarnings(
      "BadAnnotationImplementation") // It equals any other @C of its value, as the contract asks.
  private record Named(String value) implements C {
    @Override
    public Class<? extends Annotation> annotationType() {
      return C.class;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof C that && value.equals(that.value());
    }

    @Override
    public int hashCode() {
      return (127 * "value".hashCode()) ^ value.hashCode();
    }
  }
}
