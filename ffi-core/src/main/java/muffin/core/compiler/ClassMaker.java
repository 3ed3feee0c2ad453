package muffin.core.compiler;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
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
import muffin.core.bytecode.Descriptors;
import muffin.core.plan.Plan;
import muffin.core.plan.SymbolKind;
import muffin.core.plan.Value;
import org.jspecify.annotations.Nullable;

/**
 * Assembles plans into one class. Each symbol becomes a static final field, which the JIT takes for
 * a constant, and which is filled from the class data.
 */
public final class ClassMaker implements Consumer<ClassBuilder> {
  /** The name of a plan's method where it is alone in its class. */
  public static final String RUN = "run";

  private final ClassDesc self;
  private final Class<?> superclass;
  private final Map<String, Plan> methods = new LinkedHashMap<>();
  private final Map<String, Integer> indexes = new HashMap<>();
  private final List<Value.Symbol> symbols = new ArrayList<>();
  private @Nullable MethodType constructor;

  /** The name shows in profiles, and in traces with hidden frames. */
  public ClassMaker(String packageName, String name, Class<?> superclass) {
    this.self = Descriptors.named(packageName, name);
    this.superclass = superclass;
  }

  /** Adds a static method if the name is {@link #RUN}, and else overrides one. */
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

  public byte[] assemble() {
    return Descriptors.FORMAT.build(self, this);
  }

  /** What the class data must hold, in order. It is known once the class is assembled. */
  public List<Value.Symbol> symbols() {
    return symbols;
  }

  @Override
  public void accept(ClassBuilder builder) {
    builder.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL | ClassFile.ACC_SYNTHETIC);
    builder.withSuperclass(Descriptors.of(superclass));
    for (Map.Entry<String, Plan> method : methods.entrySet()) {
      boolean isStatic = method.getKey().equals(RUN);
      builder.withMethodBody(
          method.getKey(),
          Descriptors.of(method.getValue().type()),
          ClassFile.ACC_PUBLIC | (isStatic ? ClassFile.ACC_STATIC : 0),
          new Transcriber(method.getValue(), this, isStatic ? 0 : 1));
    }
    if (constructor != null) {
      addConstructor(builder, constructor);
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
        new Initializer());
  }

  void load(CodeBuilder code, Value.Symbol symbol) {
    if (symbol.kind() == SymbolKind.SELF) {
      MethodTypeDesc type = Descriptors.of(Objects.requireNonNull(methods.get(RUN)).type());
      code.ldc(MethodHandleDesc.ofMethod(DirectMethodHandleDesc.Kind.STATIC, self, RUN, type));
      return;
    }
    String key = symbol.kind().name() + symbol.name();
    Integer index = indexes.get(key);
    if (index == null) {
      index = symbols.size();
      indexes.put(key, index);
      symbols.add(symbol);
    }
    code.getstatic(self, "constant" + index, Descriptors.of(symbols.get(index).type()));
  }

  private void addConstructor(ClassBuilder builder, MethodType type) {
    MethodTypeDesc descriptor = Descriptors.of(type);
    builder.withMethodBody(
        ConstantDescs.INIT_NAME,
        descriptor,
        ClassFile.ACC_PUBLIC,
        code ->
            Descriptors.loadParameters(code.aload(0), type)
                .invokespecial(Descriptors.of(superclass), ConstantDescs.INIT_NAME, descriptor)
                .return_());
    if (type.parameterCount() > 0) {
      builder.withMethodBody(
          "create",
          descriptor.changeReturnType(Descriptors.of(superclass)),
          ClassFile.ACC_PUBLIC,
          code ->
              Descriptors.loadParameters(code.new_(self).dup(), type)
                  .invokespecial(self, ConstantDescs.INIT_NAME, descriptor)
                  .areturn());
    }
  }

  private final class Initializer implements Consumer<CodeBuilder> {
    @Override
    public void accept(CodeBuilder code) {
      Descriptors.loadClassData(code, ConstantDescs.CD_Object.arrayType());
      for (int i = 0; i < symbols.size(); i++) {
        ClassDesc type = Descriptors.of(symbols.get(i).type());
        code.dup().loadConstant(i).aaload().checkcast(type).putstatic(self, "constant" + i, type);
      }
      code.pop().return_();
    }
  }
}
