package muffin.tests.binding;

import static java.lang.constant.ConstantDescs.MTD_void;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.invoke.MethodHandles;
import muffin.core.Library;
import muffin.core.TypeOf;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import org.junit.jupiter.api.Test;

/** What is too large is refused, with the limit. Without one, these would never end. */
class LimitsTest {
  record Twice<T>(T left, T right) {}

  record Fold4<T>(Twice<Twice<Twice<Twice<T>>>> all) {}

  record Fold20<T>(Fold4<Fold4<Fold4<Fold4<Fold4<T>>>>> all) {}

  @Test
  void aStructThatDoublesItselfFortyTimes() {
    assertThatThrownBy(() -> TypeRegistry.standard().of(new TypeOf<Fold20<Fold20<Byte>>>() {}))
        .isInstanceOf(BindingException.class)
        .hasMessageFindingMatch("100,?000");
  }

  @Test
  void theSameAroundATypeThatIsRefused() {
    assertThatThrownBy(() -> TypeRegistry.standard().of(new TypeOf<Fold20<Fold20<Thread>>>() {}))
        .hasMessageContaining("no provider knows this type");
  }

  @Test
  void anInterfaceOfThirtyThousandFunctions() throws IllegalAccessException {
    int flags = ClassFile.ACC_PUBLIC | ClassFile.ACC_ABSTRACT;
    byte[] bytes =
        ClassFile.of()
            .build(
                ClassDesc.of(getClass().getPackageName(), "Huge"),
                type -> {
                  type.withFlags(flags | ClassFile.ACC_INTERFACE);
                  for (int i = 0; i < 30_000; i++) {
                    type.withMethod("f" + i, MTD_void, flags, _ -> {});
                  }
                });
    Class<?> huge = MethodHandles.lookup().defineClass(bytes);
    assertThatThrownBy(() -> Library.system().bind(huge))
        .isInstanceOf(BindingException.class)
        .hasMessageFindingMatch("16,?000");
  }
}
