package muffin.core.compiler;

import java.lang.classfile.ClassFile;
import java.lang.classfile.Opcode;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import muffin.core.bytecode.ClassSource;
import muffin.core.bytecode.ClassWriter;
import muffin.core.bytecode.Code;
import muffin.core.bytecode.SharedSignature;
import muffin.core.plan.Plan;
import muffin.core.plan.SymbolKind;
import muffin.core.plan.Value;
import org.jspecify.annotations.Nullable;

/**
 * Assembles plans into one class. Each symbol becomes a static final field, which the JIT takes for
 * a constant. Its data is an array of what they stand for.
 */
public final class ClassMaker extends ClassSource {
  /** What the name of a plan's method starts with, if that is static. */
  public static final String RUN = "run";

  /** The method of a {@link SharedSignature} that calls {@link #RUN}. */
  public static final String ENTER = "enter";

  private final Class<?> superclass;
  private final Map<String, Plan> methods = new LinkedHashMap<>();
  private final Map<String, Integer> indexes = new HashMap<>();
  private final List<Value.Symbol> symbols = new ArrayList<>();
  private final Map<String, Executable> reachable = new HashMap<>();
  private @Nullable MethodType constructor;
  private @Nullable SharedSignature entry;

  /** The constants of the symbols' fields, in the class that is being written. */
  private final List<Integer> fields = new ArrayList<>();

  public ClassMaker(String name, Class<?> superclass) {
    super(name);
    this.superclass = superclass;
  }

  /** A class of one plan, as the method {@link #RUN}. */
  public static ClassMaker of(Plan plan, Class<?> superclass) {
    return new ClassMaker(plan.name(), superclass).with(RUN, plan);
  }

  /** Adds a static method, or overrides one of the superclass. */
  public ClassMaker with(String name, Plan plan) {
    methods.put(name, plan);
    return this;
  }

  /**
   * Adds the superclass's constructor of that type, and overrides {@code create} to call it, if it
   * has parameters.
   */
  public ClassMaker withConstructor(MethodType type) {
    constructor = type;
    return this;
  }

  /** Adds the method {@link #ENTER}. */
  public ClassMaker withEntry(SharedSignature signature) {
    entry = signature;
    return this;
  }

  /**
   * Has it call the member that a symbol's handle would, which must be accessible where it is
   * saved.
   */
  public void reach(Value.Symbol symbol, Executable member) {
    reachable.put(keyOf(symbol), member);
  }

  /** The name of the method that a handle calls. */
  public String entryName() {
    return entry == null ? RUN : ENTER;
  }

  public MethodType entryType() {
    return entry == null ? Objects.requireNonNull(methods.get(RUN)).type() : entry.type();
  }

  /** What the data must hold, in order. It is known once there is either the text or the class. */
  public List<Value.Symbol> symbols() {
    return symbols;
  }

  @Override
  public String text() {
    StringBuilder text = new StringBuilder(superclass.getName()).append(constructor);
    List<Value.Symbol> named = new ArrayList<>();
    for (Map.Entry<String, Plan> method : methods.entrySet()) {
      text.append('\n').append(method.getKey()).append(method.getValue().exactText(named));
    }
    for (Value.Symbol symbol : named) {
      if (symbol.kind() != SymbolKind.SELF) {
        indexOf(symbol);
      }
    }
    return text.toString();
  }

  @Override
  protected Class<?> write(ClassWriter writer) {
    fields.clear();
    for (Map.Entry<String, Plan> method : methods.entrySet()) {
      String name = method.getKey();
      Plan plan = method.getValue();
      int flags = ClassFile.ACC_PUBLIC | (name.startsWith(RUN) ? ClassFile.ACC_STATIC : 0);
      Code code = writer.method(flags, name, plan.type());
      new Transcriber(code, name, plan.type().returnType(), this).write(plan.steps());
      code.end();
    }
    if (entry != null) {
      Code code = writer.method(ClassFile.ACC_STATIC, ENTER, entry.type());
      entry.receive(code, writer.self, RUN, Objects.requireNonNull(methods.get(RUN)).type());
    }
    if (constructor != null) {
      writeConstructor(writer, constructor);
    }
    Code code = initializer(writer, Object[].class);
    for (int i = 0; i < symbols.size(); i++) {
      Class<?> type = symbols.get(i).type();
      code.op(Opcode.DUP, 1).integer(i).element(Object.class, false).cast(type);
      code.op(Opcode.PUTSTATIC, fieldOf(writer, i), -1);
    }
    code.op(Opcode.POP, -1).leave().end();
    return superclass;
  }

  /** Pushes a symbol, in the method of that name. */
  void load(Code code, Value.Symbol symbol, String method) {
    if (symbol.kind() == SymbolKind.SELF) {
      code.constant(
          code.pool.handle(
              code.writer.self, method, Objects.requireNonNull(methods.get(method)).type()));
    } else {
      code.op(Opcode.GETSTATIC, fieldOf(code.writer, indexOf(symbol)), 1);
    }
  }

  @Nullable Executable reachable(Value handle) {
    return !reachable.isEmpty() && handle instanceof Value.Symbol symbol
        ? reachable.get(keyOf(symbol))
        : null;
  }

  private static String keyOf(Value.Symbol symbol) {
    return symbol.kind().name().concat(symbol.name());
  }

  /** The constant of a symbol's field, which is declared with all before it. */
  private int fieldOf(ClassWriter writer, int symbol) {
    for (int i = fields.size(); i <= symbol; i++) {
      int flags = ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC | ClassFile.ACC_FINAL;
      String name = "constant".concat(Integer.toString(i));
      fields.add(writer.field(flags, name, symbols.get(i).type()));
    }
    return fields.get(symbol);
  }

  private void writeConstructor(ClassWriter writer, MethodType type) {
    inheritConstructor(writer, ClassFile.ACC_PUBLIC, superclass, type);
    if (type.parameterCount() > 0) {
      Code code = writer.method(ClassFile.ACC_PUBLIC, "create", type.changeReturnType(superclass));
      code.op(Opcode.NEW, writer.self, 1).op(Opcode.DUP, 1).loadParameters();
      code.call(Opcode.INVOKESPECIAL, writer.self, ConstantDescs.INIT_NAME, type).leave().end();
    }
  }

  private int indexOf(Value.Symbol symbol) {
    String key = keyOf(symbol);
    Integer index = indexes.get(key);
    if (index == null) {
      index = symbols.size();
      indexes.put(key, index);
      symbols.add(symbol);
    }
    return index;
  }
}
