package muffin.header.model;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a header states about a declaration, beyond its type. It changes no binding by itself.
 *
 * @param deprecation the reason, which may be "", if it is deprecated
 * @param nonNull the parameters, from 0, that cannot be NULL; and {@link #RESULT}
 * @param deallocator the function that frees its result, or ""
 * @param countedBy the member that counts this member, or ""
 */
public record Attributes(
    @Nullable String deprecation,
    Set<Integer> nonNull,
    boolean isNoReturn,
    String deallocator,
    String countedBy) {
  public static final int RESULT = -1;
  public static final Attributes NONE = new Attributes(null, Set.of(), false, "", "");
}
