package muffin.core.kotlin;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The metadata of one class. What it does not have is a type that says nothing. */
public final class KotlinClass {
  // The fields of a class.
  private static final int SUPERTYPE = 6;
  private static final int FUNCTION = 9;
  private static final int PROPERTY = 10;
  private static final int VALUE_NAME = 17;
  private static final int VALUE_TYPE = 18;
  private static final int TYPE_TABLE = 30;

  // Of a function, a property and a parameter.
  private static final int NAME = 2;
  private static final int TYPE = 3;
  private static final int VARARG_ELEMENT = 4;
  private static final int RECEIVER = 5;
  private static final int PARAMETER = 6;
  private static final int FUNCTION_CONTEXT = 13;
  private static final int PROPERTY_CONTEXT = 17;
  private static final int SIGNATURE = 100;

  // Of a signature.
  private static final int JVM_NAME = 1;
  private static final int JVM_DESCRIPTOR = 2;
  private static final int GETTER = 3;
  private static final int SETTER = 4;

  /** The values hold only text, so the classes can be unloaded. */
  private static final Map<Class<?>, Parsed> PARSED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Class<?> owner;
  private final Parsed parsed;

  /**
   * A function or accessor.
   *
   * @param name the name of the function, or of the property
   * @param isAccessor whether it gets or sets a property
   * @param parameters the types of the JVM's parameters
   * @param result the type of its result
   */
  public record Member(
      String name, boolean isAccessor, List<KotlinType> parameters, KotlinType result) {}

  private enum Role {
    FUNCTION,
    GETTER,
    SETTER
  }

  private record Entry(Role role, Message declaration, @Nullable String descriptor) {}

  private record Parsed(Names names, Message declaration, Map<String, List<Entry>> byJvmName) {}

  private KotlinClass(Class<?> owner, Parsed parsed) {
    this.owner = owner;
    this.parsed = parsed;
  }

  /**
   * Reads the annotation {@code kotlin.Metadata} of a class.
   *
   * @throws IllegalArgumentException if it is of a format that is not known
   */
  public static KotlinClass of(Class<?> owner, Annotation metadata) {
    Parsed parsed = PARSED.get(owner);
    if (parsed == null) {
      try {
        parsed = parse(metadata);
      } catch (ReflectiveOperationException
          | IndexOutOfBoundsException
          | IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "Kotlin's metadata of "
                + owner.getName()
                + " cannot be read: "
                + e.getMessage()
                + ". Compile it with Kotlin's default format, or declare it in Java.",
            e);
      }
      PARSED.put(owner, parsed);
    }
    return new KotlinClass(owner, parsed);
  }

  private static Parsed parse(Annotation metadata) throws ReflectiveOperationException {
    Class<?> type = metadata.annotationType();
    String bytes = String.join("", (String[]) type.getMethod("d1").invoke(metadata));
    boolean isClass = type.getMethod("k").invoke(metadata).equals(1);
    if (isClass && !bytes.startsWith("\0")) {
      throw new IllegalArgumentException("its bytes are not stored one to a char");
    }
    List<Message> parts = Message.parsePair(isClass ? bytes.substring(1) : "\0");
    Names names = new Names(parts.getFirst(), (String[]) type.getMethod("d2").invoke(metadata));
    Parsed parsed = new Parsed(names, parts.getLast(), new HashMap<>());
    if (!parsed.declaration.one(TYPE_TABLE).isEmpty()) {
      throw new IllegalArgumentException("it was compiled with -Xuse-type-table");
    }
    for (Message function : parsed.declaration.all(FUNCTION)) {
      index(parsed, Role.FUNCTION, function, function.one(SIGNATURE));
    }
    for (Message property : parsed.declaration.all(PROPERTY)) {
      index(parsed, Role.GETTER, property, property.one(SIGNATURE).one(GETTER));
      index(parsed, Role.SETTER, property, property.one(SIGNATURE).one(SETTER));
    }
    return parsed;
  }

  private static void index(Parsed parsed, Role role, Message declaration, Message signature) {
    String name = parsed.names.string(signature, JVM_NAME);
    name = name == null && role == Role.FUNCTION ? parsed.names.string(declaration, NAME) : name;
    if (name != null) {
      parsed.byJvmName.putIfAbsent(name, new ArrayList<>());
      parsed
          .byJvmName
          .getOrDefault(name, List.of())
          .add(new Entry(role, declaration, parsed.names.string(signature, JVM_DESCRIPTOR)));
    }
  }

  /** Returns what a method of this class was compiled from, or null if the compiler made it up. */
  public @Nullable Member member(Method method) {
    String descriptor =
        MethodType.methodType(method.getReturnType(), method.getParameterTypes())
            .descriptorString();
    Member plain = null;
    for (Entry entry : parsed.byJvmName.getOrDefault(method.getName(), List.of())) {
      if (descriptor.equals(entry.descriptor)) {
        return read(entry);
      }
      // The descriptor is left out where it follows from the types.
      if (entry.descriptor == null
          && erasesTo(read(entry).parameters, method.getParameterTypes())) {
        plain = read(entry);
      }
    }
    return plain;
  }

  private static boolean erasesTo(List<KotlinType> types, Class<?>[] classes) {
    boolean same = types.size() == classes.length;
    for (int i = 0; same && i < classes.length; i++) {
      Class<?> declared = types.get(i).declared();
      same = declared == null ? classes[i].isInterface() : declared == classes[i];
    }
    return same;
  }

  private Member read(Entry entry) {
    Message declaration = entry.declaration;
    boolean isFunction = entry.role == Role.FUNCTION;
    List<KotlinType> parameters = new ArrayList<>();
    for (Message context : declaration.all(isFunction ? FUNCTION_CONTEXT : PROPERTY_CONTEXT)) {
      parameters.add(type(context.one(TYPE)));
    }
    for (Message receiver : declaration.all(RECEIVER)) {
      parameters.add(type(receiver));
    }
    for (Message parameter : isFunction ? declaration.all(PARAMETER) : List.<Message>of()) {
      parameters.add(
          type(parameter.one(TYPE)).plus(type(parameter.one(VARARG_ELEMENT)).annotations()));
    }
    KotlinType result = type(declaration.one(TYPE));
    if (entry.role == Role.SETTER) {
      parameters.add(result);
      result = KotlinType.UNKNOWN;
    }
    return new Member(
        String.valueOf(parsed.names.string(declaration, NAME)), !isFunction, parameters, result);
  }

  /** Returns the type of a property. */
  public KotlinType property(String name) {
    for (Message property : parsed.declaration.all(PROPERTY)) {
      if (name.equals(parsed.names.string(property, NAME)) && property.one(RECEIVER).isEmpty()) {
        return type(property.one(TYPE));
      }
    }
    return KotlinType.UNKNOWN;
  }

  /** Returns a direct supertype. */
  public KotlinType supertype(Class<?> parent) {
    for (Message written : parsed.declaration.all(SUPERTYPE)) {
      KotlinType type = type(written);
      if (type.declared() == parent) {
        return type;
      }
    }
    return KotlinType.UNKNOWN;
  }

  /** Returns the type that a value class wraps, or null for any other class. */
  public @Nullable KotlinType wrapped() {
    String name = parsed.names.string(parsed.declaration, VALUE_NAME);
    if (name == null) {
      return null;
    }
    Message type = parsed.declaration.one(VALUE_TYPE);
    return type.isEmpty() ? property(name) : type(type);
  }

  private KotlinType type(Message type) {
    return KotlinType.of(type, parsed.names, owner.getClassLoader());
  }
}
