package muffin.tests.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import muffin.core.Library;
import org.junit.jupiter.api.Test;

class OptionalDependencyTest {
  /** So does the method of a lambda in a default method. */
  @Test
  void aPrivateMethodMayNameAClassThatIsAbsent() throws ReflectiveOperationException {
    int flags = ClassFile.ACC_PUBLIC | ClassFile.ACC_ABSTRACT;
    byte[] bytes =
        ClassFile.of()
            .build(
                ClassDesc.of(getClass().getPackageName(), "WithExtra"),
                type ->
                    type.withFlags(flags | ClassFile.ACC_INTERFACE)
                        .withMethod(
                            "abs",
                            MethodTypeDesc.of(ConstantDescs.CD_int, ConstantDescs.CD_int),
                            flags,
                            _ -> {})
                        .withMethodBody(
                            "extra",
                            MethodTypeDesc.of(ConstantDescs.CD_void, ClassDesc.of("Absent")),
                            ClassFile.ACC_PRIVATE,
                            code -> code.return_()));
    Class<?> type = MethodHandles.lookup().defineClass(bytes);
    assertThat(type.getMethod("abs", int.class).invoke(Library.system().bind(type), -3))
        .isEqualTo(3);
  }
}
