package muffin.compat;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What one type promises its users and demands of them. Inherited members count as its own. */
final class TypeLines {
  private final Class<?> type;
  private final SortedSet<String> lines = new TreeSet<>();
  private final Set<String> methods = new HashSet<>();
  private final List<Method> abstracts = new ArrayList<>();
  private boolean isOpen;

  TypeLines(Class<?> type) {
    this.type = type;
  }

  SortedSet<String> all(boolean isMuffinsOwn) {
    boolean canBeMade = type.isInterface();
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor)) {
        canBeMade = true;
        add("new" + signature(constructor), traits(constructor));
      }
    }
    int modifiers = type.getModifiers();
    isOpen = canBeMade && !isFinal(modifiers) && !type.isSealed() && !isMuffinsOwn;
    addHead(modifiers);
    addSupertypes(type);
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      Arrays.stream(owner.getDeclaredFields()).forEach(this::addField);
      Arrays.stream(owner.getDeclaredMethods()).forEach(this::addMethod);
    }
    Arrays.stream(type.getMethods()).forEach(this::addMethod);
    if (isOpen) {
      lines.add(Api.OPEN_TO_USERS);
      abstracts.forEach(method -> lines.add(Api.DEMAND + key(method)));
      if (type.isInterface() && !type.isAnnotation() && abstracts.size() == 1) {
        lines.add("a lambda implements " + key(abstracts.getFirst()));
      }
    }
    return lines;
  }

  private void addHead(int modifiers) {
    List<String> traits = new ArrayList<>();
    addIf(traits, isPublic(modifiers), "public");
    addIf(traits, !isAbstract(modifiers) && !type.isEnum(), "concrete");
    addIf(traits, type.isEnum(), "enum");
    addIf(traits, type.isAnnotation(), "annotation");
    if (type.isRecord()) {
      Stream<Type> parts =
          Stream.of(type.getRecordComponents()).map(RecordComponent::getGenericType);
      traits.add("record(" + list(parts) + ")");
    }
    if (type.isAnnotationPresent(Retention.class)) {
      traits.add("retained to " + type.getAnnotation(Retention.class).value());
    }
    if (type.isAnnotationPresent(Target.class)) {
      Stream.of(type.getAnnotation(Target.class).value()).forEach(on -> traits.add("on " + on));
    }
    String kind = type.isInterface() ? "interface" : "class";
    boolean isInner = type.isMemberClass() && !isStatic(modifiers);
    add("is " + (isInner ? "inner " : "") + kind + variables(type), traits);
  }

  private void addSupertypes(Class<?> subtype) {
    List<Type> parents = new ArrayList<>(List.of(subtype.getGenericInterfaces()));
    if (subtype.getGenericSuperclass() != null) {
      parents.add(subtype.getGenericSuperclass());
    }
    for (Type parent : parents) {
      Class<?> raw =
          (Class<?>) (parent instanceof ParameterizedType generic ? generic.getRawType() : parent);
      if (ApiReader.isVisible(raw) && raw != Object.class) {
        lines.add("extends " + print(parent));
      }
      if (!isTheJdks(raw)) {
        addSupertypes(raw);
      }
    }
  }

  private void addField(Field field) {
    if (!isVisible(field) || isTheJdks(field.getDeclaringClass())) {
      return;
    }
    List<String> traits = traits(field);
    boolean isFinal = isFinal(field.getModifiers());
    addIf(traits, !isFinal, "assignable");
    // The compiler copies a constant into its users.
    if (isFinal
        && isStatic(field.getModifiers())
        && (field.getType().isPrimitive() || field.getType() == String.class)) {
      try {
        field.setAccessible(true);
        traits.add("is " + field.get(null));
      } catch (IllegalAccessException e) {
        throw new LinkageError(field.toString(), e);
      }
    }
    add("field " + field.getName() + " -> " + scope(field) + print(field.getGenericType()), traits);
  }

  private void addMethod(Method method) {
    if (method.isSynthetic() || !methods.add(key(method))) {
      return;
    }
    boolean isUniversal = key(method).matches("equals\\(Object\\)|hashCode\\(\\)|toString\\(\\)");
    boolean hasDefault = method.getDefaultValue() != null;
    int modifiers = method.getModifiers();
    if (isAbstract(modifiers) && !hasDefault && !(isUniversal && type.isInterface())) {
      abstracts.add(method);
    }
    // What the JDK's types bring follows from the supertypes, and changes with the JDK.
    if (!isVisible(method) || isUniversal || isTheJdks(method.getDeclaringClass())) {
      return;
    }
    List<String> traits = traits(method);
    addIf(traits, isOpen && !isFinal(modifiers) && !isStatic(modifiers), "overridable");
    if (hasDefault) {
      traits.add("defaults to " + Arrays.deepToString(new Object[] {method.getDefaultValue()}));
    }
    // Widening it would break each override that kept it protected.
    String access = isOpen && isProtected(modifiers) && !isFinal(modifiers) ? "protected " : "";
    add(
        "method "
            + method.getName()
            + signature(method)
            + " -> "
            + access
            + scope(method)
            + print(method.getGenericReturnType()),
        traits);
  }

  private void add(String line, List<String> traits) {
    lines.add(traits.isEmpty() ? line : line + Api.TRAITS + String.join("; ", traits));
  }

  private static List<String> traits(Member member) {
    List<String> traits = new ArrayList<>();
    addIf(traits, isPublic(member.getModifiers()), "public");
    addIf(traits, member instanceof Executable code && code.isVarArgs(), "varargs");
    return traits;
  }

  private static void addIf(List<String> traits, boolean holds, String trait) {
    if (holds) {
      traits.add(trait);
    }
  }

  private static boolean isVisible(Member member) {
    return isPublic(member.getModifiers()) || isProtected(member.getModifiers());
  }

  private static boolean isTheJdks(Class<?> type) {
    return type.getName().startsWith("java.");
  }

  private static String scope(Member member) {
    return isStatic(member.getModifiers()) ? "static " : "";
  }

  private static String key(Method method) {
    return method.getName() + "(" + list(Stream.of(method.getParameterTypes())) + ")";
  }

  private static String signature(Executable code) {
    String checked =
        Stream.of(code.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .filter(thrown -> !Error.class.isAssignableFrom(thrown))
            .map(TypeLines::print)
            .sorted()
            .collect(joining(", "));
    return variables(code)
        + "("
        + list(Stream.of(code.getGenericParameterTypes()))
        + (checked.isEmpty() ? ")" : ") throws " + checked);
  }

  private static String variables(GenericDeclaration owner) {
    return owner.getTypeParameters().length == 0
        ? ""
        : Stream.of(owner.getTypeParameters())
            .map(variable -> print(variable) + bounds(" extends ", variable.getBounds()))
            .collect(joining(", ", "<", ">"));
  }

  private static String bounds(String word, Type[] bounds) {
    return bounds.length == 0 || bounds[0] == Object.class ? "" : word + list(Stream.of(bounds));
  }

  private static String list(Stream<? extends Type> types) {
    return types.map(TypeLines::print).collect(joining(", "));
  }

  /** A type variable is numbered, as its name is no promise: T for a type's, M for a method's. */
  private static String print(Type type) {
    return switch (type) {
      case TypeVariable<?> variable ->
          (variable.getGenericDeclaration() instanceof Class ? "T" : "M")
              + (List.of(variable.getGenericDeclaration().getTypeParameters()).indexOf(variable)
                  + 1);
      case ParameterizedType generic ->
          print(generic.getRawType())
              + "<"
              + list(Stream.of(generic.getActualTypeArguments()))
              + ">";
      case WildcardType wildcard ->
          "?"
              + bounds(" extends ", wildcard.getUpperBounds())
              + bounds(" super ", wildcard.getLowerBounds());
      case GenericArrayType array -> print(array.getGenericComponentType()) + "[]";
      default -> type.getTypeName().replaceFirst("^java\\.lang\\.(?=[A-Z])", "");
    };
  }
}
