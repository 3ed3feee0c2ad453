package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import javax.lang.model.element.Modifier;
import muffin.header.hints.Hints;
import muffin.header.mapping.Binding.Item;
import muffin.header.mapping.Site.Role;
import muffin.header.model.DataType;
import muffin.header.model.DataType.EnumType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Parameter;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.StructType;
import muffin.header.model.DataType.Typedef;
import muffin.header.model.DataType.Unsupported;
import muffin.header.model.DataType.VoidType;
import muffin.header.model.Declaration;
import muffin.header.model.Declaration.Constant;
import muffin.header.model.Declaration.FunctionDeclaration;
import muffin.header.model.Declaration.Kind;
import muffin.header.model.Declaration.Skipped;
import muffin.header.model.Declaration.TypeDeclaration;
import muffin.header.model.Declaration.Variable;
import muffin.header.model.Header;
import muffin.header.model.Origin;
import muffin.header.model.StructDefinition;

/** Writes the whole interface, and accounts for every declaration. */
public final class BindingWriter {
  /** The constant pool of a class has 65,535 entries. */
  private static final int MOST_POOL_ENTRIES = 60_000;

  private static final int CONSTANTS_IN_ONE_INTERFACE = 15_000;

  /** All fields are initialized by one method, whose code is limited to 64 KiB. */
  private static final int MOST_VALUES_IN_FIELDS = 3_000;

  private final Header header;
  private final BindingTarget target;
  private final UsedBindings used;
  private final Mapping mapping;
  private final Set<Skipped> skipped;
  private final List<Origin> weak = new ArrayList<>();
  private final Map<String, FunctionDeclaration> shimmed = new LinkedHashMap<>();
  private final Map<Item, Integer> counts = new EnumMap<>(Item.class);
  private final Set<String> typeNames = new HashSet<>();
  private final List<FieldSpec> fields = new ArrayList<>();
  private final List<MethodSpec> members = new ArrayList<>();
  private final List<TypeSpec> nestedTypes = new ArrayList<>();
  private final TypeMapper types;
  private final Statuses statuses;
  private final MethodWriter methods;
  private final Aggregates aggregates;
  private final ViewWriter views;
  private final Set<DataType> changedInPlace;
  private final List<ClassName> viewed = new ArrayList<>();

  private BindingWriter(
      Header header,
      BindingTarget target,
      Hints hints,
      UsedBindings used,
      Predicate<String> isExported,
      boolean hasAllViews) {
    this.header = header;
    this.target = target;
    this.used = used;
    mapping = new Mapping(header, target.className(), hints, used, isExported);
    skipped = mapping.skipped;
    types = mapping.types;
    statuses = new Statuses(types, mapping.nested);
    methods = new MethodWriter(mapping, statuses);
    aggregates = new Aggregates(mapping);
    views = new ViewWriter(mapping, aggregates, hasAllViews);
    changedInPlace = changedInPlace(header);
  }

  /** Maps a header. {@code title} names it in the Javadoc. */
  public static Binding write(
      Header header,
      String title,
      BindingTarget target,
      Hints hints,
      UsedBindings used,
      Predicate<String> isExported,
      boolean hasAllViews) {
    Binding binding =
        new BindingWriter(header, target, hints, used, isExported, hasAllViews).write(title);
    hints.checkAllUsed();
    return binding;
  }

  private Binding write(String title) {
    for (Declaration declaration : header.declarations()) {
      switch (declaration) {
        case FunctionDeclaration function ->
            attempt(function, Kind.FUNCTION, () -> function(function));
        case Variable variable -> attempt(variable, Kind.VARIABLE, () -> variable(variable));
        case TypeDeclaration type -> require(type);
        case Skipped skip -> skipped.add(skip);
        case Constant _ -> {}
      }
    }
    addConstants();
    addNestedTypes();
    for (Declaration declaration : header.declarations()) {
      if (declaration instanceof TypeDeclaration(Origin origin, Typedef _)
          && !typeNames.contains(origin.name())) {
        count(Item.TYPEDEFS);
      }
    }
    return new Binding(
        source(title),
        counts,
        weak,
        List.copyOf(skipped),
        List.copyOf(shimmed.values()),
        mapping.shared.count(),
        mapping.advice.warnings(),
        mapping.advice.suggestions());
  }

  private String source(String title) {
    TypeSpec.Builder binding =
        TypeSpec.interfaceBuilder(target.className())
            .addJavadoc(Javadoc.of("The declarations of " + title + "."))
            .addModifiers(Modifier.PUBLIC)
            .addMethod(target.loadMethod(!shimmed.isEmpty()))
            .addMethods(members)
            .addTypes(nestedTypes);
    String overflow = spillConstants(binding);
    JavaFile.Builder file =
        JavaFile.builder(target.packageName(), binding.addFields(fields).build())
            .addFileComment(
                "$L Edits are lost on the next run: use a hints file, or extend the interface.",
                UsedBindings.MARK)
            .skipJavaLangImports(true);
    used.names().forEach(name -> file.addFileComment("\n$L$L", UsedBindings.USES, name));
    return file.build() + overflow;
  }

  /**
   * Moves the plain constants to superinterfaces if one class cannot hold them, and returns those.
   */
  private String spillConstants(TypeSpec.Builder binding) {
    if (3L * fields.size() + 3L * members.size() + 5L * nestedTypes.size() <= MOST_POOL_ENTRIES) {
      return "";
    }
    Predicate<FieldSpec> isPlain =
        field -> field.type().isPrimitive() || field.type().equals(JavaType.STRING.element());
    StringBuilder source = new StringBuilder();
    int number = 0;
    for (List<FieldSpec> some :
        fields.stream()
            .filter(isPlain)
            .gather(Gatherers.windowFixed(CONSTANTS_IN_ONE_INTERFACE))
            .toList()) {
      ClassName name = target.className().peerClass(target.name() + "_constants" + ++number);
      binding.addSuperinterface(name);
      source.append('\n').append(TypeSpec.interfaceBuilder(name).addFields(some).build());
    }
    fields.removeIf(isPlain);
    return source.toString();
  }

  private void attempt(Declaration declaration, Kind kind, Runnable writing) {
    try {
      writing.run();
    } catch (UnmappableException e) {
      skipped.add(new Skipped(declaration.origin(), kind, e.reason()));
    }
  }

  private void function(FunctionDeclaration function) {
    members.addAll(methods.function(function));
    if (function.isInShim()) {
      shimmed.putIfAbsent(function.symbol(), function);
      count(Item.FUNCTIONS);
    } else {
      countSymbol(Item.FUNCTIONS, function.origin(), function.symbol());
    }
  }

  private void variable(Variable variable) {
    members.addAll(methods.variable(variable));
    countSymbol(Item.VARIABLES, variable.origin(), variable.symbol());
  }

  /** Queues a declared type, though no function may use it. */
  private void require(TypeDeclaration declaration) {
    Origin origin = declaration.origin();
    Site site = new Site(Role.ELEMENT, origin, origin.name() + "_type");
    DataType type = declaration.type();
    switch (type.resolved()) {
      case Unsupported other ->
          skipped.add(new Skipped(origin, Kind.TYPE, "Muffin has no type for " + other.spelling()));
      case StructType struct -> types.named(struct, site);
      case EnumType _ -> types.of(type, site);
      case FunctionType _, VoidType _ -> types.of(new Pointer(type, false), site);
      default -> {
        if (mapping.layouts.problem(type).isEmpty()) {
          types.of(type, site);
        }
      }
    }
  }

  private void addConstants() {
    Collection<Constant> constants = Constants.of(header, skipped::add);
    Names names =
        Names.ofConstants(target.className())
            .promising(constants.stream().map(each -> each.origin().name()).toList());
    ConstantWriter writer = new ConstantWriter(mapping, names);
    ValueWriter values = new ValueWriter(mapping, aggregates);
    Map<Boolean, List<Constant>> byKind =
        constants.stream()
            .collect(
                Collectors.partitioningBy(each -> each.type().resolved() instanceof StructType));
    for (Constant constant : Objects.requireNonNull(byKind.get(false))) {
      attempt(
          constant,
          Kind.CONSTANT,
          () -> {
            fields.add(writer.field(constant));
            count(Item.CONSTANTS);
          });
    }
    for (Constant constant : Objects.requireNonNull(byKind.get(true))) {
      attempt(constant, Kind.CONSTANT, () -> addStructConstant(constant, writer, values));
    }
  }

  private void addStructConstant(Constant constant, ConstantWriter writer, ValueWriter values) {
    // This refuses a struct that has no record.
    mapping.layouts.of(constant.type());
    JavaType type =
        types.of(
            constant.type(),
            new Site(Role.VARIABLE, constant.origin(), constant.origin().name() + "_type"));
    mapNestedTypes();
    FieldSpec field =
        writer.field(constant, type.bare(), values.of(type, constant.type(), constant.value()));
    if (values.size() <= MOST_VALUES_IN_FIELDS) {
      fields.add(field);
    } else {
      members.add(methods.constant(field));
    }
    count(Item.CONSTANTS);
  }

  private void addNestedTypes() {
    mapNestedTypes();
    viewed.stream().map(aggregates::named).flatMap(Optional::stream).forEach(views::request);
    StructWriter structs = new StructWriter(aggregates, mapping.support);
    for (Aggregate aggregate : aggregates.all()) {
      TypeSpec.Builder type = structs.write(aggregate);
      views.write(aggregate).ifPresent(type::addType);
      nestedTypes.add(type.build());
    }
    mapping.flagSets.written().forEach(flags -> add(Item.ENUMS, flags));
    statuses.failure().ifPresent(nestedTypes::add);
    mapping.support.write().ifPresent(nestedTypes::add);
  }

  /** Empties the queue. A record is written later, as it needs to know its members' types. */
  private void mapNestedTypes() {
    NestedTypes nested = mapping.nested;
    for (NestedTypes.Needed needed = nested.next(); needed != null; needed = nested.next()) {
      Origin origin = needed.origin();
      typeNames.add(origin.name());
      switch (needed.type()) {
        case StructType struct -> addStruct(needed.name(), struct, needed.isOpaque());
        case EnumType named ->
            add(Item.ENUMS, EnumWriter.write(needed.name(), header.enums().get(named.index())));
        case FunctionType function -> add(Item.CALLBACKS, methods.callback(needed, function));
        case DataType none ->
            add(
                Item.HANDLES,
                StructWriter.opaque(
                    needed.name(),
                    origin,
                    origin.name(),
                    mapping.handles.isHandle(new Typedef(origin, none))));
      }
    }
  }

  /** Returns the types that some function takes by a pointer that is not to const. */
  private static Set<DataType> changedInPlace(Header header) {
    Set<DataType> changed = new HashSet<>();
    for (Declaration declaration : header.declarations()) {
      if (declaration instanceof FunctionDeclaration function) {
        for (Parameter parameter : function.type().parameters()) {
          if (parameter.type().resolved() instanceof Pointer pointer
              && !pointer.isToConst()
              && pointer.target().resolved() instanceof StructType struct) {
            changed.add(struct);
          }
        }
      }
    }
    return changed;
  }

  private void addStruct(ClassName name, StructType type, boolean isOpaque) {
    StructDefinition struct = header.structs().get(type.index());
    boolean isHandle = mapping.handles.isHandle(type);
    if (!isOpaque) {
      aggregates.add(name, type);
      if (changedInPlace.contains(type) && !struct.isUnion()) {
        viewed.add(name);
      }
      count(struct.isUnion() ? Item.UNIONS : Item.STRUCTS);
      return;
    }
    add(Item.HANDLES, StructWriter.opaque(name, struct.origin(), struct.spelling(), isHandle));
    if (struct.isComplete()) {
      skipped.add(
          new Skipped(
              struct.origin().named(name.simpleName()),
              Kind.TYPE,
              types
                      .problemBehindPointer(type)
                      .orElseThrow()
                      .replaceFirst("^" + Pattern.quote(struct.spelling() + ": "), "")
                  + ". A pointer to it is an opaque handle."));
    }
  }

  private void add(Item item, TypeSpec written) {
    nestedTypes.add(written);
    count(item);
  }

  private void countSymbol(Item item, Origin origin, String symbol) {
    count(item);
    if (!mapping.isExported.test(symbol)) {
      weak.add(origin);
    }
  }

  private void count(Item item) {
    counts.merge(item, 1, Integer::sum);
  }
}
