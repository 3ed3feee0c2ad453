package muffin.prepare;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.SequenceLayout;
import java.lang.foreign.StructLayout;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodType;
import java.lang.reflect.Member;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rewrites classes so that they print what a native image would have to be told. */
public final class Recorder {
  static final String MARK = "needs ";

  private static final Pattern WATCHED =
      Pattern.compile(
          "java/lang/foreign/Linker\\.(downcallHandle|upcallStub)"
              + "|java/lang/invoke/MethodHandles\\$Lookup\\.(find|unreflect|define).*"
              + "|java/lang/invoke/MethodType\\.fromMethodDescriptorString"
              + "|java/lang/Class\\.(forName|get(Declared)?(Method|Field|Constructor)s?|getRecordComponents|getPermittedSubclasses)"
              + "|java/lang/(Class|ClassLoader|Module)\\.getResource.*"
              + "|java/lang/reflect/Proxy\\.newProxyInstance|java/util/ServiceLoader\\.load");
  private static final Set<String> PRINTED = ConcurrentHashMap.newKeySet();

  private Recorder() {}

  /** Writes the classes of a jar or folder that make such calls into another folder. */
  static void rewrite(Path entry, Path out) throws IOException {
    try (FileSystem jar = Files.isDirectory(entry) ? null : FileSystems.newFileSystem(entry)) {
      Path root = jar == null ? entry : jar.getPath("/");
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(it -> it.toString().endsWith(".class")).toList()) {
          AtomicBoolean changed = new AtomicBoolean();
          byte[] bytes =
              ClassFile.of()
                  .transformClass(
                      ClassFile.of().parse(Files.readAllBytes(file)),
                      ClassTransform.transformingMethodBodies(
                          (code, element) -> watch(code, element, changed)));
          if (changed.get()) {
            Tools.write(out.resolve(root.relativize(file).toString()), bytes);
          }
        }
      }
    }
  }

  private static void watch(CodeBuilder code, CodeElement element, AtomicBoolean changed) {
    if (element instanceof InvokeInstruction call
        && WATCHED.matcher(call.owner().asInternalName() + "." + call.name()).matches()) {
      changed.set(true);
      List<ClassDesc> operands = new ArrayList<>(call.typeSymbol().parameterList());
      if (call.opcode() != Opcode.INVOKESTATIC) {
        operands.addFirst(call.owner().asSymbol());
      }
      int[] slots = new int[operands.size()];
      for (int i = slots.length - 1; i >= 0; i--) {
        slots[i] = code.allocateLocal(TypeKind.from(operands.get(i)));
        code.storeLocal(TypeKind.from(operands.get(i)), slots[i]);
      }
      code.ldc(call.name().stringValue())
          .loadConstant(slots.length)
          .anewarray(ConstantDescs.CD_Object);
      for (int i = 0; i < slots.length; i++) {
        if (!operands.get(i).isPrimitive()) {
          code.dup().loadConstant(i).aload(slots[i]).aastore();
        }
      }
      code.invokestatic(
          ClassDesc.of(Recorder.class.getName()),
          "note",
          MethodTypeDesc.of(
              ConstantDescs.CD_void, ConstantDescs.CD_String, ConstantDescs.CD_Object.arrayType()));
      for (int i = 0; i < slots.length; i++) {
        code.loadLocal(TypeKind.from(operands.get(i)), slots[i]);
      }
    }
    code.with(element);
  }

  /** The rewritten classes call this before each such call, with its receiver and arguments. */
  public static void note(String method, Object[] operands) {
    switch (method) {
      case "downcallHandle" -> print("downcall", foreign(operands));
      case "upcallStub" -> print("upcall", foreign(operands));
      case "forName", "findClass" -> print("type", first(String.class, operands));
      case "fromMethodDescriptorString" -> {
        MethodType type =
            MethodType.fromMethodDescriptorString((String) operands[0], (ClassLoader) operands[1]);
        Stream.<Class<?>>concat(Stream.of(type.returnType()), type.parameterList().stream())
            .filter(each -> !each.isPrimitive())
            .forEach(each -> print("type", each.getTypeName()));
      }
      case "load" -> {
        Class<?> service = first(Class.class, operands);
        print("resource", "META-INF/services/" + service.getName());
        ServiceLoader.load(service).stream().forEach(it -> print("members", it.type().getName()));
      }
      case String _ when method.startsWith("getResource") ->
          print("resource", first(String.class, operands));
      case String _ when method.startsWith("unreflect") ->
          print("members", first(Member.class, operands).getDeclaringClass().getName());
      case String _ when method.startsWith("find") || method.startsWith("get") ->
          print("members", first(Class.class, operands).getTypeName());
      default -> print("definition", method);
    }
  }

  private static void print(String kind, String what) {
    if (PRINTED.add(kind + what)) {
      System.out.println(MARK + kind + " " + what);
    }
  }

  private static <T> T first(Class<T> type, Object[] operands) {
    return Stream.of(operands).filter(type::isInstance).map(type::cast).findFirst().orElseThrow();
  }

  private static String foreign(Object[] operands) {
    FunctionDescriptor descriptor = first(FunctionDescriptor.class, operands);
    String options =
        Stream.of(first(Linker.Option[].class, operands))
            .map(Recorder::option)
            .sorted()
            .collect(joining(", "));
    return "{\"returnType\": \"%s\", \"parameterTypes\": [%s]%s}"
        .formatted(
            descriptor.returnLayout().map(Recorder::layout).orElse("void"),
            descriptor.argumentLayouts().stream()
                .map(it -> '"' + layout(it) + '"')
                .collect(joining(", ")),
            options.isEmpty() ? "" : ", \"options\": {" + options + "}");
  }

  private static String option(Linker.Option option) {
    for (boolean allowsHeap : List.of(true, false)) {
      if (option.equals(Linker.Option.critical(allowsHeap))) {
        return "\"critical\": {\"allowHeapAccess\": " + allowsHeap + "}";
      }
    }
    return IntStream.range(0, 256)
        .filter(index -> option.equals(Linker.Option.firstVariadicArg(index)))
        .mapToObj(index -> "\"firstVariadicArg\": " + index)
        .findFirst()
        .orElse("\"captureCallState\": true");
  }

  private static String layout(MemoryLayout layout) {
    return switch (layout) {
      case ValueLayout value -> value.carrier().isPrimitive() ? "j" + value.carrier() : "void*";
      case SequenceLayout array ->
          "sequence(" + array.elementCount() + ", " + layout(array.elementLayout()) + ")";
      case StructLayout struct ->
          struct.memberLayouts().stream()
              .map(Recorder::layout)
              .collect(joining(", ", "struct(", ")"));
      default -> layout.toString();
    };
  }
}
