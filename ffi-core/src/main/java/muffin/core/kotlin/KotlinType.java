package muffin.core.kotlin;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A type as Kotlin's source has it, with its aliases expanded.
 *
 * @param declared its class; null for a type variable, a star, or one that the JVM lacks
 * @param arguments its type arguments
 * @param annotations those that are written on the type itself
 */
public record KotlinType(
    @Nullable Class<?> declared, List<KotlinType> arguments, List<Annotation> annotations) {
  /** What says nothing. */
  static final KotlinType UNKNOWN = new KotlinType(null, List.of(), List.of());

  private static final int ARGUMENT = 2;
  private static final int ARGUMENT_TYPE = 2;
  private static final int NULLABLE = 3;
  private static final int CLASS_NAME = 6;
  private static final int ANNOTATION = 100;

  static KotlinType of(Message type, Names names, @Nullable ClassLoader loader) {
    List<KotlinType> arguments = new ArrayList<>();
    for (Message argument : type.all(ARGUMENT)) {
      arguments.add(of(argument.one(ARGUMENT_TYPE), names, loader));
    }
    List<Annotation> annotations = new ArrayList<>();
    for (Message written : type.all(ANNOTATION)) {
      Annotation annotation = WrittenAnnotation.qualifier(written, names, loader);
      if (annotation != null) {
        annotations.add(annotation);
      }
    }
    Class<?> declared = names.type(type, CLASS_NAME, loader);
    if (declared != null && type.number(NULLABLE, 0) != 0) {
      declared = MethodType.methodType(declared).wrap().returnType();
    }
    return new KotlinType(declared, arguments, annotations);
  }

  KotlinType plus(List<Annotation> more) {
    List<Annotation> all = new ArrayList<>(annotations);
    all.addAll(more);
    return new KotlinType(declared, arguments, all);
  }
}
