package muffin.header.mapping;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muffin.api.shape.ScalarShape;
import muffin.header.hints.Hint;
import muffin.header.hints.Hints;
import muffin.header.hints.Word;
import muffin.header.mapping.Signature.Argument;
import muffin.header.model.Attributes;
import muffin.header.model.DataType;
import muffin.header.model.DataType.ArrayType;
import muffin.header.model.DataType.EnumType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.DataType.StructType;
import muffin.header.model.DataType.Typedef;
import muffin.header.model.DataType.VoidType;
import muffin.header.model.Declaration.FunctionDeclaration;
import muffin.header.model.Header;
import muffin.header.model.Origin;
import muffin.header.model.StructDefinition;
import muffin.header.model.StructDefinition.Member;

/** Warns of what is unsafe without a hint, and suggests hints from names and attributes. */
final class Advice {
  private static final Pattern DEALLOCATOR =
      Pattern.compile("(?i).*(free|destroy|close|unref|delete|release|finalize|cleanup|dispose)");
  private static final Pattern OUT = Pattern.compile("out|result|\\w+_out|out_\\w+");

  private final Header header;
  private final Layouts layouts;
  private final Predicate<String> isExported;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, String> signatures = new HashMap<>();
  private final Suggestions suggestions = new Suggestions();

  Advice(Header header, Layouts layouts, Predicate<String> isExported) {
    this.header = header;
    this.layouts = layouts;
    this.isExported = isExported;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  Suggestions suggestions() {
    return suggestions;
  }

  void warn(Origin origin, String text) {
    warnings.add(origin.place() + ": warning: " + text);
  }

  void function(FunctionDeclaration function, Signature signature, Hint hint) {
    Origin origin = function.origin();
    String name = origin.name();
    signatures.put(name, function.type().signature());
    DataType result = function.type().result();
    boolean isChecked = hint.has(Word.FAILS_UNLESS) || hint.has(Word.FAILS_WITH);
    if (signature.outResult() >= 0 && !isChecked && !(result.resolved() instanceof VoidType)) {
      warn(
          origin,
          "the status of "
              + name
              + " is dropped, as its result is a parameter. The hint fails-unless checks it.");
    }
    if (!function.declared().name().equals(name)) {
      return;
    }
    Set<Integer> taken = counts(origin, signature);
    attributes(origin, signature, result);
    List<Argument> arguments = signature.arguments();
    if (signature.outResult() < 0
        && (result.isInteger() || result.resolved() instanceof EnumType)) {
      IntStream.range(0, arguments.size())
          .filter(i ->
              !taken.contains(i)
                  && isOut(arguments.get(i))
                  && !origin.attributes().nonNull().contains(i))
          .findFirst()
          .ifPresent(i -> {
            suggestions.add(
                name, "fails-unless=0", "it has an out parameter, so this may be a status");
            suggestions.add(
                name + "." + arguments.get(i).name(), "result", "it looks like an out parameter");
          });
    }
    for (Argument argument : arguments) {
      if (argument.cType().isCallback()
          && argument.cType().resolved() instanceof Pointer pointer
          && pointer.target().resolved() instanceof FunctionType callback
          && isNoReturn(callback)) {
        suggestions.add(name, "unwinds", "its callback is noreturn");
      }
    }
    if (arguments.size() == 1
        && DEALLOCATOR.matcher(name).matches()
        && isExported.test(function.symbol())) {
      incomplete(arguments.getFirst().cType())
          .ifPresent(type ->
              suggestions.add(
                  type,
                  "handle free=" + name,
                  "it may be freed so; mark the results that C keeps as borrowed"));
    }
  }

  void callback(Origin owner, FunctionType function, Signature signature, Hint hint) {
    // A PFN_vkQueueSubmit is how a program calls vkQueueSubmit, and no callback.
    if (function.signature().equals(signatures.get(owner.name().replaceFirst("^PFN_?", "")))) {
      return;
    }
    DataType result = function.result().resolved();
    if (hint.isEmpty() && isNoReturn(function)) {
      suggestions.add(owner.name(), "no-return", "the header says noreturn");
    } else if (hint.isEmpty()
        && (result instanceof EnumType
            || (result instanceof Scalar(ScalarShape shape)
                && shape.kind() != ScalarShape.Kind.FLOATING))) {
      warn(
          owner,
          "if the callback %s throws, C gets 0, which may mean \"accept\". The hint \"%<s on-exception=N\" says what it gets."
              .formatted(owner.name()));
      boolean isSigned = ((ScalarShape) layouts.of(result)).kind() == ScalarShape.Kind.SIGNED;
      // A name has one line, and a function may have this one.
      if (!signatures.containsKey(owner.name())) {
        suggestions.add(
            owner.name(),
            "on-exception=" + (isSigned ? -1 : 1),
            "choose the value that means failure");
      }
    }
    counts(owner, signature);
  }

  /** Looks at a member that has no hint. */
  void member(Origin owner, StructDefinition struct, int index) {
    Member member = struct.members().get(index);
    String name = owner.name() + "." + member.name();
    String stated = member.attributes().countedBy();
    boolean isFlexible = member.type().resolved() instanceof ArrayType array && array.length() < 0;
    if (struct.isUnion() || member.name().isEmpty() || !(isFlexible || isData(member.type()))) {
      return;
    }
    List<Member> members = struct.members();
    IntStream.range(0, members.size())
        .filter(i -> members.get(i).type().isInteger())
        .filter(i ->
            stated.isEmpty()
                ? Math.abs(i - index) == 1
                    && counts(
                        members.get(i).name(),
                        member.name(),
                        member.type(),
                        i > index || isFlexible)
                : members.get(i).name().equals(stated))
        .mapToObj(i -> members.get(i).name())
        .reduce((_, later) -> later)
        .ifPresent(count -> {
          String words =
              (isFlexible ? "" : isText(member.type()) ? "string " : "array ") + "count=" + count;
          besideCount(
              owner,
              name,
              count,
              words,
              stated.isEmpty() ? "it lies beside a count" : "the header says counted_by");
        });
  }

  /** Pairs pointers with their counts, and returns the positions of both. */
  private Set<Integer> counts(Origin owner, Signature signature) {
    List<Argument> arguments = signature.arguments();
    Set<Integer> taken = new HashSet<>();
    for (int step : new int[] {1, -1}) {
      for (int i = Math.max(0, -step); i < arguments.size() && i + step < arguments.size(); i++) {
        Argument pointer = arguments.get(i);
        Argument count = arguments.get(i + step);
        boolean isRef =
            count.cType().resolved() instanceof Pointer to
                && !to.isToConst()
                && to.target().isInteger()
                && !isText(count.cType());
        if (!taken.contains(i)
            && !taken.contains(i + step)
            && count.type() != null
            && isData(pointer.cType())
            && (isRef || count.cType().isInteger())
            && counts(count.name(), pointer.name(), pointer.cType(), step > 0)) {
          taken.addAll(List.of(i, i + step));
          String name = owner.name() + "." + pointer.name();
          if (Stream.of(Word.COUNT, Word.SIZED, Word.RESULT, Word.BY_REF, Word.NULL_TERMINATED)
              .anyMatch(pointer.hint()::has)) {
            continue;
          }
          if (!isRef) {
            besideCount(
                owner, name, count.name(), "sized=" + count.name(), "it lies beside a count");
          } else if (!signature.isCallback()) {
            besideCount(
                owner, name, count.name(), "array count=" + count.name(), "it lies beside a count");
            suggestions.add(
                owner.name() + "." + count.name(), "ref", "it counts " + pointer.name());
          }
        }
      }
    }
    return taken;
  }

  private static boolean counts(String count, String pointer, DataType type, boolean isAfter) {
    boolean isToStruct =
        type.resolved() instanceof Pointer to && to.target().resolved() instanceof StructType;
    if (CountNames.isNamedAfter(count, pointer)) {
      return true;
    }
    if (isAfter && !isToStruct) {
      return CountNames.mayCount(count);
    }
    return count.matches(isToStruct ? "count|n" : "count|n|len|length|size")
        || (CountNames.countsThings(count) && pointer.endsWith("s"));
  }

  private void besideCount(Origin owner, String name, String count, String words, String reason) {
    warn(
        owner,
        "%s is a pointer beside the count %s, and nothing ties the two. The hint \"%1$s %s\" does."
            .formatted(name, count, words));
    suggestions.add(name, words, reason);
  }

  private void attributes(Origin origin, Signature signature, DataType result) {
    Attributes attributes = origin.attributes();
    String name = origin.name();
    if (attributes.deprecation() != null) {
      suggestions.remark(name + " is deprecated; --exclude " + name + " leaves it out.");
    }
    if (attributes.isNoReturn()) {
      suggestions.remark(
          name + " is noreturn: it must end the process, or leave through a no-return callback.");
    }
    for (int index : attributes.nonNull()) {
      boolean isResult = index == Attributes.RESULT;
      if (index < signature.arguments().size()
          && (isResult ? result : signature.arguments().get(index).cType()).resolved()
              instanceof Pointer) {
        suggestions.add(
            name + "." + (isResult ? Hints.RETURN : signature.names().get(index)),
            "never-null",
            "the header says nonnull");
      }
    }
    String free = attributes.deallocator();
    if (free.isEmpty()) {
      return;
    }
    String reason = "the header says malloc(" + free + ")";
    Optional<String> type = incomplete(result);
    if (isExported.test(free) && (type.isPresent() || isText(result))) {
      type.ifPresent(handle -> suggestions.add(handle, "handle", reason));
      suggestions.add(
          name + "." + Hints.RETURN, (type.isPresent() ? "" : "string ") + "free=" + free, reason);
    } else {
      suggestions.remark(
          "The result of "
              + name
              + " is freed with "
              + free
              + "; "
              + name
              + ".return takes free="
              + free
              + " beside array or by-ref.");
    }
  }

  private static boolean isNoReturn(FunctionType function) {
    return function.signature().endsWith("((noreturn))");
  }

  private boolean isOut(Argument argument) {
    return argument.hint().isEmpty()
        && argument.cType().resolved() instanceof Pointer pointer
        && !pointer.isToConst()
        && (incomplete(pointer.target()).isPresent()
            || (OUT.matcher(argument.name()).matches()
                && isData(pointer)
                && layouts.problem(pointer.target()).isEmpty()
                && layouts.of(pointer.target()).size() > 1));
  }

  /** Tells whether this points to bytes, or to elements that an array can hold. */
  private boolean isData(DataType type) {
    return type.resolved() instanceof Pointer pointer
        && switch (pointer.target().resolved()) {
          case VoidType _ ->
              !(pointer.target() instanceof Typedef typedef && TypeMapper.hidesAType(typedef));
          case StructType struct -> !layouts.isOpaque(struct);
          case ArrayType _ -> false;
          case DataType other -> layouts.problem(other).isEmpty();
        };
  }

  private static boolean isText(DataType type) {
    return type.resolved() instanceof Pointer pointer
        && TypeMapper.text(pointer.target()).isPresent();
  }

  /** Returns the name of the incomplete type that this points to. */
  private Optional<String> incomplete(DataType type) {
    return type.resolved() instanceof Pointer pointer
            && pointer.target().resolved() instanceof StructType struct
        ? Optional.of(header.structs().get(struct.index()))
            .filter(each -> !each.isComplete())
            .map(each -> each.origin().name())
        : Optional.empty();
  }
}
