package muffin.prepare.platform;

import java.lang.classfile.Opcode;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import muffin.core.binding.PreparedBinding;
import muffin.core.binding.PreparedInterface;
import muffin.core.bytecode.Code;
import muffin.core.bytecode.Implementation;
import muffin.core.check.Refusal;
import muffin.core.compiler.ClassMaker;
import muffin.core.link.SavedClasses;
import muffin.core.runtime.Callee;
import muffin.core.spec.SymbolSpec;

/**
 * One of the two classes that implement a prepared interface. That of the first binding leaves each
 * function to use its constant callee, and the other passes its own.
 */
final class SavedImplementation extends Implementation {
  /** The method of a function's class that is passed its callee, and holds its library. */
  static final String RUN_HOLDING = ClassMaker.RUN + "Holding";

  private final Class<?> type;
  private final List<SymbolSpec> entries;
  private final Map<Integer, String> functions;
  private final boolean passesCallees;

  /** The functions are the names of their classes, by the index of their method. */
  SavedImplementation(
      Class<?> type,
      List<Method> methods,
      List<SymbolSpec> entries,
      Map<Integer, String> functions,
      boolean passesCallees) {
    super(
        type,
        methods,
        List.of(Callee[].class, Object.class),
        0,
        passesCallees ? "prepared" : "prepared first");
    this.type = type;
    this.entries = entries;
    this.functions = functions;
    this.passesCallees = passesCallees;
  }

  static MethodType withCallee(MethodType type) {
    return type.insertParameterTypes(0, Callee.class);
  }

  /** Adds its file, and returns its name. */
  String addTo(Map<String, byte[]> files) {
    String digest =
        SavedClasses.digest(
            text() + new TreeMap<>(functions) + entries.stream().map(SymbolSpec::isWeak).toList(),
            type);
    String self = InterfaceFiles.nameOf(type.getPackageName(), type.getSimpleName(), digest);
    try {
      files.put(InterfaceFiles.fileOf(self), assemble(self, this::loadLinker));
    } catch (IllegalArgumentException tooLarge) {
      throw Refusal.of(
          "one prepared class cannot implement so many methods. Split it into several interfaces.");
    }
    return self;
  }

  @Override
  protected void call(Code code, int index) {
    MethodType own = code.type().erase();
    String function = functions.get(index);
    if (function == null) {
      loadHandle(loadBinding(code).integer(index), index)
          .call(
              Opcode.INVOKEVIRTUAL,
              PreparedBinding.class,
              "handle",
              MethodType.methodType(MethodHandle.class, int.class, MethodHandle.class))
          .loadParameters()
          .callHandle(own);
      return;
    }
    if (entries.get(index).isWeak()) {
      loadBinding(code)
          .integer(index)
          .call(
              Opcode.INVOKEVIRTUAL,
              PreparedBinding.class,
              "requirePresent",
              MethodType.methodType(void.class, int.class));
    }
    int owner = code.pool.type(function);
    if (passesCallees) {
      loadField(code.loadThis(), 0).integer(index).element(Callee.class, false);
      code.loadParameters().call(Opcode.INVOKESTATIC, owner, RUN_HOLDING, withCallee(own));
    } else {
      code.loadParameters().call(Opcode.INVOKESTATIC, owner, ClassMaker.RUN, own);
    }
  }

  private void loadLinker(Code code) {
    code.constant(code.pool.type(type))
        .call(
            Opcode.INVOKESTATIC,
            PreparedInterface.class,
            "linker",
            MethodType.methodType(Object.class, Lookup.class, Class.class));
  }

  private Code loadBinding(Code code) {
    return loadField(code.loadThis(), 1).cast(PreparedBinding.class);
  }
}
