package muffin.tests.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.List;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.tests.support.CCompiler;

/** The library of binding.c. */
final class Fixture {
  static final Path FILE = CCompiler.GCC.compile(Fixture.class, "binding.c");
  static final Library LIBRARY = Library.load(FILE);

  private Fixture() {}

  /** The problems for which binding an interface is refused. */
  static List<String> problemsOf(Class<?> binding, TypeRegistry registry) {
    BindingException refusal =
        catchThrowableOfType(BindingException.class, () -> LIBRARY.bind(binding, registry));
    assertThat(refusal).as("the refusal of %s", binding).isNotNull();
    return refusal.problems();
  }

  static List<String> problemsOf(Class<?> binding) {
    return problemsOf(binding, TypeRegistry.standard());
  }
}
