package muffin.core.registry;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.spi.TypeRequest;
import org.jspecify.annotations.Nullable;

/**
 * The types that the functions of one class have had so far. A library has thousands of functions
 * and few types, so most of them need no reflection on their annotations.
 */
final class Repeats {
  /** With fewer methods, reading the class file does not pay. */
  private static final int ENOUGH = 10;

  private final Class<?> declaring;
  private @Nullable Wordings wordings;
  private int asked;

  /** That of a method with no annotation and no exception. All such differ only in types. */
  private @Nullable CFunction bare;

  /** By class, and then by wording. That of a result begins with a bracket. */
  private final IdentityHashMap<Class<?>, Map<String, CType<?>>> types = new IdentityHashMap<>();

  /** By all that is written of a method but its name. */
  private final Map<@Nullable String, Twin> twins = new HashMap<>();

  Repeats(Class<?> declaring) {
    this.declaring = declaring;
  }

  /**
   * The function of a method, which is read only if it has a type that none before it had. Methods
   * that differ only in their names soon get the very same one.
   */
  CFunction function(Method method, JavaType owner, Signatures.Types resolver) {
    // Kotlin says more of a type than a class file's signatures do.
    if (++asked == ENOUGH && !Qualifiers.isKotlin(declaring)) {
      wordings = Wordings.of(declaring);
    }
    Class<?>[] classes = Arrays.copyOf(method.getParameterTypes(), method.getParameterCount() + 1);
    classes[classes.length - 1] = method.getReturnType();
    String whole = wordings == null ? null : wordings.whole(method);
    Twin twin = twins.get(whole);
    if (twin != null && !method.isVarArgs() && Arrays.equals(twin.classes, classes)) {
      return twin.function;
    }
    Annotation[] own = method.getDeclaredAnnotations();
    String[] words = wordsOf(method, own);
    List<CType<?>> known = words == null ? null : known(classes, words);
    if (known != null) {
      CFunction function = withTypes(method, own, owner, known);
      twins.put(whole, new Twin(classes, function));
      return function;
    }
    CFunction function =
        Signatures.read(
            method, owner, resolver, TypeRequest.Place.PARAMETER, TypeRequest.Place.RESULT);
    for (int i = 0; words != null && function.mapping().isEmpty() && i < classes.length; i++) {
      types.putIfAbsent(classes[i], new HashMap<>());
      Objects.requireNonNull(types.get(classes[i]))
          .put(words[i], i < classes.length - 1 ? function.parameters().get(i) : function.result());
    }
    return function;
  }

  private CFunction withTypes(
      Method method, Annotation[] own, JavaType owner, List<CType<?>> known) {
    if (own.length > 0 || method.getExceptionTypes().length > 0) {
      return Signatures.withTypes(method, owner, known);
    }
    if (bare == null) {
      bare = Signatures.withTypes(method, owner, known);
      return bare;
    }
    CType<?> result = known.removeLast();
    return new CFunction(
        result, known, bare.firstVariadic(), bare.traits(), bare.failsWith(), bare.onException());
  }

  private @Nullable List<CType<?>> known(Class<?>[] classes, String[] words) {
    List<CType<?>> known = new ArrayList<>();
    for (int i = 0; i < classes.length; i++) {
      Map<String, CType<?>> ofClass = types.get(classes[i]);
      CType<?> type = ofClass == null ? null : ofClass.get(words[i]);
      if (type == null) {
        return null;
      }
      known.add(type);
    }
    return known;
  }

  private String @Nullable [] wordsOf(Method method, Annotation[] own) {
    if (wordings == null || method.isVarArgs() || Qualifiers.hasConvention(own)) {
      return null;
    }
    boolean hasQualifier = false;
    for (Annotation annotation : own) {
      hasQualifier |= Qualifiers.isQualifier(annotation.annotationType());
    }
    String[] words = wordings.of(method, hasQualifier);
    if (words != null) {
      words[words.length - 1] = ")".concat(words[words.length - 1]);
    }
    return words;
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Twin(Class<?>[] classes, CFunction function) {}
}
