package muffin.core.check;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import muffin.api.CType;
import muffin.api.Ptr;
import muffin.api.Serde;
import muffin.api.View;
import muffin.api.annotation.TypeQualifier;
import muffin.core.bytecode.Implementation;
import muffin.core.type.Engine;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/**
 * What one method of a {@link View} interface stands for.
 *
 * @param method the method
 * @param part the member that it reads or writes; {@code null} for {@link View#ptr}
 * @param pointee for a getter that returns a pointer to the member or a view of it, the type that
 *     lies there
 */
public record ViewMember(Method method, Serde.@Nullable Part part, @Nullable CType<?> pointee) {

  /** Matches each abstract method with a member, or refuses with every mismatch. */
  public static List<ViewMember> match(Class<?> view, CType<?> struct) {
    try {
      Engine.of(struct).access().checkImplementable(view);
    } catch (IllegalArgumentException e) {
      throw Refusal.of(String.valueOf(e.getMessage())).within(view.getSimpleName());
    }
    List<ViewMember> members = new ArrayList<>();
    Refusal refusal = null;
    for (Method method : Implementation.abstractMethods(view)) {
      try {
        members.add(match(view, method, struct));
      } catch (Refusal problem) {
        refusal =
            Refusal.join(
                refusal, problem.within(view.getSimpleName() + "." + Types.nameOf(method)));
      }
    }
    Refusal.throwIfAny(refusal);
    return members;
  }

  private static ViewMember match(Class<?> view, Method method, CType<?> struct) {
    if (method.getName().equals("ptr") && method.getParameterCount() == 0) {
      return new ViewMember(method, null, null);
    }
    String name = Types.memberOf(method);
    List<Serde.Part> parts =
        Types.leaf(struct).serde() instanceof Serde.Struct<?> serde ? serde.parts() : List.of();
    Serde.Part part =
        parts.stream()
            .filter(candidate -> candidate.member().name().equals(name))
            .findFirst()
            .orElseThrow(() ->
                Refusal.of(
                    Types.javaName(struct)
                        + " has no such component. It has "
                        + parts.stream().map(other -> other.member().name()).toList()
                        + "."));
    RecordComponent component = component(struct.javaType(), name);
    checkAnnotations(method, component);
    Class<?> result = method.getReturnType();
    if (method.getParameterCount() == 0) {
      if (holds(result, method.getGenericReturnType(), part, component)) {
        return new ViewMember(method, part, null);
      }
      CType<?> pointee = inPlace(method, part);
      if (pointee != null) {
        return new ViewMember(method, part, pointee);
      }
    } else if (method.getParameterCount() == 1
        && (result == void.class || result.isAssignableFrom(view))
        && holds(
            method.getParameterTypes()[0], method.getGenericParameterTypes()[0], part, component)) {
      return new ViewMember(method, part, null);
    }
    String type =
        component == null ? Types.javaName(part.type()) : component.getGenericType().getTypeName();
    throw Refusal.of(
        "declare it as \""
            + type
            + " "
            + name
            + "()\" or \"void "
            + name
            + "("
            + type
            + " value)\"");
  }

  private static boolean holds(
      Class<?> erased,
      java.lang.reflect.Type generic,
      Serde.Part part,
      @Nullable RecordComponent component) {
    if (generic instanceof TypeVariable<?>) {
      return true;
    }
    boolean comparable =
        component != null
            && component.getDeclaringRecord().getTypeParameters().length == 0
            && generic instanceof ParameterizedType;
    return Types.boxed(erased) == Types.boxed(part.type().javaType())
        && (component == null || !comparable || generic.equals(component.getGenericType()));
  }

  /** The type that a {@code Ptr} or view result covers, if it is the member's or its elements'. */
  private static @Nullable CType<?> inPlace(Method method, Serde.Part part) {
    Class<?> result = method.getReturnType();
    java.lang.reflect.Type target =
        result == Ptr.class ? argumentOf(method.getGenericReturnType()) : viewed(result);
    Class<?> wanted =
        target instanceof ParameterizedType parameterized
            ? (Class<?>) parameterized.getRawType()
            : target instanceof Class<?> plain ? plain : null;
    if (wanted == null || part.member().declaration().isBitfield()) {
      return null;
    }
    CType<?> type = part.type();
    while (Types.boxed(type.javaType()) != wanted) {
      if (!(Types.leaf(type).serde() instanceof Serde.Elements<?> elements)) {
        return null;
      }
      type = elements.element();
    }
    return type;
  }

  private static java.lang.reflect.@Nullable Type viewed(Class<?> view) {
    for (java.lang.reflect.Type parent : view.getGenericInterfaces()) {
      Class<?> raw =
          parent instanceof ParameterizedType parameterized
              ? (Class<?>) parameterized.getRawType()
              : (Class<?>) parent;
      if (View.class.isAssignableFrom(raw)) {
        return raw == View.class ? argumentOf(parent) : viewed(raw);
      }
    }
    return null;
  }

  private static java.lang.reflect.@Nullable Type argumentOf(java.lang.reflect.Type type) {
    return type instanceof ParameterizedType parameterized
        ? parameterized.getActualTypeArguments()[0]
        : null;
  }

  private static @Nullable RecordComponent component(Class<?> record, String name) {
    return record.isRecord()
        ? Arrays.stream(record.getRecordComponents())
            .filter(component -> component.getName().equals(name))
            .findFirst()
            .orElse(null)
        : null;
  }

  /** The record decides each member's type, so a view may repeat an annotation but not add one. */
  private static void checkAnnotations(Method method, @Nullable RecordComponent component) {
    List<Annotation> annotations = new ArrayList<>(List.of(method.getAnnotations()));
    for (Annotation[] ofParameter : method.getParameterAnnotations()) {
      annotations.addAll(List.of(ofParameter));
    }
    for (Annotation annotation : annotations) {
      if (annotation.annotationType().isAnnotationPresent(TypeQualifier.class)
          && (component == null
              || !annotation.equals(component.getAnnotation(annotation.annotationType())))) {
        throw Refusal.of(
            "@"
                + annotation.annotationType().getSimpleName()
                + " has no effect on a view. Put it on the record's component.");
      }
    }
  }
}
