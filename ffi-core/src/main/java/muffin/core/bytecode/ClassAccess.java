package muffin.core.bytecode;

import java.lang.classfile.ClassFile;
import java.lang.classfile.Opcode;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Finds a way into a user's class: the lookups that the user gave, or what its module allows. */
public final class ClassAccess {
  /** Reaches only what is on the class path, open to Muffin, or public and exported. */
  public static final ClassAccess DEFAULT = new ClassAccess(List.of());

  private static final Lookup OWN = MethodHandles.lookup();
  private static final String DONOR = "$MuffinLookup";

  /** The packages of each module that have a donor. */
  private static final Map<Module, Set<String>> DONORS = new WeakHashMap<>();

  private final List<Lookup> lookups;

  private ClassAccess(List<Lookup> lookups) {
    this.lookups = lookups;
  }

  /** All that the class path has is open anyway, and its types are best made once. */
  public static boolean addsNothing(Lookup lookup) {
    return !lookup.lookupClass().getModule().isNamed()
        && lookup.hasFullPrivilegeAccess()
        && !ClassAccess.class.getModule().isNamed();
  }

  public ClassAccess with(Lookup lookup) {
    if (!lookup.hasFullPrivilegeAccess()) {
      throw new IllegalArgumentException(
          lookup + " has lost its access. Pass MethodHandles.lookup() itself.");
    }
    List<Lookup> more = new ArrayList<>(lookups);
    more.add(lookup);
    return new ClassAccess(more);
  }

  public MethodHandle method(Method method) {
    try {
      return reflect(method.getDeclaringClass()).unreflect(method);
    } catch (IllegalAccessException e) {
      throw closed(method.getDeclaringClass());
    }
  }

  public MethodHandle canonicalConstructor(Class<?> record) {
    RecordComponent[] components = record.getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    int slots = 0;
    for (int i = 0; i < types.length; i++) {
      types[i] = components[i].getType();
      slots += Code.sizeOf(types[i]);
    }
    if (slots > 252) {
      throw new IllegalArgumentException(
          "its constructor has "
              + slots
              + " parameter slots, and a method handle takes 252. Group some components in a nested record or an array.");
    }
    try {
      return reflect(record)
          .unreflectConstructor(record.getDeclaredConstructor(types))
          .asFixedArity();
    } catch (IllegalAccessException | NoSuchMethodException e) {
      throw closed(record);
    }
  }

  /** Whether {@link #checkImplementable} passes an interface that it has passed in the build. */
  public boolean canImplement(Class<?> type) {
    return isPublicToAll(type) || privateLookup(type) != null;
  }

  /** Throws, with the fixes, unless a class that implements the interface can be defined. */
  public void checkImplementable(Class<?> type) {
    if (!type.isInterface() || type.isSealed() || type.isAnnotation()) {
      throw new IllegalArgumentException("Muffin implements only an interface that is not sealed");
    }
    if (!canImplement(type)) {
      throw closed(type);
    }
  }

  /** A lookup that can define a hidden class which implements the interface. */
  public Lookup host(Class<?> type) {
    checkImplementable(type);
    Lookup inside = privateLookup(type);
    try {
      if (inside == null) {
        Class<?> donor = new Neighbour(type.getClassLoader()).define(donor(DONOR));
        return lookupOf(donor, MethodHandles.privateLookupIn(donor, reading(donor)));
      }
      return inside.hasFullPrivilegeAccess() ? inside : lookupOf(donorBeside(inside), inside);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot define a class beside " + type.getName(), e);
    }
  }

  private Lookup reflect(Class<?> type) {
    Lookup inside = privateLookup(type);
    if (inside != null) {
      return inside;
    }
    for (Lookup lookup : lookups) {
      if (type.getModule().isExported(type.getPackageName(), lookup.lookupClass().getModule())
          && lookup.lookupClass().getModule().canRead(type.getModule())) {
        return lookup;
      }
    }
    return reading(type);
  }

  private @Nullable Lookup privateLookup(Class<?> type) {
    Module module = type.getModule();
    try {
      for (Lookup lookup : lookups) {
        Module caller = lookup.lookupClass().getModule();
        if (caller.canRead(module) && module.isOpen(type.getPackageName(), caller)) {
          return MethodHandles.privateLookupIn(type, lookup);
        }
      }
      // No class may be defined in the JDK's packages, whatever the command line opens.
      boolean open =
          module.isOpen(type.getPackageName(), ClassAccess.class.getModule())
              && !type.getName().startsWith("java.");
      return open ? MethodHandles.privateLookupIn(type, reading(type)) : null;
    } catch (IllegalAccessException e) {
      throw closed(type);
    }
  }

  private static Lookup reading(Class<?> type) {
    ClassAccess.class.getModule().addReads(type.getModule());
    return OWN;
  }

  private static boolean isPublicToAll(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && type.getModule().isExported(type.getPackageName());
  }

  /**
   * A lookup from another module cannot define a hidden class, but it can define one that gives its
   * own. Defining that twice would fail, and still leave a class behind for good.
   */
  private static synchronized Class<?> donorBeside(Lookup inside)
      throws ReflectiveOperationException {
    Class<?> neighbour = inside.lookupClass();
    String prefix = neighbour.getPackageName().isEmpty() ? "" : neighbour.getPackageName() + ".";
    // Asking a loader for a class that it lacks is slow, and its parent's would be no neighbour.
    Set<String> defined = DONORS.get(neighbour.getModule());
    if (defined == null) {
      defined = new HashSet<>();
      DONORS.put(neighbour.getModule(), defined);
    }
    if (defined.add(prefix)) {
      try {
        return inside.defineClass(donor(prefix + DONOR));
      } catch (LinkageError definedByAnotherMuffin) {
        return inside.findClass(prefix + DONOR);
      }
    }
    return inside.findClass(prefix + DONOR);
  }

  private static byte[] donor(String name) {
    MethodType type = MethodType.methodType(Lookup.class);
    ClassWriter writer = new ClassWriter(name, false);
    Code code = writer.method(ClassFile.ACC_STATIC | ClassFile.ACC_PRIVATE, "lookup", type);
    code.call(Opcode.INVOKESTATIC, MethodHandles.class, "lookup", type).leave().end();
    return writer.toBytes(0, Object.class, null);
  }

  private static Lookup lookupOf(Class<?> donor, Lookup inside)
      throws ReflectiveOperationException {
    MethodHandle lookup =
        MethodHandles.privateLookupIn(
                donor, inside.hasFullPrivilegeAccess() ? inside : reading(donor))
            .findStatic(donor, "lookup", MethodType.methodType(Lookup.class));
    try {
      return (Lookup) lookup.invokeExact();
    } catch (Throwable e) {
      throw new LinkageError(donor.getName(), e);
    }
  }

  private static IllegalArgumentException closed(Class<?> type) {
    Module muffin = ClassAccess.class.getModule();
    return new IllegalArgumentException(
        type.getModule()
            + " does not open "
            + type.getPackageName()
            + " to Muffin. Either pass a lookup, as in"
            + " bind(X.class, MethodHandles.lookup()) or TypeRegistry.standard().with(MethodHandles.lookup()),"
            + " or add \"opens "
            + type.getPackageName()
            + (muffin.isNamed() ? " to " + muffin.getName() : "")
            + ";\" to module-info.java.");
  }

  /** A loader that sees whatever a public interface's own loader sees. */
  private static final class Neighbour extends ClassLoader {
    Neighbour(@Nullable ClassLoader parent) {
      super("muffin", parent);
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }
}
