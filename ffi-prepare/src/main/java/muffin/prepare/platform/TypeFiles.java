package muffin.prepare.platform;

import java.lang.classfile.Opcode;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Handle;
import muffin.api.Ptr;
import muffin.api.Serde;
import muffin.api.View;
import muffin.api.shape.Shape;
import muffin.core.abi.Lowering;
import muffin.core.bytecode.ClassSource;
import muffin.core.bytecode.HandleClass;
import muffin.core.bytecode.Implementation;
import muffin.core.check.FunctionCheck;
import muffin.core.check.Refusal;
import muffin.core.check.TypeCheck;
import muffin.core.check.ViewMember;
import muffin.core.compiler.ClassMaker;
import muffin.core.error.BindingException;
import muffin.core.link.GeneratedFunctionType;
import muffin.core.link.Likeness;
import muffin.core.link.SavedClasses;
import muffin.core.link.Sources;
import muffin.core.link.StandardResolvers;
import muffin.core.plan.Plan;
import muffin.core.planner.MemoryPlanner;
import muffin.core.planner.UpcallPlanner;
import muffin.core.spec.SymbolSpec;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** The classes of every type that a program may read, write, point to or call through. */
final class TypeFiles {
  private final String home;
  private final Predicate<Class<?>> isInFolder;
  private final Map<String, byte[]> files;
  private final Set<String> index;
  private final Needs needs;
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Object> inMemory = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Runnable> toDo = new ArrayDeque<>();

  /**
   * By digest, what was planned. A class serves one type and its like, so each other gets a copy.
   */
  private final Map<String, List<Object>> served = new HashMap<>();

  /** The classes of types that are not the user's go in the package {@code home}. */
  TypeFiles(
      String home,
      Predicate<Class<?>> isInFolder,
      Map<String, byte[]> files,
      Set<String> index,
      Needs needs) {
    this.home = home;
    this.isInFolder = isInFolder;
    this.files = files;
    this.index = index;
    this.needs = needs;
  }

  void addIfResolved(Class<?> type) {
    try {
      addInMemory(StandardResolvers.of(type).typeOf(type));
    } catch (BindingException noType) {
      return;
    }
    drain();
  }

  void addEntries(Class<?> type, List<SymbolSpec> entries) {
    List<Method> methods = Implementation.abstractMethods(type);
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i).kind() instanceof SymbolSpec.Callable callable) {
        add(callable.function());
      } else if (entries.get(i).kind() instanceof SymbolSpec.Variable variable) {
        addInMemory(variable.type());
        if (variable.access() != SymbolSpec.Access.ADDRESS
            && !Types.isFlexibleArray(variable.type())) {
          String place = type.getSimpleName() + "." + entries.get(i).name();
          Plan plan =
              MemoryPlanner.variable(
                  place, variable.type(), 0, Implementation.handleType(methods.get(i)));
          save(ClassMaker.of(plan, Object.class), variable.type());
        }
      }
    }
    drain();
  }

  /** Types may lead to each other for longer than a stack lasts. */
  private void drain() {
    while (!toDo.isEmpty()) {
      try {
        toDo.remove().run();
      } catch (Refusal notForThisUse) {
        // The run time refuses that use too, such as a pointer to a flexible array.
      }
    }
  }

  private void add(CFunction function) {
    function.parameters().forEach(this::add);
    Types.results(function).forEach(this::add);
  }

  private void addInMemory(CType<?> type) {
    add(type);
    if (inMemory.add(type)) {
      toDo.add(() -> {
        CType<?> plain = Types.plain(type);
        if (!Types.isVoid(type)) {
          TypeCheck.shallow().standalone(plain);
          save(Sources.accessor(plain), plain);
        }
        save(Sources.pointer(plain), plain);
      });
    }
  }

  private void add(CType<?> type) {
    if (seen.add(type)) {
      toDo.add(() -> addParts(type));
    }
  }

  private void addParts(CType<?> type) {
    CType<?> leaf = Types.leaf(type);
    CType<?> inner = Types.inner(leaf);
    Class<?> javaType = type.javaType();
    needs.addType(javaType);
    if (Types.isHeavy(type)) {
      addInMemory(type);
    }
    if (type.serde() instanceof Serde.Mapped<?> mapped) {
      add(mapped.base());
      if (inner != null && javaType.isInterface() && View.class.isAssignableFrom(javaType)) {
        addView(javaType, inner);
      }
    } else if (inner != null) {
      addInMemory(inner);
    } else if (type.serde() instanceof Serde.Struct<?> struct) {
      struct.parts().forEach(part -> addInMemory(part.type()));
    } else if (type.serde() instanceof Serde.FunctionPointer<?> pointer) {
      add(pointer.function());
      addFunctionPointer(Types.plain(type), pointer);
    } else if (javaType.isInterface() && Handle.class.isAssignableFrom(javaType)) {
      save(new HandleClass(javaType), javaType);
    } else {
      addHeldBy(type.serde());
    }
  }

  /** A provider's serde has the types of its parts read and written, and says nothing of them. */
  private void addHeldBy(@Nullable Object value) {
    if (value instanceof CType<?> part) {
      addInMemory(part);
    } else if (value instanceof Collection<?> all) {
      all.forEach(this::addHeldBy);
    } else if (value instanceof Map<?, ?> map) {
      map.values().forEach(this::addHeldBy);
    } else if (value != null
        && !(value instanceof Shape)
        && value.getClass().getClassLoader() != null
        && seen.add(value)) {
      for (Field field : value.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          try {
            addHeldBy(field.get(value));
          } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
          }
        }
      }
    }
  }

  private void addView(Class<?> view, CType<?> struct) {
    if (!save(Sources.view(view), struct)) {
      return;
    }
    for (ViewMember member : ViewMember.match(view, struct)) {
      save(Sources.member(view, struct, member), struct);
      if (member.pointee() != null && member.method().getReturnType() != Ptr.class) {
        addView(member.method().getReturnType(), member.pointee());
      }
    }
  }

  private void addFunctionPointer(CType<?> type, Serde.FunctionPointer<?> pointer) {
    GeneratedFunctionType sources = new GeneratedFunctionType(type);
    CFunction function = pointer.function();
    pointer.method().ifPresent(method -> needs.addMembers(type.javaType()));
    toDo.add(() -> {
      Lowering lowering = new FunctionCheck(TypeCheck.shallow()).upcall(function);
      needs.addUpcall(UpcallPlanner.descriptor(lowering));
      save(sources.upcall(lowering), function);
    });
    if (pointer.method().isEmpty()) {
      return;
    }
    for (boolean ofRetained : List.of(true, false)) {
      save(sources.implementation(ofRetained), type);
      for (Method method : Implementation.abstractMethods(type.javaType())) {
        MethodType signature =
            Implementation.handleType(method).insertParameterTypes(0, Object.class);
        toDo.add(() -> {
          if (!ofRetained) {
            new FunctionCheck(TypeCheck.shallow()).downcall(function);
          }
          if (!function.traits().contains(CFunction.Trait.OPEN_ENDED)) {
            save(sources.caller(signature, ofRetained), function);
          }
        });
      }
    }
  }

  /** Returns whether it is new. */
  private boolean save(ClassSource source, Object root) {
    Class<?> implemented = source.implemented();
    Class<?> subject =
        implemented != null
            ? implemented
            : root instanceof CType<?> type ? type.javaType() : Object.class;
    boolean isOwn = isInFolder.test(subject);
    if (implemented != null && !isOwn && !Modifier.isPublic(implemented.getModifiers())) {
      return false;
    }
    String digest = SavedClasses.digest(source.text(), root);
    List<Object> roots = served.computeIfAbsent(digest, _ -> new ArrayList<>());
    if (roots.stream().anyMatch(other -> Likeness.of(root, other))) {
      return false;
    }
    String name =
        InterfaceFiles.nameOf(
            isOwn ? subject.getPackageName() : home,
            source.name(),
            digest + (roots.isEmpty() ? "" : "_" + roots.size()));
    roots.add(root);
    if (source instanceof ClassMaker maker) {
      needs.addCalls(maker);
    }
    index.add(digest + "\t" + name);
    files.computeIfAbsent(
        InterfaceFiles.fileOf(name),
        _ ->
            source.assemble(
                name,
                code ->
                    code.call(
                        Opcode.INVOKESTATIC,
                        SavedClasses.class,
                        "data",
                        MethodType.methodType(Object.class, Lookup.class))));
    return true;
  }
}
