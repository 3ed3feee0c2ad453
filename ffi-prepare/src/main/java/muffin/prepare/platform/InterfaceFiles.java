package muffin.prepare.platform;

import static muffin.core.host.current.Current.HOST;

import java.lang.classfile.Opcode;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.core.binding.Binder;
import muffin.core.binding.Manifest;
import muffin.core.binding.PreparedInterface;
import muffin.core.binding.Shortcuts;
import muffin.core.bytecode.Descriptors;
import muffin.core.bytecode.Implementation;
import muffin.core.check.JumpCheck;
import muffin.core.compiler.ClassMaker;
import muffin.core.link.Calls;
import muffin.core.link.Likeness;
import muffin.core.link.SavedClasses;
import muffin.core.link.StandardResolvers;
import muffin.core.link.Symbols;
import muffin.core.plan.SymbolKind;
import muffin.core.plan.Value;
import muffin.core.planner.DowncallPlanner;
import muffin.core.spec.SymbolSpec;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/**
 * The files of one interface on this platform: a class for each function, two of its own, and a
 * manifest.
 */
final class InterfaceFiles {
  private final Class<?> type;
  private final List<SymbolSpec> entries;
  private final Set<String> warnings;
  private final Needs needs;
  private final Manifest manifest = new Manifest();
  private final Map<String, byte[]> made = new LinkedHashMap<>();
  private final Map<Integer, String> functions = new HashMap<>();
  private final Set<CType<?>> met = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean needsMachineCode;

  InterfaceFiles(Class<?> type, List<SymbolSpec> entries, Set<String> warnings, Needs needs) {
    this.type = type;
    this.entries = entries;
    this.warnings = warnings;
    this.needs = needs;
  }

  /** The name of a saved class. Whatever it has of a user's text is made fit for a file. */
  static String nameOf(String packageName, String name, String digest) {
    String plain = name.replaceAll("[^\\w$]", "_").replace("$Muffin", "");
    return Descriptors.named(
        packageName, plain.substring(0, Math.min(plain.length(), 60)) + "$Muffin" + digest);
  }

  static String fileOf(String name) {
    return name.replace('.', '/') + ".class";
  }

  void addTo(Map<String, byte[]> files, Supplier<Map<String, byte[]>> sources) {
    List<Method> methods = Implementation.abstractMethods(type);
    for (int i = 0; i < methods.size(); i++) {
      addEntry(i, methods.get(i), entries.get(i));
    }
    manifest.add(
        Manifest.CLASSES,
        new SavedImplementation(type, methods, entries, functions, false).addTo(made),
        new SavedImplementation(type, methods, entries, functions, true).addTo(made));
    if (needsMachineCode) {
      manifest.add(Manifest.MACHINE_CODE);
    }
    manifest.addProviders(StandardResolvers.of(type).providers());
    sources.get().forEach(manifest::addSource);
    files.putAll(made);
    files.put(Manifest.resourceOf(type), manifest.toString().getBytes(StandardCharsets.UTF_8));
  }

  private void addEntry(int index, Method method, SymbolSpec entry) {
    String key = Implementation.keyOf(method);
    String place = type.getSimpleName() + "." + entry.name();
    CFunction function =
        entry.kind() instanceof SymbolSpec.Callable callable ? callable.function() : null;
    if (function != null && function.traits().contains(CFunction.Trait.OPEN_ENDED)) {
      warnings.add(
          place
              + " takes Object..., so its calls are still linked at run time. Declare each form with @Variadic.");
      function = null;
    }
    List<String> deallocators = function == null ? List.of() : Calls.deallocatorsOf(function);
    if (function == null
        || (entry.symbol() + deallocators).chars().anyMatch(Character::isISOControl)) {
      manifest.add(Manifest.OTHER, key);
      return;
    }
    warnings.addAll(Binder.warningsOf(place, function));
    functions.put(
        index, addFunction(index, key, place, function, Implementation.handleType(method)));
    boolean isChecked =
        leadsToNewUnion(function)
            || HOST.misfit(0, function.result(), function.parameters()) != null;
    String marks = (entry.isWeak() ? "" + Manifest.WEAK : "") + (isChecked ? Manifest.CHECKED : "");
    List<String> line =
        new ArrayList<>(List.of(Manifest.FUNCTION, key, entry.name(), entry.symbol(), marks));
    line.addAll(deallocators);
    manifest.add(line.toArray(String[]::new));
  }

  /** A union that Java makes is read as another member by the layout that {@code bind} found. */
  private boolean leadsToNewUnion(CFunction function) {
    Deque<CType<?>> toDo = new ArrayDeque<>(function.parameters());
    toDo.addAll(Types.results(function));
    boolean found = false;
    while (!toDo.isEmpty()) {
      CType<?> next = toDo.remove();
      if (!met.add(next)) {
        continue;
      }
      found |= next.javaType().getName().equals("muffin.types.std.Union");
      switch (next.serde()) {
        case Serde.Mapped<?> mapped -> toDo.add(mapped.base());
        case Serde.Struct<?> struct -> struct.parts().forEach(part -> toDo.add(part.type()));
        case Serde.FunctionPointer<?> pointer -> {
          toDo.addAll(pointer.function().parameters());
          toDo.addAll(Types.results(pointer.function()));
        }
        default -> Optional.ofNullable(Types.inner(next)).ifPresent(toDo::add);
      }
    }
    return found;
  }

  private String addFunction(
      int index, String key, String place, CFunction function, MethodType signature) {
    ClassMaker source =
        Calls.source(function, place, DowncallPlanner.Target.PERMANENT, signature)
            .with(
                SavedImplementation.RUN_HOLDING,
                Calls.plan(
                    function,
                    place,
                    DowncallPlanner.Target.UNLOADABLE,
                    SavedImplementation.withCallee(signature)));
    String text = source.text();
    needs.addCalls(source);
    StringJoiner recipe = new StringJoiner(PreparedInterface.NEXT_SYMBOL);
    for (Value.Symbol symbol : source.symbols()) {
      needsMachineCode |= symbol.kind() == SymbolKind.RELAY;
      Object constant = providedFor(function, symbol);
      if (constant instanceof MethodHandle handle
          && Likeness.memberOf(handle) instanceof Executable member
          && isReachable(member)) {
        source.reach(symbol, member);
        text += member;
        recipe.add("");
      } else if (symbol.kind() == SymbolKind.GIVEN
          && symbol.name().equals(DowncallPlanner.CALLEE)) {
        recipe.add(PreparedInterface.CALLEE + index);
      } else {
        if (constant != null) {
          needs.addConstant(constant);
        }
        recipe.add(
            String.join(
                PreparedInterface.NEXT_PART,
                symbol.kind().name(),
                symbol.name(),
                constant == null ? "" : Shortcuts.to(constant)));
      }
    }
    for (CType<?> parameter : function.parameters()) {
      needsMachineCode |=
          Types.leaf(parameter).serde() instanceof Serde.FunctionPointer<?> pointer
              && JumpCheck.isFramed(pointer.function());
    }
    String name =
        nameOf(
            type.getPackageName(),
            place,
            SavedClasses.digest(type.getName() + key + text + recipe, type));
    made.put(
        fileOf(name),
        source.assemble(
            name,
            code ->
                code.constant(code.pool.type(type))
                    .text(key)
                    .text(recipe.toString())
                    .call(
                        Opcode.INVOKESTATIC,
                        PreparedInterface.class,
                        "constants",
                        MethodType.methodType(
                            Object[].class,
                            Lookup.class,
                            Class.class,
                            String.class,
                            String.class))));
    return name;
  }

  /** What a symbol names, if a provider or a convention gave that. */
  private static @Nullable Object providedFor(CFunction function, Value.Symbol symbol) {
    return switch (symbol.kind()) {
      case TO_C, FROM_C, GETTER, CONSTRUCTOR, ACTION, SERDE, CLASS ->
          new Symbols(function).findInRoot(symbol.kind(), symbol.name());
      default -> null;
    };
  }

  /**
   * Whether any class beside the interface may call it. That spares the JDK making a handle's
   * classes.
   */
  private boolean isReachable(Executable member) {
    // A handle may call a default method itself, and not what overrides it.
    return !Modifier.isPrivate(member.getModifiers())
        && !(member instanceof Method method && method.isDefault())
        && isBeside(member.getDeclaringClass())
        && Arrays.stream(member.getParameterTypes()).allMatch(this::isNameable);
  }

  private boolean isNameable(Class<?> other) {
    return other.isArray()
        ? isNameable(other.componentType())
        : isBeside(other)
            || (other.getModule().equals(Object.class.getModule())
                && Modifier.isPublic(other.getModifiers()));
  }

  private boolean isBeside(Class<?> other) {
    return other.getPackageName().equals(type.getPackageName())
        && other.getProtectionDomain().equals(type.getProtectionDomain());
  }
}
