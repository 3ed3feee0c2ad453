package muffin.core.registry;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import muffin.core.check.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A Java type with its type arguments and qualifiers, and with no type variable left. It is
 * immutable.
 */
public final class JavaType {
  private static final int MAX_NESTING = 32;

  final Class<?> declared;

  /** The type arguments; for an array, its one element type. */
  final List<JavaType> arguments;

  final List<Annotation> qualifiers;

  /** Whether it stands for a type variable, and so was written elsewhere. No part of equality. */
  private final boolean isSubstituted;

  private final int nesting;
  private final int hash;

  private JavaType(Class<?> declared, List<JavaType> arguments, List<Annotation> qualifiers) {
    this(declared, arguments, qualifiers, false);
  }

  private JavaType(
      Class<?> declared,
      List<JavaType> arguments,
      List<Annotation> qualifiers,
      boolean isSubstituted) {
    this.isSubstituted = isSubstituted;
    this.declared = declared;
    this.arguments = arguments;
    this.qualifiers = qualifiers;
    int deepest = 0;
    for (JavaType argument : arguments) {
      deepest = Math.max(deepest, argument.nesting);
    }
    this.nesting = deepest + 1;
    if (nesting > MAX_NESTING) {
      throw Refusal.of(
          "the type arguments of "
              + declared.getName()
              + " grow without end. End the chain with a MemorySegment or a Ptr<Void>.");
    }
    this.hash = (declared.hashCode() * 31 + arguments.hashCode()) * 31 + qualifiers.size();
  }

  public static JavaType of(Class<?> type) {
    return new JavaType(
        type, type.isArray() ? List.of(of(type.componentType())) : List.of(), List.of());
  }

  /**
   * Reads a type as it is written. Annotations before an array type land on its elements, so those
   * of every level are gathered on the array, for its provider to hand down.
   */
  public static JavaType of(
      AnnotatedType type, Annotation[] ofDeclaration, Map<TypeVariable<?>, JavaType> variables) {
    List<Annotation> found = new ArrayList<>();
    addQualifiers(found, ofDeclaration);
    return read(type, variables, found).plus(found);
  }

  private static JavaType read(
      AnnotatedType type, Map<TypeVariable<?>, JavaType> variables, List<Annotation> found) {
    addQualifiers(found, type.getDeclaredAnnotations());
    if (type instanceof AnnotatedArrayType array) {
      JavaType element = read(array.getAnnotatedGenericComponentType(), variables, found);
      return new JavaType(element.declared.arrayType(), List.of(element), List.of());
    }
    if (type instanceof AnnotatedWildcardType wildcard) {
      AnnotatedType[] lower = wildcard.getAnnotatedLowerBounds();
      AnnotatedType bound = lower.length > 0 ? lower[0] : wildcard.getAnnotatedUpperBounds()[0];
      return bound.getType() == Object.class ? of(Void.class) : read(bound, variables, found);
    }
    if (type.getType() instanceof TypeVariable<?> variable) {
      JavaType value = variables.get(variable);
      if (value == null) {
        throw Refusal.of(
            variable.getName(),
            "a type variable says nothing of the C type. Give the type arguments, with TypeOf where a Class is asked for.",
            null);
      }
      return new JavaType(value.declared, value.arguments, value.qualifiers, true);
    }
    if (type instanceof AnnotatedParameterizedType parameterized) {
      List<JavaType> arguments = new ArrayList<>();
      for (AnnotatedType argument : parameterized.getAnnotatedActualTypeArguments()) {
        arguments.add(of(argument, new Annotation[0], variables));
      }
      return new JavaType(
          (Class<?>) ((ParameterizedType) type.getType()).getRawType(),
          List.copyOf(arguments),
          List.of());
    }
    Class<?> plain = (Class<?>) type.getType();
    return of(plain.getName().equals("kotlin.Unit") ? Void.class : plain);
  }

  static void addQualifiers(List<Annotation> found, Annotation[] annotations) {
    for (Annotation annotation : annotations) {
      if (Qualifiers.isQualifier(annotation.annotationType()) && !contains(found, annotation)) {
        found.add(annotation);
      }
    }
  }

  /** The class that providers see: a box is its primitive. */
  Class<?> raw() {
    return declared.isPrimitive()
        ? declared
        : MethodType.methodType(declared).unwrap().returnType();
  }

  JavaType with(List<Annotation> others) {
    return new JavaType(declared, arguments, List.copyOf(others), isSubstituted);
  }

  public JavaType withArguments(List<JavaType> others) {
    return new JavaType(declared, List.copyOf(others), qualifiers, isSubstituted);
  }

  public JavaType plus(List<Annotation> more) {
    if (more.isEmpty()) {
      return this;
    }
    List<Annotation> all = new ArrayList<>(qualifiers);
    for (Annotation annotation : more) {
      if (!contains(all, annotation)) {
        all.add(annotation);
      }
    }
    return with(all);
  }

  /** The values of the class's own type variables; none if it is raw. */
  Map<TypeVariable<?>, JavaType> variables() {
    Map<TypeVariable<?>, JavaType> variables = new HashMap<>();
    TypeVariable<?>[] names = declared.getTypeParameters();
    for (int i = 0; i < names.length && i < arguments.size(); i++) {
      variables.put(names[i], arguments.get(i));
    }
    return variables;
  }

  /** This type as one of its supertypes, with that one's type arguments. */
  JavaType asSupertype(Class<?> wanted) {
    if (declared == wanted) {
      return this;
    }
    List<AnnotatedType> parents = new ArrayList<>(List.of(declared.getAnnotatedInterfaces()));
    if (declared.getAnnotatedSuperclass() != null) {
      parents.add(declared.getAnnotatedSuperclass());
    }
    for (AnnotatedType parent : parents) {
      if (wanted.isAssignableFrom(erasure(parent))) {
        JavaType seen = of(parent, new Annotation[0], variables());
        return (Qualifiers.isKotlin(declared) ? KotlinTypes.ofSupertype(declared, seen) : seen)
            .asSupertype(wanted);
      }
    }
    throw new IllegalArgumentException(declared.getName() + " does not extend " + wanted.getName());
  }

  /** The first type argument that this type gives one of its supertypes. */
  public JavaType argumentOf(Class<?> supertype) {
    return asSupertype(supertype).arguments.getFirst();
  }

  /** A direct subtype, with the type arguments that it passes straight on to this type. */
  JavaType asSubtype(Class<?> subtype) {
    for (AnnotatedType parent : subtype.getAnnotatedInterfaces()) {
      if (erasure(parent) == declared
          && parent.getType() instanceof ParameterizedType passed
          && !arguments.isEmpty()) {
        List<JavaType> own = new ArrayList<>();
        for (TypeVariable<?> variable : subtype.getTypeParameters()) {
          int index = List.of(passed.getActualTypeArguments()).indexOf(variable);
          if (index < 0) {
            return of(subtype);
          }
          own.add(arguments.get(index));
        }
        return new JavaType(subtype, List.copyOf(own), List.of());
      }
    }
    return of(subtype);
  }

  /** Adds the qualifiers of this type and of its type arguments, at any depth. */
  void collectQualifiers(List<Annotation> found, boolean substitutedToo) {
    if (substitutedToo || !isSubstituted) {
      found.addAll(qualifiers);
      for (JavaType argument : arguments) {
        argument.collectQualifiers(found, substitutedToo);
      }
    }
  }

  /** The qualifiers that are written with this type, and not brought in by a type variable. */
  List<Annotation> writtenQualifiers() {
    List<Annotation> found = new ArrayList<>();
    collectQualifiers(found, false);
    return found;
  }

  /** Adds every class that this type names. */
  void collectClasses(List<Class<?>> classes) {
    classes.add(declared);
    for (JavaType argument : arguments) {
      argument.collectClasses(classes);
    }
    for (Annotation qualifier : qualifiers) {
      classes.add(qualifier.annotationType());
    }
  }

  private static Class<?> erasure(AnnotatedType type) {
    return (Class<?>)
        (type.getType() instanceof ParameterizedType parameterized
            ? parameterized.getRawType()
            : type.getType());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof JavaType that)
        || declared != that.declared
        || !arguments.equals(that.arguments)
        || qualifiers.size() != that.qualifiers.size()) {
      return false;
    }
    for (int i = 0; i < qualifiers.size(); i++) {
      if (!Qualifiers.areEqual(qualifiers.get(i), that.qualifiers.get(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean contains(List<Annotation> annotations, Annotation wanted) {
    for (int i = 0; i < annotations.size(); i++) {
      if (Qualifiers.areEqual(annotations.get(i), wanted)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    if (declared.isArray()) {
      return arguments.getFirst() + "[]";
    }
    return declared.getName()
        + (arguments.isEmpty()
            ? ""
            : arguments.stream()
                .map(JavaType::toString)
                .collect(Collectors.joining(", ", "<", ">")));
  }
}
