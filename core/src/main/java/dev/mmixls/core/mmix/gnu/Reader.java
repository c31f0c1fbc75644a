package dev.mmixls.core.mmix.gnu;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Expansion;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Budget;
import dev.mmixls.core.syntax.Conditions;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.Spliced;
import dev.mmixls.core.syntax.SplicedStatement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file's statements in the order they are assembled, through conditions, macros,
 * repetitions and includes.
 */
final class Reader {
  private final Assembly assembly;
  private final Unit unit;
  private final Placer placer;
  private final Conditions conditions = new Conditions();

  private int calls;
  private int macroDepth;
  private boolean exiting;
  private boolean ended;

  /** The statement that the user wrote, and that led to the one in hand. */
  private @Nullable Item outermost;

  Reader(Assembly assembly, Unit unit) {
    this.assembly = assembly;
    this.unit = unit;
    this.placer = new Placer(unit);
  }

  /** Returns false if a limit has cut it short. */
  boolean read() {
    try {
      file(unit.source);
    } catch (Budget.Exceeded exceeded) {
      Item cause = requireNonNull(outermost);
      unit.notes.clear();
      unit.notes.add(
          new Diagnostic(Code.LIMIT, cause.mnemonic(), requireNonNull(exceeded.getMessage())));
      return false;
    }
    conditions
        .unwind(0)
        .forEach(opener -> opener.report(Code.BAD_NESTING, "This condition has no `.endif`."));
    placer.finish();
    return true;
  }

  private void file(ParsedSource source) {
    List<Line> lines = source.statements();
    boolean again = !assembly.claim(source);
    if (again) {
      assembly.budget.spend(lines.size() + 1L, 0);
    }
    read(
        lines,
        SplicedStatement.Origin.SOURCE.as(
            again ? SplicedStatement.Standing.COPY : SplicedStatement.Standing.WRITTEN));
  }

  private void read(List<Line> lines, SplicedStatement.Origin origin) {
    for (int i = 0; i < lines.size() && !exiting; i++) {
      Line line = lines.get(i);
      Directive directive = line.syntax().operation() instanceof Directive known ? known : null;
      Macros.Defined macro = unit.macros.named(line.opcode());
      if (directive != null && directive.isConditional() && !ended) {
        condition(line, directive, origin);
      } else if (!conditions.isActive() || ended) {
        pass(List.of(line), origin, true);
      } else if (macro != null) {
        call(macro, place(line.as(macro.macro(), line.syntax().label(), List.of()), origin));
      } else if (directive == Directive.MACRO || repeats(directive)) {
        i = block(lines, i, origin);
      } else {
        obey(place(line, origin), directive);
      }
    }
  }

  private Item place(Line line, SplicedStatement.Origin origin) {
    Item item = unit.add(line, origin, true);
    if (!(item.operation() instanceof Directive directive && directive.isConditional())) {
      item.showInCall();
    }
    outermost =
        origin.standing() == SplicedStatement.Standing.WRITTEN || outermost == null
            ? item
            : outermost;
    Mistakes.inFields(item);
    placer.place(item);
    return item;
  }

  /** Keeps lines that are not assembled where they stand, for the editor. */
  private void pass(List<Line> lines, SplicedStatement.Origin origin, boolean skipped) {
    for (int i = 0;
        origin.standing() == SplicedStatement.Standing.WRITTEN && i < lines.size();
        i++) {
      Item item = unit.add(lines.get(i), origin.as(SplicedStatement.Standing.DORMANT), true);
      if (skipped) {
        unit.notes.add(
            new Diagnostic(
                Code.SKIPPED_CODE,
                item.span(),
                ended ? "This comes after `.end`." : "A condition skips this."));
      }
    }
  }

  private void condition(Line line, Directive directive, SplicedStatement.Origin origin) {
    boolean tested =
        directive.opensCondition()
            ? conditions.isActive()
            : directive != Directive.ELSEIF || conditions.isUndecided();
    Item item =
        tested
            ? place(line, origin)
            : unit.add(
                line,
                origin.as(SplicedStatement.Standing.DORMANT),
                origin.standing() == SplicedStatement.Standing.WRITTEN);
    if (directive.opensCondition()) {
      conditions.open(item, () -> Tests.holds(item, directive));
    } else if (directive == Directive.ENDIF
        ? !conditions.close()
        : !conditions.branch(() -> Tests.holds(item, directive), directive == Directive.ELSE)) {
      unit.notes.add(
          Expansion.blame(
              new Diagnostic(
                  Code.BAD_NESTING,
                  item.mnemonic(),
                  "`"
                      + item.opcode()
                      + "` has no `.if`"
                      + (conditions.depth() > 0 ? " that is still without its `.else`." : ".")),
              origin.expansion()));
    }
  }

  private static boolean repeats(@Nullable Operation operation) {
    return operation == Directive.REPT || operation == Directive.IRP || operation == Directive.IRPC;
  }

  /**
   * Takes the definition or repetition that starts at a line, and returns the line that ends it.
   */
  private int block(List<Line> lines, int first, SplicedStatement.Origin origin) {
    boolean defines = lines.get(first).syntax().operation() == Directive.MACRO;
    Directive closer = defines ? Directive.ENDM : Directive.ENDR;
    int last = first + 1;
    for (int depth = 1; last < lines.size(); last++) {
      Operation operation = lines.get(last).syntax().operation();
      depth +=
          (defines ? operation == Directive.MACRO : repeats(operation))
              ? 1
              : operation == closer ? -1 : 0;
      if (depth == 0) {
        break;
      }
    }
    Item heading = place(defines ? Macros.heading(lines.get(first)) : lines.get(first), origin);
    List<Line> body = lines.subList(first + 1, last);
    pass(lines.subList(first + 1, Math.min(last + 1, lines.size())), origin, false);
    if (last == lines.size()) {
      heading.report(
          Code.BAD_NESTING, "`" + heading.opcode() + "` has no `" + closer.mnemonic() + "`.");
    } else if (defines) {
      unit.macros.define(heading, body);
    } else if (!heading.isMistaken()) {
      repeat(heading, body);
    }
    return last;
  }

  private void repeat(Item heading, List<Line> body) {
    SplicedStatement.Origin origin = heading.origin.as(SplicedStatement.Standing.COPY);
    if (heading.operation() == Directive.REPT) {
      long count = body.isEmpty() ? 0 : heading.constant(0, 0);
      if (count < 0) {
        heading.report(
            Code.BAD_DIRECTIVE,
            heading.operand(0),
            "The count is " + count + ", but it cannot be negative.");
      }
      assembly.budget.expect(Math.min(count, Integer.MAX_VALUE) * body.size(), 0);
      for (long i = 0; i < count && !exiting; i++) {
        expand(body, Map.of(), calls, origin);
      }
      return;
    }
    List<Spliced> values =
        Arguments.split(heading.line.rest(), word -> false).stream()
            .map(Arguments.Argument::value)
            .toList();
    if (values.isEmpty() || !Words.isName(values.get(0).text())) {
      heading.report(
          Code.BAD_DIRECTIVE,
          "`" + heading.opcode() + "` needs the name of a parameter, then its values.");
      return;
    }
    List<Spliced> each =
        values.stream()
            .skip(1)
            .flatMap(
                value ->
                    heading.operation() == Directive.IRP
                        ? Stream.of(value)
                        : IntStream.range(0, value.text().length())
                            .mapToObj(i -> value.slice(i, i + 1)))
            .toList();
    for (Spliced value : each.isEmpty() ? List.of(values.get(0).slice(0, 0)) : each) {
      expand(body, Map.of(values.get(0).text(), value), calls, origin);
    }
  }

  private void call(Macros.Defined macro, Item call) {
    Map<String, Spliced> values = Macros.bind(macro, call);
    if (values != null) {
      int open = conditions.depth();
      macroDepth++;
      expand(macro.body(), values, calls++, call.called(macro.macro()));
      macroDepth--;
      for (SplicedStatement opener : conditions.unwind(open)) {
        if (!exiting) {
          opener.report(Code.BAD_NESTING, "This condition has no `.endif` inside its macro.");
        }
      }
      exiting = false;
    }
  }

  private void expand(
      List<Line> body, Map<String, Spliced> values, int count, SplicedStatement.Origin origin) {

    assembly.budget.spend(body.isEmpty() ? 1 : 0, 0);
    List<Line> lines = new ArrayList<>(body.size());
    body.forEach(line -> lines.addAll(Arguments.substitute(line, values, count, assembly.budget)));
    assembly.budget.nest(
        "A macro that calls itself needs a condition that ends it.", () -> read(lines, origin));
  }

  private void obey(Item item, @Nullable Directive directive) {
    if (directive == null || item.isMistaken()) {
      return;
    }
    switch (directive) {
      case INCLUDE -> include(item);
      case END -> ended = true;
      case EXITM -> exiting = macroDepth > 0;
      case ENDM, ENDR ->
          item.warn(
              Code.BAD_NESTING, "`" + item.opcode() + "` has nothing to end, and is ignored.");
      case PURGEM -> item.names().forEach(name -> unit.macros.purge(name.spelling()));
      case ERROR, WARNING, PRINT ->
          item.report(
              new Problem(
                  Code.USER_MESSAGE,
                  directive == Directive.ERROR
                      ? Severity.ERROR
                      : directive == Directive.WARNING ? Severity.WARNING : Severity.INFORMATION,
                  item.syntax.opcodeStart(),
                  item.syntax.end(),
                  item.syntax.operands().isEmpty()
                      ? "`" + item.opcode() + "` is reached."
                      : item.string(0)));
      default -> {}
    }
  }

  private void include(Item item) {
    String name = item.string(0);
    ParsedSource source = assembly.included(item.span().file(), name);
    String written = item.line.source().source.text().line(item.span().line());
    if (source == null && assembly.includesTooMany()) {
      item.report(
          Code.LIMIT,
          item.operand(0),
          "A program can include at most " + Limits.INCLUDED_FILES + " files.");
    } else if (source == null && !written.contains(item.textOf(item.operand(0)))) {
      item.report(
          Code.UNSUPPORTED,
          item.operand(0),
          "The name of an included file cannot come from a macro's argument.");
    } else if (source == null) {
      item.report(
          Code.MISSING_INCLUDE,
          item.operand(0),
          "There is no readable text file `"
              + name
              + "` beside or above this file, beside the sources or in the current folder.");
    } else {
      assembly.budget.nest("Does a file include itself?", () -> file(source));
    }
  }
}
