package muffin.core.binding;

import java.lang.classfile.Annotation;
import java.lang.classfile.AnnotationElement;
import java.lang.classfile.AnnotationValue;
import java.lang.classfile.AttributedElement;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.IncrementInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.LookupSwitchInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.classfile.instruction.TableSwitchInstruction;
import java.lang.classfile.instruction.TypeCheckInstruction;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a class declares and does, as bytes that stay the same when a tool strips its debugging
 * information or reorders its constants.
 */
final class ClassDigest {
  private final StringBuilder text = new StringBuilder();

  /** The labels that are jumped to, in the order of their first use. Others only help debugging. */
  private final List<Label> targets = new ArrayList<>();

  /** By label, the length of the text where it stands. */
  private final Map<Label, Integer> places = new HashMap<>();

  private ClassDigest() {}

  static byte[] of(byte[] classFile) {
    ClassDigest digest = new ClassDigest();
    try {
      ClassModel type =
          ClassFile.of(
                  ClassFile.DebugElementsOption.DROP_DEBUG,
                  ClassFile.LineNumbersOption.DROP_LINE_NUMBERS)
              .parse(classFile);
      digest
          .text
          .append(type.flags().flagsMask())
          .append(type.superclass())
          .append(type.interfaces());
      digest.add(type);
      for (FieldModel field : type.fields()) {
        digest.text.append(field.fieldName()).append(field.fieldType());
        field
            .findAttribute(Attributes.constantValue())
            .ifPresent(it -> digest.text.append(it.constant().constantValue()));
        digest.add(field);
      }
      for (MethodModel method : type.methods()) {
        digest
            .text
            .append(method.methodName())
            .append(method.methodType())
            .append(method.flags().flagsMask());
        digest.add(method);
        method.code().ifPresent(code -> code.forEach(digest::add));
      }
      digest.targets.forEach(target -> digest.text.append(';').append(digest.places.get(target)));
    } catch (IllegalArgumentException noClass) {
      return new byte[0];
    }
    return digest.text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void add(AttributedElement element) {
    element.findAttribute(Attributes.signature()).ifPresent(it -> text.append(it.signature()));
    element
        .findAttribute(Attributes.permittedSubclasses())
        .ifPresent(it -> it.permittedSubclasses().forEach(sub -> text.append(sub.name())));
    element.findAttribute(Attributes.annotationDefault()).ifPresent(it -> add(it.defaultValue()));
    element
        .findAttribute(Attributes.runtimeVisibleAnnotations())
        .ifPresent(it -> it.annotations().forEach(this::add));
    element
        .findAttribute(Attributes.runtimeVisibleParameterAnnotations())
        .ifPresent(it ->
            it.parameterAnnotations()
                .forEach(all -> {
                  text.append(';');
                  all.forEach(this::add);
                }));
    element
        .findAttribute(Attributes.runtimeVisibleTypeAnnotations())
        .ifPresent(it ->
            it.annotations()
                .forEach(used -> {
                  text.append(used.targetInfo()).append(used.targetPath());
                  add(used.annotation());
                }));
    element
        .findAttribute(Attributes.record())
        .ifPresent(it ->
            it.components()
                .forEach(component -> {
                  text.append(component.name());
                  add(component);
                }));
  }

  private void add(Annotation annotation) {
    text.append('@').append(annotation.className());
    for (AnnotationElement element : annotation.elements()) {
      text.append(element.name());
      add(element.value());
    }
  }

  private void add(AnnotationValue value) {
    switch (value) {
      case AnnotationValue.OfConstant it -> text.append('=').append(it.resolvedValue());
      case AnnotationValue.OfEnum it -> text.append(it.className()).append(it.constantName());
      case AnnotationValue.OfClass it -> text.append(it.className());
      case AnnotationValue.OfArray it -> it.values().forEach(this::add);
      case AnnotationValue.OfAnnotation it -> add(it.annotation());
    }
  }

  /** Which of several opcodes loads a constant depends on the order of the constants. */
  private void add(CodeElement element) {
    switch (element) {
      case ConstantInstruction it -> text.append('=').append(it.constantValue());
      case InvokeInstruction it ->
          text.append(it.owner().name()).append(it.name()).append(it.type());
      case FieldInstruction it ->
          text.append(it.opcode()).append(it.owner().name()).append(it.name());
      case LoadInstruction it -> text.append('<').append(it.slot());
      case StoreInstruction it -> text.append('>').append(it.slot());
      case InvokeDynamicInstruction it -> text.append(it.name()).append(it.bootstrapArgs());
      case IncrementInstruction it ->
          text.append('+').append(it.slot()).append('=').append(it.constant());
      case TypeCheckInstruction it -> text.append(it.opcode()).append(it.type().name());
      case BranchInstruction it -> jump(it.opcode(), it.target());
      case LookupSwitchInstruction it -> add(it.cases(), it.defaultTarget());
      case TableSwitchInstruction it -> add(it.cases(), it.defaultTarget());
      case LabelTarget it -> places.put(it.label(), text.length());
      case Instruction it -> text.append(it.opcode());
      default -> {}
    }
  }

  private void add(List<SwitchCase> cases, Label otherwise) {
    cases.forEach(it -> jump(it.caseValue(), it.target()));
    jump("default", otherwise);
  }

  private void jump(Object when, Label target) {
    text.append('?').append(when);
    targets.add(target);
  }
}
