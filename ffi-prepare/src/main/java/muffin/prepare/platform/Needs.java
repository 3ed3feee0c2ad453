package muffin.prepare.platform;

import java.lang.foreign.FunctionDescriptor;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Member;
import java.util.function.BiConsumer;
import muffin.core.abi.LinkerShape;
import muffin.core.compiler.ClassMaker;
import muffin.core.link.Likeness;
import muffin.core.plan.SymbolKind;
import muffin.core.plan.Value;

/** Tells what saved classes will ask of the linker and of reflection, as a kind and a name. */
public final class Needs {
  /** A {@link LinkerShape} that Java calls. */
  public static final String DOWNCALL = "downcall";

  /** One that C calls. */
  public static final String UPCALL = "upcall";

  /** A class that is found by its name. */
  public static final String TYPE = "type";

  /** A class whose members are used by reflection. */
  public static final String MEMBERS = "members";

  private final BiConsumer<String, String> told;

  Needs(BiConsumer<String, String> told) {
    this.told = told;
  }

  void addCalls(ClassMaker source) {
    for (Value.Symbol symbol : source.symbols()) {
      if (symbol.kind() == SymbolKind.DOWNCALL) {
        told.accept(DOWNCALL, symbol.name());
      }
    }
  }

  void addUpcall(FunctionDescriptor descriptor) {
    told.accept(
        UPCALL,
        LinkerShape.of(descriptor.returnLayout().orElse(null), descriptor.argumentLayouts()));
  }

  /** What the constant's shortcut names. */
  void addConstant(Object constant) {
    if (constant instanceof Class<?> type) {
      addType(type);
    } else if (constant instanceof MethodHandle handle) {
      Member member = Likeness.memberOf(handle);
      if (member != null) {
        addMembers(member.getDeclaringClass());
        addType(handle.type().returnType());
        handle.type().parameterList().forEach(this::addType);
      }
    } else if (constant.getClass().isRecord()) {
      addMembers(constant.getClass());
    }
  }

  void addType(Class<?> type) {
    if (!type.isPrimitive()) {
      told.accept(type.isRecord() || type.isEnum() ? MEMBERS : TYPE, type.getTypeName());
    }
  }

  void addMembers(Class<?> type) {
    told.accept(MEMBERS, type.getTypeName());
    for (Class<?> inherited : type.isInterface() ? type.getInterfaces() : new Class<?>[0]) {
      addMembers(inherited);
    }
  }
}
