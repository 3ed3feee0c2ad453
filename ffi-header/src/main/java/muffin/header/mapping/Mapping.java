package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import muffin.header.hints.Hints;
import muffin.header.model.Declaration.Skipped;
import muffin.header.model.Header;

/** What the writers of one binding share. */
final class Mapping {
  final Header header;
  final Hints hints;
  final Predicate<String> isExported;
  final Set<Skipped> skipped = new LinkedHashSet<>();
  final Layouts layouts;
  final Advice advice;
  final SharedTypes shared;
  final NestedTypes nested;
  final FlagSets flagSets;
  final TypeMapper types;
  final HandleTypes handles;
  final HintedTypes hinted;
  final Support support;

  Mapping(
      Header header,
      ClassName binding,
      Hints hints,
      UsedBindings used,
      Predicate<String> isExported) {
    this.header = header;
    this.hints = hints;
    this.isExported = isExported;
    layouts = new Layouts(header);
    advice = new Advice(header, layouts, isExported);
    shared = new SharedTypes(header, layouts, used, advice);
    nested = new NestedTypes(binding, header, shared);
    flagSets = new FlagSets(header, nested);
    types = new TypeMapper(header, layouts, nested, shared, flagSets, hints, skipped::add);
    handles = new HandleTypes(header, layouts, shared, hints, isExported);
    hinted = new HintedTypes(types, handles);
    support = new Support(nested);
  }
}
