package muffin.core.registry;

import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import muffin.core.check.Refusal;
import muffin.core.kotlin.KotlinClass;
import muffin.core.kotlin.KotlinType;
import muffin.core.type.Types;

/**
 * Adds to a type what Kotlin's source says and Java's reflection does not see: annotations that lie
 * elsewhere, and the value classes that were erased. It is asked only about Kotlin's own classes.
 */
final class KotlinTypes {
  private static final Map<String, String> UNSIGNED =
      Map.of(
          "kotlin.UByte",
          "uint8_t",
          "kotlin.UShort",
          "uint16_t",
          "kotlin.UInt",
          "uint32_t",
          "kotlin.ULong",
          "uint64_t",
          "kotlin.UByteArray",
          "uint8_t",
          "kotlin.UShortArray",
          "uint16_t",
          "kotlin.UIntArray",
          "uint32_t",
          "kotlin.ULongArray",
          "uint64_t");

  private KotlinTypes() {}

  /** Completes a parameter's type, or the result's if the index is past the last parameter. */
  static JavaType of(Method method, int index, JavaType type) {
    if (type.declared.getName().equals("kotlin.coroutines.Continuation")) {
      throw Refusal.of(
          "a C function cannot be a Kotlin suspend function. Declare a plain one, and call it in withContext.");
    }
    KotlinClass.Member member = metadata(method.getDeclaringClass()).member(method);
    if (member == null || member.parameters().size() != method.getParameterCount()) {
      return type;
    }
    return overlay(
        type,
        index < method.getParameterCount() ? member.parameters().get(index) : member.result());
  }

  /**
   * An annotation on a property lands on the constructor's parameter, or with get: on the getter.
   */
  static JavaType of(RecordComponent component, JavaType type) {
    Class<?> record = component.getDeclaringRecord();
    List<String> names = new ArrayList<>();
    List<Class<?>> classes = new ArrayList<>();
    for (RecordComponent each : record.getRecordComponents()) {
      names.add(each.getName());
      classes.add(each.getType());
    }
    List<Annotation> found = ofConstructor(record, classes, names.indexOf(component.getName()));
    JavaType.addQualifiers(found, component.getAccessor().getDeclaredAnnotations());
    for (Field field : record.getDeclaredFields()) {
      if (field.getName().equals(component.getName())) {
        JavaType.addQualifiers(found, field.getDeclaredAnnotations());
      }
    }
    return overlay(type.plus(found), metadata(record).property(component.getName()));
  }

  /** Completes a direct supertype of a class. */
  static JavaType ofSupertype(Class<?> owner, JavaType parent) {
    return overlay(parent, metadata(owner).supertype(parent.declared));
  }

  static boolean isValueClass(Class<?> type) {
    return Qualifiers.isKotlin(type) && metadata(type).wrapped() != null;
  }

  /** Returns the one field of a value class. */
  static Field fieldOf(Class<?> valueClass) {
    return Arrays.stream(valueClass.getDeclaredFields())
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .findFirst()
        .orElseThrow();
  }

  /** Completes the type that a value class is erased to. What its use says wins over its own. */
  static JavaType unwrapped(Class<?> valueClass, JavaType erased) {
    String unsigned = UNSIGNED.get(valueClass.getName());
    if (unsigned != null) {
      return withDefaults(erased, List.of(Qualifiers.named(unsigned)));
    }
    List<Annotation> own = ofConstructor(valueClass, List.of(fieldOf(valueClass).getType()), 0);
    JavaType.addQualifiers(own, valueClass.getDeclaredAnnotations());
    KotlinType wrapped = metadata(valueClass).wrapped();
    JavaType whole = erased.with(own);
    whole = wrapped == null ? whole : overlay(whole, wrapped);
    return withDefaults(whole.with(erased.qualifiers), whole.qualifiers);
  }

  private static JavaType withDefaults(JavaType type, List<Annotation> defaults) {
    List<Annotation> missing = new ArrayList<>(defaults);
    for (Annotation given : type.qualifiers) {
      missing.removeIf(given.annotationType()::isInstance);
    }
    return type.plus(missing);
  }

  private static JavaType overlay(JavaType seen, KotlinType written) {
    JavaType type = seen.plus(written.annotations());
    Class<?> declared = written.declared();
    if (declared != null && declared != type.declared && isValueClass(declared)) {
      return unwrapped(declared, type);
    }
    if (written.arguments().size() != type.arguments.size()) {
      return type;
    }
    List<JavaType> arguments = new ArrayList<>();
    for (int i = 0; i < type.arguments.size(); i++) {
      arguments.add(overlay(type.arguments.get(i), written.arguments().get(i)));
    }
    if (type.declared.isArray()) {
      // As in Java, the annotations of every level are gathered on the array.
      type = type.plus(arguments.getFirst().qualifiers);
      arguments.set(0, arguments.getFirst().with(List.of()));
    }
    return type.withArguments(arguments);
  }

  /** With a value class among the parameters, the annotated constructor has one more, a marker. */
  private static List<Annotation> ofConstructor(Class<?> owner, List<Class<?>> classes, int index) {
    List<Annotation> found = new ArrayList<>();
    for (Constructor<?> constructor : owner.getDeclaredConstructors()) {
      List<Class<?>> taken = new ArrayList<>(List.of(constructor.getParameterTypes()));
      taken.removeIf(type -> type.getName().equals("kotlin.jvm.internal.DefaultConstructorMarker"));
      if (taken.equals(classes)) {
        JavaType.addQualifiers(found, constructor.getParameterAnnotations()[index]);
      }
    }
    return found;
  }

  private static KotlinClass metadata(Class<?> type) {
    try {
      return KotlinClass.of(type, Objects.requireNonNull(Types.kotlinMetadata(type)));
    } catch (IllegalArgumentException unknown) {
      throw Refusal.of(String.valueOf(unknown.getMessage()));
    }
  }
}
