package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import javax.lang.model.element.Modifier;
import muffin.api.annotation.C;
import muffin.header.model.EnumDefinition;
import muffin.header.model.EnumDefinition.Enumerator;
import muffin.types.std.OpenEnum;
import muffin.types.std.Value;

/** Writes a Java enum. */
final class EnumWriter {
  private EnumWriter() {}

  static TypeSpec write(ClassName name, EnumDefinition definition) {
    TypeSpec.Builder type =
        TypeSpec.enumBuilder(name)
            .addJavadoc(Javadoc.of(definition.origin()))
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC);
    boolean hasNegatives = definition.enumerators().stream().anyMatch(each -> each.value() < 0);
    if (!definition.integer().name().equals(hasNegatives ? "int" : "unsigned int")) {
      type.addAnnotation(JavaType.annotation(C.class, "$S", definition.integer().name()));
    }
    return withConstants(type, name, definition.enumerators());
  }

  static TypeSpec flags(ClassName name, String pattern, List<Enumerator> flags) {
    return withConstants(
        TypeSpec.enumBuilder(name)
            .addJavadoc(Javadoc.of("The constants " + pattern + ", as flags."))
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC),
        name,
        flags);
  }

  private static TypeSpec withConstants(
      TypeSpec.Builder type, ClassName name, List<Enumerator> enumerators) {
    Names names =
        Names.ofConstants(name.topLevelClassName())
            .promising(enumerators.stream().map(each -> each.origin().name()).toList());
    for (Enumerator enumerator : enumerators) {
      type.addEnumConstant(
          names.take(enumerator.origin().name()),
          TypeSpec.anonymousClassBuilder("")
              .addJavadoc(
                  Javadoc.of(
                      Javadoc.stating(
                          enumerator.origin().comment(),
                          enumerator.origin().attributes(),
                          List.of())))
              .addAnnotation(
                  JavaType.annotation(Value.class, "$L", Literals.integer(enumerator.value())))
              .build());
    }
    boolean fitsInt = enumerators.stream().map(Enumerator::value).allMatch(Literals::fitsInt);
    return type.addMethod(
            MethodSpec.methodBuilder("value")
                .addJavadoc("{@return the number that C has for it}\n")
                .addModifiers(Modifier.PUBLIC)
                .returns(fitsInt ? TypeName.INT : TypeName.LONG)
                .addStatement(
                    fitsInt ? "return (int) $T.of(this).value()" : "return $T.of(this).value()",
                    OpenEnum.class)
                .build())
        .build();
  }
}
