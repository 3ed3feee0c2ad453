package muffin.header.mapping;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import java.lang.annotation.Annotation;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import muffin.api.annotation.C;

/** A Java type, with the annotations that go before it. */
record JavaType(List<AnnotationSpec> annotations, TypeName element, int dimensions) {
  static final JavaType STRING = of(ClassName.get(String.class));
  static final JavaType SEGMENT = of(ClassName.get(MemorySegment.class));

  static JavaType of(TypeName type) {
    return new JavaType(List.of(), type, 0);
  }

  static AnnotationSpec annotation(Class<? extends Annotation> type, String format, Object value) {
    return AnnotationSpec.builder(type).addMember("value", format, value).build();
  }

  /** Returns, for {@code Ptr}, the type {@code Ptr<this>}. */
  JavaType in(Class<?> generic) {
    TypeName argument =
        new JavaType(annotations, dimensions == 0 ? element.box() : element, dimensions)
            .annotated();
    return of(ParameterizedTypeName.get(ClassName.get(generic), argument));
  }

  JavaType array() {
    return new JavaType(annotations, element, dimensions + 1);
  }

  JavaType with(AnnotationSpec annotation) {
    return new JavaType(
        Stream.concat(Stream.of(annotation), annotations.stream()).toList(), element, dimensions);
  }

  JavaType with(Class<? extends Annotation> marker) {
    return with(AnnotationSpec.builder(marker).build());
  }

  JavaType named(String cName) {
    return with(annotation(C.class, "$S", cName));
  }

  /** Returns the {@code T} of {@code generic<T>}, if this is that. */
  Optional<TypeName> argumentOf(Class<?> generic) {
    return element instanceof ParameterizedTypeName type
            && type.rawType().equals(ClassName.get(generic))
        ? Optional.of(type.typeArguments().getFirst())
        : Optional.empty();
  }

  TypeName annotated() {
    return arrayOf(annotations.isEmpty() ? element : element.annotated(annotations));
  }

  TypeName bare() {
    return arrayOf(element);
  }

  private TypeName arrayOf(TypeName leaf) {
    TypeName type = leaf;
    for (int i = 0; i < dimensions; i++) {
      type = ArrayTypeName.of(type);
    }
    return type;
  }
}
