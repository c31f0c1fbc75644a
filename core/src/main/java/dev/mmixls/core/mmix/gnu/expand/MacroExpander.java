package dev.mmixls.core.mmix.gnu.expand;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.Identifiers;
import dev.mmixls.core.mmix.gnu.parse.ParsedSource;
import dev.mmixls.core.mmix.gnu.parse.PreprocessorLines;
import dev.mmixls.core.mmix.gnu.parse.SourceStatement;
import dev.mmixls.core.mmix.gnu.parse.SourceStatements;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Expansion;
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
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file's statements in the order they are assembled, through conditions, macros,
 * repetitions and includes.
 */
public final class MacroExpander {
  private final TranslationUnit unit;
  private final ProgramSources sources;
  private final Budget budget;
  private final BiConsumer<GnuStatement, Predicate<String>> checker;
  private final AssemblerCallbacks assembler;
  private final MacroTable macros = new MacroTable();

  private final StatementList statements;
  private final Conditions conditions = new Conditions();

  private int calls;
  private int macroDepth;
  private boolean exiting;
  private boolean ended;
  private boolean inStruct;

  /** The index of the statement that the user wrote, and that led to the current one. */
  private int outermost = -1;

  /**
   * {@code checker} reports the faulty fields of a statement, given which words are macros by then.
   */
  public MacroExpander(
      TranslationUnit unit,
      ProgramSources sources,
      Budget budget,
      BiConsumer<GnuStatement, Predicate<String>> checker,
      AssemblerCallbacks assembler) {
    this.unit = unit;
    this.statements = unit.statements;
    this.sources = sources;
    this.budget = budget;
    this.checker = checker;
    this.assembler = assembler;
  }

  public ExpandedUnit read() {
    // GCC preprocesses no file of another extension.
    if (unit.source.source.file().endsWith(".S")) {
      PreprocessorLines.in(unit.source).forEach(unit.notes::add);
    }
    boolean isWhole = readWithinLimits();
    return new ExpandedUnit(macros, isWhole);
  }

  /** Returns false if a limit has cut it short. */
  private boolean readWithinLimits() {
    try {
      file(unit.source);
      conditions
          .unwind(0)
          .forEach(opener -> opener.report(Code.BAD_NESTING, "This condition has no `.endif`."));
      return true;
    } catch (Budget.Exceeded exceeded) {
      GnuStatement cause = statements.get(outermost);
      unit.notes.clear();
      unit.notes.add(
          new Diagnostic(Code.LIMIT, cause.mnemonic(), requireNonNull(exceeded.getMessage())));
      return false;
    } catch (TooManyErrors stop) {
      return false;
    }
  }

  private void file(ParsedSource source) {
    SourceStatements lines = source.statements();
    if (!sources.claim(source)) {
      budget.spend(lines.size() + 1L, 0);
      read(lines, SplicedStatement.Origin.SOURCE.as(SplicedStatement.Standing.COPY));
      return;
    }
    int next = 0;
    while (next < lines.size() && !exiting) {
      next =
          lines.planAt(next) != null && plansHold()
              ? placePlanned(lines, next)
              : readOne(lines, next, SplicedStatement.Origin.SOURCE);
    }
  }

  /** Whether a statement here means what it would mean alone. No planned statement changes that. */
  private boolean plansHold() {
    return conditions.isActive()
        && !ended
        && !inStruct
        && !macros.hidesOperation()
        && assembler.prefix().equals(":");
  }

  /** Returns the position of the next statement that has no plan. */
  private int placePlanned(SourceStatements lines, int first) {
    statements.continueAt(lines, first);
    int position = first;
    for (; position < lines.size(); position++) {
      StatementPlan plan = lines.planAt(position);
      if (plan == null) {
        break;
      }
      outermost = statements.append(plan);
      assembler.place(outermost, plan);
    }
    return position;
  }

  private void read(List<SourceStatement> lines, SplicedStatement.Origin origin) {
    int next = 0;
    while (next < lines.size() && !exiting) {
      next = readOne(lines, next, origin);
    }
  }

  /** Reads a statement, or the block that it starts, and returns the position after that. */
  private int readOne(List<SourceStatement> lines, int position, SplicedStatement.Origin origin) {
    SourceStatement line = lines.get(position);
    Directive directive = line.syntax().operation() instanceof Directive known ? known : null;
    MacroTable.Defined macro = macros.calledBy(line);
    if (directive != null && directive.isConditional() && !ended) {
      condition(line, directive, origin);
    } else if (!conditions.isActive() || ended) {
      keepDormant(List.of(line), origin, true);
    } else if (macro != null) {
      call(macro, place(line.as(macro.macro(), line.syntax().label(), List.of()), origin));
    } else if (directive == Directive.MACRO || repeats(directive)) {
      return block(lines, position, origin) + 1;
    } else {
      obey(place(line, origin), directive);
    }
    return position + 1;
  }

  private GnuStatement add(SourceStatement line, SplicedStatement.Origin origin, boolean listed) {
    HeapGuard.check();
    GnuStatement statement =
        new GnuStatement(line, origin, unit, statements.size(), assembler.prefix(), inStruct);
    if (listed) {
      statements.append(statement);
    }
    return statement;
  }

  private GnuStatement place(SourceStatement line, SplicedStatement.Origin origin) {
    GnuStatement statement = add(line, origin, true);
    if (!(statement.operation() instanceof Directive directive && directive.isConditional())) {
      statement.showInCall();
    }
    if (origin.standing() == SplicedStatement.Standing.WRITTEN || outermost < 0) {
      outermost = statement.index;
    }
    // The `.struct` of a structure's first field has said that it is not supported.
    if (!(inStruct && statement.opensStruct())) {
      checker.accept(statement, word -> macros.named(word) != null);
    }
    inStruct =
        statement.opensStruct()
            || (inStruct
                && !(statement.operation() instanceof Directive next && next.choosesSection()));
    assembler.place(statement);
    return statement;
  }

  /** Keeps lines that are not assembled where they stand, for the editor. */
  private void keepDormant(
      List<SourceStatement> lines, SplicedStatement.Origin origin, boolean skipped) {
    for (int i = 0;
        origin.standing() == SplicedStatement.Standing.WRITTEN && i < lines.size();
        i++) {
      GnuStatement statement =
          add(lines.get(i), origin.as(SplicedStatement.Standing.DORMANT), true);
      if (skipped) {
        unit.addHint(
            new Diagnostic(
                Code.SKIPPED_CODE,
                statement.span(),
                ended ? "This comes after `.end`." : "A condition skips this."));
      }
    }
  }

  private void condition(
      SourceStatement line, Directive directive, SplicedStatement.Origin origin) {
    boolean tested =
        directive.opensCondition()
            ? conditions.isActive()
            : directive != Directive.ELSEIF || conditions.isUndecided();
    GnuStatement statement =
        tested
            ? place(line, origin)
            : add(
                line,
                origin.as(SplicedStatement.Standing.DORMANT),
                origin.standing() == SplicedStatement.Standing.WRITTEN);
    if (directive.opensCondition()) {
      conditions.open(statement, () -> ConditionEvaluator.holds(statement, directive, assembler));
    } else if (directive == Directive.ENDIF
        ? !conditions.close()
        : !conditions.branch(
            () -> ConditionEvaluator.holds(statement, directive, assembler),
            directive == Directive.ELSE)) {
      unit.notes.add(
          Expansion.blame(
              new Diagnostic(
                  Code.BAD_NESTING,
                  statement.mnemonic(),
                  "`"
                      + statement.opcode()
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
  private int block(List<SourceStatement> lines, int first, SplicedStatement.Origin origin) {
    boolean defines = lines.get(first).syntax().operation() == Directive.MACRO;
    Directive closer = defines ? Directive.ENDM : Directive.ENDR;
    int last = first + 1;
    for (int depth = 1; last < lines.size(); last++) {
      Operation operation = lines.get(last).syntax().operation();
      if (defines ? operation == Directive.MACRO : repeats(operation)) {
        depth++;
      } else if (operation == closer) {
        depth--;
      }
      if (depth == 0) {
        break;
      }
    }
    GnuStatement heading =
        place(defines ? MacroTable.heading(lines.get(first)) : lines.get(first), origin);
    List<SourceStatement> body = List.copyOf(lines.subList(first + 1, last));
    keepDormant(lines.subList(first + 1, Math.min(last + 1, lines.size())), origin, false);
    if (last == lines.size()) {
      heading.report(
          Code.BAD_NESTING, "`" + heading.opcode() + "` has no `" + closer.mnemonic() + "`.");
    } else if (defines) {
      macros.define(heading, body, statements.subList(heading.index + 1, statements.size()));
    } else if (!heading.isMistaken()) {
      repeat(heading, body);
    }
    return last;
  }

  private void repeat(GnuStatement heading, List<SourceStatement> body) {
    SplicedStatement.Origin origin = heading.origin.as(SplicedStatement.Standing.COPY);
    if (heading.operation() == Directive.REPT) {
      long count = body.isEmpty() ? 0 : assembler.number(heading);
      if (count < 0) {
        heading.report(
            Code.BAD_DIRECTIVE,
            heading.operand(0),
            "The count is " + count + ", but it cannot be negative.");
      }
      budget.expect(Math.min(count, Integer.MAX_VALUE) * body.size(), 0);
      for (long i = 0; i < count && !exiting; i++) {
        expand(body, Map.of(), calls, origin);
      }
      return;
    }
    List<Spliced> values =
        MacroArguments.split(heading.line.rest(), word -> false).stream()
            .map(MacroArguments.Argument::value)
            .toList();
    if (values.isEmpty() || !Identifiers.isName(values.get(0).text())) {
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

  private void call(MacroTable.Defined macro, GnuStatement call) {
    Map<String, Spliced> values = MacroTable.bind(macro, call);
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
      List<SourceStatement> body,
      Map<String, Spliced> values,
      int count,
      SplicedStatement.Origin origin) {

    budget.spend(body.isEmpty() ? 1 : 0, 0);
    List<SourceStatement> lines = new ArrayList<>(body.size());
    body.forEach(line -> lines.addAll(MacroArguments.substitute(line, values, count, budget)));
    budget.nest(
        "A macro that calls itself needs a condition that ends it.", () -> read(lines, origin));
  }

  private void obey(GnuStatement statement, @Nullable Directive directive) {
    if (directive == null || statement.isMistaken()) {
      return;
    }
    switch (directive) {
      case INCLUDE -> include(statement);
      case END -> ended = true;
      case EXITM -> exiting = macroDepth > 0;
      case ENDM, ENDR ->
          statement.warn(
              Code.BAD_NESTING, "`" + statement.opcode() + "` has nothing to end, and is ignored.");
      case PURGEM -> statement.names().forEach(name -> macros.purge(name.spelling()));
      case ERROR, WARNING, PRINT ->
          statement.report(
              new Problem(
                  Code.USER_MESSAGE,
                  switch (directive) {
                    case ERROR -> Severity.ERROR;
                    case WARNING -> Severity.WARNING;
                    default -> Severity.INFORMATION;
                  },
                  statement.syntax.opcodeStart(),
                  statement.syntax.end(),
                  statement.syntax.operands().isEmpty()
                      ? "`" + statement.opcode() + "` is reached."
                      : statement.string(0)));
      default -> {}
    }
  }

  private void include(GnuStatement statement) {
    ParsedSource source = sources.includedBy(statement);
    if (source != null) {
      budget.nest("Does a file include itself?", () -> file(source));
    }
  }
}
