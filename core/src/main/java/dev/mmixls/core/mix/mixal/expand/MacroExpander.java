package dev.mmixls.core.mix.mixal.expand;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mix.mixal.parse.CardFields;
import dev.mmixls.core.mix.mixal.parse.ColumnLayout;
import dev.mmixls.core.mix.mixal.parse.DeckStructure;
import dev.mmixls.core.mix.mixal.parse.Identifiers;
import dev.mmixls.core.mix.mixal.parse.MixalDialect;
import dev.mmixls.core.mix.mixal.parse.PseudoOperation;
import dev.mmixls.core.mix.mixal.parse.StatementParser;
import dev.mmixls.core.mix.mixal.parse.UnderscoredLabels;
import dev.mmixls.core.mix.mixal.parse.UnmarkedComments;
import dev.mmixls.core.mix.mixal.parse.UtMixError;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.Budget;
import dev.mmixls.core.syntax.Conditions;
import dev.mmixls.core.syntax.Macro;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.syntax.Spliced;
import dev.mmixls.core.syntax.SplicedStatement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the lines of a program in the order they are assembled, through its conditions and macros.
 */
public final class MacroExpander {
  private final AssemblerCallbacks assembler;
  private final BiConsumer<MixalStatement, Predicate<String>> checker;
  private final ColumnLayout layout;
  private final Notes notes;
  private final UtMixErrorLog log = new UtMixErrorLog();
  private final List<MixalStatement> statements = new ArrayList<>();
  private final Map<MixalStatement, MacroTable.Defined> definitions = new HashMap<>();
  private final MixalDialect dialect;
  private final MacroTable macros;
  private final Conditions conditions = new Conditions();
  private final Budget budget = new Budget(Limits.EXPANDED_MIX);

  private final UnmarkedComments comments;

  private final List<Spliced> lines;
  private final UnderscoredLabels underscored;
  private List<Spliced> dataCards = List.of();
  private boolean ended;

  /** The statement of the source that has led to the current one. */
  private @Nullable MixalStatement outermost;

  /**
   * {@code checker} reports the faulty fields of a statement, given which words are macros by then.
   */
  public MacroExpander(
      MixalDialect dialect,
      ColumnLayout layout,
      List<Spliced> lines,
      Notes notes,
      BiConsumer<MixalStatement, Predicate<String>> checker,
      AssemblerCallbacks assembler) {
    this.dialect = dialect;
    this.layout = layout;
    this.notes = notes;
    this.checker = checker;
    this.assembler = assembler;
    underscored = new UnderscoredLabels(dialect, lines);
    this.macros = new MacroTable(dialect.isStrict(), underscored);
    this.lines = lines;
    comments = new UnmarkedComments(dialect, layout, lines, underscored);
  }

  public ExpandedProgram read() {
    boolean isWhole = readWithinLimits();
    List<Spliced> written = Lists.filter(lines, line -> !line.text().isBlank());
    Spliced last = written.isEmpty() ? lines.get(0) : written.get(written.size() - 1);
    return new ExpandedProgram(
        List.copyOf(statements),
        Collections.unmodifiableMap(definitions),
        log,
        dataCards,
        last.home(0, last.text().length()),
        isWhole);
  }

  /** Returns false if a limit has cut it short, or an open condition may have hidden its end. */
  private boolean readWithinLimits() {
    try {
      read(lines, SplicedStatement.Origin.SOURCE);
    } catch (Budget.Exceeded exceeded) {
      MixalStatement cause = requireNonNull(outermost);
      notes.clear();
      log.add(cause, UtMixError.TOO_DEEP);
      notes.add(
          new Diagnostic(
              Code.LIMIT, cause.mnemonic(), exceeded.getMessage() + UtMixError.TOO_DEEP.suffix()));
      return false;
    }
    return closeConditions(0) || ended;
  }

  private boolean closeConditions(int depth) {
    List<SplicedStatement> open = conditions.unwind(depth);
    open.forEach(
        opener ->
            ((MixalStatement) opener).report(UtMixError.NESTING, "This condition has no `ENDI`."));
    return open.isEmpty();
  }

  private void read(List<Spliced> texts, SplicedStatement.Origin origin) {
    for (int i = 0; i < texts.size() && !ended; i++) {
      boolean written = origin.standing() == SplicedStatement.Standing.WRITTEN;
      if (written && conditions.isActive() && DeckStructure.isSeparator(texts.get(i))) {
        i = lastOfFile(i);
        continue;
      }
      MixalStatement statement = parse(texts.get(i), origin, null, Set.of());
      if (statement == null) {
        continue;
      }
      outermost = written ? statement : outermost;
      if (statement.operation() instanceof PseudoOperation pseudo && pseudo.isConditional()) {
        condition(statement, pseudo);
      } else if (!statement.isDormant() && statement.operation() == PseudoOperation.MACR) {
        i = define(statement, texts, i);
      } else if (!statement.isDormant()) {
        statement.showInCall();
        assembler.place(statement);
        ended = statement.operation() == PseudoOperation.END;
        expand(statement);
        if (ended && written) {
          dataCards = DeckStructure.dataCards(lines.subList(i + 1, lines.size()));
        }
      }
    }
  }

  /** The last line of the file that a line is in. */
  private int lastOfFile(int line) {
    String file = lines.get(line).home(0, 0).file();
    int last = line;
    while (last + 1 < lines.size() && lines.get(last + 1).home(0, 0).file().equals(file)) {
      last++;
    }
    return last;
  }

  private void expand(MixalStatement call) {
    MacroTable.Defined defined =
        call.operation() instanceof Macro ? macros.named(call.opcode()) : null;
    if (defined != null) {
      int open = conditions.depth();
      budget.nest(
          "A macro that calls itself needs a condition that ends it.",
          () -> read(macros.expand(defined, call, budget), call.called(defined.macro())));
      closeConditions(open);
    }
  }

  /**
   * Null for a comment. {@code heading} and {@code parameters} are those of the macro whose body
   * the line is in.
   */
  private @Nullable MixalStatement parse(
      Spliced text,
      SplicedStatement.Origin origin,
      @Nullable MixalStatement heading,
      Set<String> parameters) {
    HeapGuard.check();
    boolean dormant = heading != null || !conditions.isActive();
    // A body has lost its comments, and its columns move with its arguments.
    boolean written = origin.standing() == SplicedStatement.Standing.WRITTEN;
    CardFields card = CardFields.of(text.text(), dialect.isStrict() && written);
    if (card == null) {
      return null;
    }
    Operation operation = operationOf(card);
    boolean mayBeProse = !dialect.isStrict() && !hasAny(card, parameters);
    if (written && mayBeProse && comments.isWholeLine(card, operation)) {
      return null;
    }
    boolean active =
        !dormant
            || ((operation == PseudoOperation.ELSE || operation == PseudoOperation.ENDI)
                && conditions.skipsOnlyInnermost());
    CardFields read =
        mayBeProse && comments.isRest(card, operation, written) ? card.withoutOperand() : card;
    Predicate<String> isOneName =
        heading == null
            ? word -> !dialect.isStrict()
            : word -> underscored.staysWhole(word, parameters::contains);
    MixalStatement statement =
        new MixalStatement(
            text,
            StatementParser.parse(read, dialect.variant(), layout, operation, isOneName),
            active ? origin : origin.as(SplicedStatement.Standing.DORMANT),
            statements.size(),
            heading,
            notes,
            log);
    if (active || written) {
      statements.add(statement);
    }
    if (active) {
      assembler.locate(statement);
      statement.logSyntaxErrors();
      checker.accept(statement, word -> macros.named(word) != null);
    }
    return statement;
  }

  private @Nullable Operation operationOf(CardFields card) {
    MacroTable.Defined macro = macros.named(card.opcode());
    if (macro != null) {
      return macro.macro();
    }
    return dialect.operation(card.opcode().isEmpty() && card.hasOperand() ? "NOP" : card.opcode());
  }

  /** Whether its opcode or operand has one of some names. */
  private static boolean hasAny(CardFields card, Set<String> names) {
    return !names.isEmpty()
        && Identifiers.piecesIn(card.text(), card.opcodeStart(), card.plainEnd()).stream()
            .anyMatch(word -> names.contains(word.names().get(0).spelling()));
  }

  private void condition(MixalStatement statement, PseudoOperation pseudo) {

    if (pseudo.opensCondition()) {
      conditions.open(statement, () -> ConditionEvaluator.holds(statement, pseudo, assembler));
    } else if (pseudo == PseudoOperation.ENDI
        ? !conditions.close()
        : !conditions.branch(() -> true, true)) {
      statement.report(
          UtMixError.NESTING,
          "`"
              + pseudo.mnemonic()
              + "` has no `IF`"
              + (conditions.depth() > 0 ? " that is still without its `ELSE`." : "."));
    }
  }

  /** Takes the definition that starts at a line, and returns the line that ends it. */
  private int define(MixalStatement heading, List<Spliced> texts, int first) {
    List<MacroTable.BodyLine> body = new ArrayList<>();

    Set<String> locals = new HashSet<>();
    MacroTable.Signature signature = macros.declare(heading);
    Map<String, Symbol> parameters = signature.names();
    int depth = 1;
    int last = first;
    while (depth > 0 && ++last < texts.size()) {
      MixalStatement line = parse(texts.get(last), heading.origin, heading, parameters.keySet());
      Operation operation = line == null ? null : dialect.operation(line.opcode());
      if (line == null) {
        continue;
      }
      if (operation == PseudoOperation.END) {
        // END is not part of the body, and is read again.
        statements.subList(line.index, statements.size()).clear();
        last--;
        break;
      }

      depth -= operation == PseudoOperation.ENDM ? 1 : 0;
      if (depth > 0) {
        // If an argument can supply the operation, the end of the operand is not known yet.
        boolean settled = line.operation() != null || !line.card.hasOperand();
        int end =
            operation == PseudoOperation.ALF || operation == PseudoOperation.IFC || !settled
                ? line.card.text().length()
                : line.syntax.end();
        Identifiers.piecesIn(line.text.text(), 0, end)
            .forEach(word -> line.mention(word.start(), parameters.get(line.textOf(word))));
        body.add(
            new MacroTable.BodyLine(
                line.text.slice(line.card.start(), end),
                depth > 1,
                operation == PseudoOperation.ALF));
      }
      if (operation == PseudoOperation.LOC && depth == 1) {
        line.syntax
            .operands()
            .forEach(operand -> operand.names().forEach(name -> locals.add(name.spelling())));
      }
      depth += operation == PseudoOperation.MACR ? 1 : 0;
    }
    if (depth > 0) {
      heading.report(UtMixError.NESTING, "This macro has no `ENDM`.");
    }
    MacroTable.Defined defined = new MacroTable.Defined(signature, body, locals);
    definitions.put(heading, defined);
    macros.define(heading, defined);
    return last;
  }
}
