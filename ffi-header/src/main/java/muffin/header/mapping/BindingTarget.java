package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import java.io.File;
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
    return isSystem()
        ? Library.system()
        : isPath() ? Library.load(Path.of(library)) : Library.load(library);
  }

  public boolean isSystem() {
    return library.equals("c");
  }

  public boolean isPath() {
    return library.contains("/") || library.contains(File.separator);
  }

  /** Returns the short name of the shim's library, which no other binding has. */
  public String shimName() {
    return (packageName + "_" + name + "_shim").replace('.', '_');
  }

  ClassName className() {
    return ClassName.get(packageName, name);
  }

  MethodSpec loadMethod(boolean hasShim) {
    CodeBlock source =
        isSystem()
            ? CodeBlock.of("$T.system()", Library.class)
            : isPath()
                ? CodeBlock.of("$T.load($T.of($S))", Library.class, Path.class, library)
                : CodeBlock.of("$T.load($S)", Library.class, library);
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("load")
            .addJavadoc("{@return this interface, bound to its library}\n")
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
            .returns(className());
    if (hasShim) {
      source =
          CodeBlock.of(
              "$L\n.or($T.loadResource($T.class, $S))\n",
              source,
              Library.class,
              className(),
              shimName());
    }
    return method
        .addStatement(
            "return $L.bind($T.class, $T.lookup())", source, className(), MethodHandles.class)
        .build();
  }
}
