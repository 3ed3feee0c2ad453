package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Modifier;
import muffin.core.Library;
import muffin.header.model.BadInputException;

/**
 * The interface to write, and the library that it calls.
 *
 * @param library a short name, or a path
 */
public record BindingTarget(String packageName, String name, String library) {
  public BindingTarget {
    if (!SourceVersion.isName(packageName)
        || packageName.contains("$")
        || packageName.matches("java(\\..*)?")) {
      throw new BadInputException(
          "--package "
              + packageName
              + " cannot be a Java package. Give one such as com.example.zlib.");
    }
    if (!Names.isTypeName(name) || name.equals("java") || name.equals("muffin")) {
      throw new BadInputException(
          "--name " + name + " cannot be a Java interface. Give one such as Zlib.");
    }
  }

  /** Loads the library as the generated {@code load()} will. */
  public Library load() {
    return library.equals("c")
        ? Library.system()
        : library.contains("/") ? Library.load(Path.of(library)) : Library.load(library);
  }

  ClassName className() {
    return ClassName.get(packageName, name);
  }

  MethodSpec loadMethod() {
    CodeBlock source =
        library.equals("c")
            ? CodeBlock.of("system()")
            : library.contains("/")
                ? CodeBlock.of("load($T.of($S))", Path.class, library)
                : CodeBlock.of("load($S)", library);
    return MethodSpec.methodBuilder("load")
        .addJavadoc("{@return this interface, bound to its library}\n")
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(className())
        .addStatement(
            "return $T.$L.bind($T.class, $T.lookup())",
            Library.class,
            source,
            className(),
            MethodHandles.class)
        .build();
  }
}
