package muffin.core.compiler;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.MethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import muffin.core.bytecode.ClassSource;
import muffin.core.bytecode.Descriptors;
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
  private @Nullable MethodType constructor;
  private @Nullable SharedSignature entry;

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
  public void accept(ClassBuilder builder) {
    builder.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL | ClassFile.ACC_SYNTHETIC);
    builder.withSuperclass(Descriptors.of(superclass));
    for (Map.Entry<String, Plan> method : methods.entrySet()) {
      boolean isStatic = method.getKey().startsWith(RUN);
      builder.withMethodBody(
          method.getKey(),
          Descriptors.of(method.getValue().type()),
          ClassFile.ACC_PUBLIC | (isStatic ? ClassFile.ACC_STATIC : 0),
          new Transcriber(method.getKey(), method.getValue(), this, isStatic ? 0 : 1));
    }
    if (entry != null) {
      builder.withMethodBody(ENTER, entry.descriptor(), ClassFile.ACC_STATIC, new Body(ENTER));
    }
    if (constructor != null) {
      MethodTypeDesc type = Descriptors.of(constructor);
      builder.withMethodBody(
          ConstantDescs.INIT_NAME, type, ClassFile.ACC_PUBLIC, new Body(ConstantDescs.INIT_NAME));
      if (type.parameterCount() > 0) {
        type = type.changeReturnType(Descriptors.of(superclass));
        builder.withMethodBody("create", type, ClassFile.ACC_PUBLIC, new Body("create"));
      }
    }
    for (int i = 0; i < symbols.size(); i++) {
      builder.withField(
          "constant" + i,
          Descriptors.of(symbols.get(i).type()),
          ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC | ClassFile.ACC_FINAL);
    }
    builder.withMethodBody(
        ConstantDescs.CLASS_INIT_NAME,
        ConstantDescs.MTD_void,
        ClassFile.ACC_STATIC,
        new Body(ConstantDescs.CLASS_INIT_NAME));
  }

  /** Pushes a symbol, in the method of that name. */
  void load(CodeBuilder code, Value.Symbol symbol, String method) {
    if (symbol.kind() == SymbolKind.SELF) {
      MethodTypeDesc type = Descriptors.of(Objects.requireNonNull(methods.get(method)).type());
      code.ldc(MethodHandleDesc.ofMethod(DirectMethodHandleDesc.Kind.STATIC, self(), method, type));
    } else {
      int index = indexOf(symbol);
      code.getstatic(self(), "constant" + index, Descriptors.of(symbols.get(index).type()));
    }
  }

  private int indexOf(Value.Symbol symbol) {
    String key = symbol.kind().name() + symbol.name();
    Integer index = indexes.get(key);
    if (index == null) {
      index = symbols.size();
      indexes.put(key, index);
      symbols.add(symbol);
    }
    return index;
  }

  /** The methods that have no plan. */
  private final class Body implements Consumer<CodeBuilder> {
    private final String name;

    Body(String name) {
      this.name = name;
    }

    @Override
    public void accept(CodeBuilder code) {
      if (name.equals(ENTER)) {
        MethodType own = Objects.requireNonNull(methods.get(RUN)).type();
        Objects.requireNonNull(entry).receive(code, self(), RUN, own);
      } else if (name.equals(ConstantDescs.CLASS_INIT_NAME)) {
        loadData(code, ConstantDescs.CD_Object.arrayType());
        for (int i = 0; i < symbols.size(); i++) {
          ClassDesc type = Descriptors.of(symbols.get(i).type());
          code.dup()
              .loadConstant(i)
              .aaload()
              .checkcast(type)
              .putstatic(self(), "constant" + i, type);
        }
        code.pop().return_();
      } else {
        MethodType type = Objects.requireNonNull(constructor);
        boolean creates = !name.equals(ConstantDescs.INIT_NAME);
        Descriptors.loadParameters(creates ? code.new_(self()).dup() : code.aload(0), type)
            .invokespecial(
                creates ? self() : Descriptors.of(superclass),
                ConstantDescs.INIT_NAME,
                Descriptors.of(type))
            .return_(creates ? TypeKind.REFERENCE : TypeKind.VOID);
      }
    }
  }
}
