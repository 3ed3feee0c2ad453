package muffin.testkit.laws;

import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.TypeAnnotation;
import java.lang.classfile.TypeAnnotation.TypePathComponent;
import java.lang.classfile.attribute.RuntimeVisibleTypeAnnotationsAttribute;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import muffin.api.CType;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;

/** Gives the type under test an annotation that its author did not write. */
final class Qualified {
  private static final int SUPERCLASS = 65535;

  private Qualified() {}

  /** A registry that sees the annotation on the first type that it is asked for. */
  static TypeRegistry onTheType(TypeRegistry registry, Annotation annotation) {
    AtomicBoolean isFirst = new AtomicBoolean(true);
    return registry.with(
        new TypeProvider() {
          @Override
          public Optional<CType<?>> provide(TypeRequest request) {
            return isFirst.getAndSet(false)
                ? Optional.of(request.with(annotation).resolve())
                : Optional.empty();
          }

          @Override
          public Rank rank() {
            return Rank.WRAPPER;
          }
        });
  }

  /** For each type argument of a type, a copy of the type with the annotation on that argument. */
  static List<TypeOf<?>> onEachArgument(TypeOf<?> type, Class<? extends Annotation> annotation) {
    List<TypeOf<?>> copies = new ArrayList<>();
    if (type.getClass().getGenericSuperclass() instanceof ParameterizedType parent
        && parent.getActualTypeArguments()[0] instanceof ParameterizedType generic
        && generic.getRawType() instanceof Class<?> raw
        && (!raw.isMemberClass() || Modifier.isStatic(raw.getModifiers()))) {
      for (int i = 0; i < generic.getActualTypeArguments().length; i++) {
        copies.add(copy(type.getClass(), i, annotation));
      }
    }
    return copies;
  }

  private static TypeOf<?> copy(Class<?> original, int argument, Class<?> annotation) {
    String file = "/" + original.getName().replace('.', '/') + ".class";
    try (InputStream in = original.getResourceAsStream(file)) {
      if (in == null) {
        throw new IOException(file + " is not among its loader's resources");
      }
      byte[] bytes = annotated(ClassFile.of().parse(in.readAllBytes()), argument, annotation);
      class Loader extends ClassLoader {
        Loader() {
          super(original.getClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
          return name.equals(annotation.getName()) ? annotation : super.findClass(name);
        }

        Class<?> define() {
          return defineClass(null, bytes, 0, bytes.length);
        }
      }
      return (TypeOf<?>) new Loader().define().getConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot copy " + original.getName(), e);
    }
  }

  private static byte[] annotated(ClassModel original, int argument, Class<?> annotation) {
    List<TypeAnnotation> annotations = new ArrayList<>();
    original
        .findAttribute(Attributes.runtimeVisibleTypeAnnotations())
        .ifPresent(written -> annotations.addAll(written.annotations()));
    annotations.add(
        TypeAnnotation.of(
            TypeAnnotation.TargetInfo.ofClassExtends(SUPERCLASS),
            List.of(
                TypePathComponent.of(TypePathComponent.Kind.TYPE_ARGUMENT, 0),
                TypePathComponent.of(TypePathComponent.Kind.TYPE_ARGUMENT, argument)),
            java.lang.classfile.Annotation.of(ClassDesc.of(annotation.getName()))));
    ClassDesc parent = ClassDesc.of(TypeOf.class.getName());
    return ClassFile.of()
        .build(
            ClassDesc.of("AnnotatedCopy"),
            copy ->
                copy.withFlags(ClassFile.ACC_PUBLIC)
                    .withSuperclass(parent)
                    .with(original.findAttribute(Attributes.signature()).orElseThrow())
                    .with(RuntimeVisibleTypeAnnotationsAttribute.of(annotations))
                    .withMethodBody(
                        ConstantDescs.INIT_NAME,
                        ConstantDescs.MTD_void,
                        ClassFile.ACC_PUBLIC,
                        code ->
                            code.aload(0)
                                .invokespecial(
                                    parent, ConstantDescs.INIT_NAME, ConstantDescs.MTD_void)
                                .return_()));
  }
}
