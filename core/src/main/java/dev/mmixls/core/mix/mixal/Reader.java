package dev.mmixls.core.mix.mixal;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.Budget;
import dev.mmixls.core.syntax.Conditions;
import dev.mmixls.core.syntax.Macro;
import dev.mmixls.core.syntax.Spliced;
import dev.mmixls.core.syntax.SplicedStatement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the lines of a program in the order they are assembled, through its conditions and macros.
 */
final class Reader {
  private final Assembly assembly;
  private final Mixal dialect;
  private final Macros macros;
  private final Conditions conditions = new Conditions();
  private final Budget budget = new Budget(Limits.EXPANDED_MIX);

  private final Prose prose;

  private final List<Spliced> lines;
  private @Nullable Entry outermost;

  Reader(Assembly assembly, List<Spliced> lines) {
    this.assembly = assembly;
    this.dialect = assembly.dialect;
    this.macros = new Macros(dialect.isStrict());
    this.lines = lines;
    prose = new Prose(dialect, assembly.layout, lines);
  }

  /** Returns false if a limit has cut it short, or an open condition may have hidden its end. */
  boolean read() {
    try {
      read(lines, SplicedStatement.Origin.SOURCE);
    } catch (Budget.Exceeded exceeded) {
      Entry cause = requireNonNull(outermost);
      assembly.notes.clear();
      cause.mistakes.add(Mistake.TOO_DEEP);
      assembly.notes.add(
          new Diagnostic(
              Code.LIMIT, cause.mnemonic(), exceeded.getMessage() + Mistake.TOO_DEEP.tag()));
      return false;
    }
    return closeConditions(0) || assembly.hasEnded();
  }

  private boolean closeConditions(int depth) {
    List<SplicedStatement> open = conditions.unwind(depth);
    open.forEach(
        opener -> ((Entry) opener).report(Mistake.NESTING, "This condition has no `ENDI`."));
    return open.isEmpty();
  }

  private void read(List<Spliced> texts, SplicedStatement.Origin origin) {
    for (int i = 0; i < texts.size() && !assembly.hasEnded(); i++) {
      Entry entry = parse(texts.get(i), origin, !conditions.isActive(), Set.of());
      if (entry == null) {
        continue;
      }
      outermost = origin.standing() == SplicedStatement.Standing.WRITTEN ? entry : outermost;
      if (entry.operation() instanceof Pseudo pseudo && pseudo.isConditional()) {
        condition(entry, pseudo);
      } else if (entry.isDormant()) {
        entry.skipped = true;
      } else if (entry.operation() == Pseudo.MACR) {
        i = define(entry, texts, i);
      } else {
        entry.showInCall();
        assembly.place(entry);
        expand(entry);
      }
    }
  }

  private void expand(Entry call) {
    Macros.Defined defined = call.operation() instanceof Macro ? macros.named(call.opcode()) : null;
    if (defined != null) {
      int open = conditions.depth();
      budget.nest(
          "A macro that calls itself needs a condition that ends it.",
          () -> read(macros.expand(defined, call, budget), call.called(defined.macro())));
      closeConditions(open);
    }
  }

  /** Null for a comment. {@code parameters} are those of the macro whose body the line is in. */
  private @Nullable Entry parse(
      Spliced text, SplicedStatement.Origin origin, boolean dormant, Set<String> parameters) {
    // A body has lost its comments, and its columns move with its arguments.
    boolean written = origin.standing() == SplicedStatement.Standing.WRITTEN;
    Card card = Card.of(text.text(), dialect.isStrict() && written);
    if (card == null) {
      return null;
    }
    Macros.Defined macro = macros.named(card.opcode());
    Operation operation =
        macro != null
            ? macro.macro()
            : card.opcode().isEmpty() && card.hasOperand()
                ? dialect.operation("NOP")
                : dialect.operation(card.opcode());
    boolean mayBeProse = !dialect.isStrict() && !hasAny(card, parameters);
    if (written && mayBeProse && prose.isWholeLine(card, operation)) {
      return null;
    }
    boolean active =
        !dormant
            || ((operation == Pseudo.ELSE || operation == Pseudo.ENDI)
                && conditions.skipsOnlyInnermost());
    Card read = mayBeProse && prose.isRest(card, operation, written) ? card.withoutOperand() : card;
    Entry entry =
        assembly.add(
            text,
            read,
            StatementParser.parse(read, dialect.variant, assembly.layout, operation),
            active ? origin : origin.as(SplicedStatement.Standing.DORMANT),
            active || written);
    if (active) {
      new FieldMistakes(dialect, macros).check(entry);
    }
    return entry;
  }

  /** Whether its opcode or operand has one of some names. */
  private static boolean hasAny(Card card, Set<String> names) {
    return !names.isEmpty()
        && Words.namesIn(card.text(), card.opcodeStart(), card.plainEnd()).stream()
            .anyMatch(word -> names.contains(word.names().get(0).spelling()));
  }

  private void condition(Entry entry, Pseudo pseudo) {
    entry.skipped = entry.isDormant();
    if (pseudo.opensCondition()) {
      conditions.open(entry, () -> Tests.holds(entry, pseudo));
    } else if (pseudo == Pseudo.ENDI ? !conditions.close() : !conditions.branch(() -> true, true)) {
      entry.report(
          Mistake.NESTING,
          "`"
              + pseudo.mnemonic()
              + "` has no `IF`"
              + (conditions.depth() > 0 ? " that is still without its `ELSE`." : "."));
    }
  }

  /** Takes the definition that starts at a line, and returns the line that ends it. */
  private int define(Entry heading, List<Spliced> texts, int first) {
    List<Macros.BodyLine> body = new ArrayList<>();

    Map<String, Symbol> parameters = macros.declare(heading);
    int depth = 1;
    int last = first;
    while (depth > 0 && ++last < texts.size()) {
      Entry line = parse(texts.get(last), heading.origin, true, parameters.keySet());
      Operation operation = line == null ? null : dialect.operation(line.opcode());
      if (line == null) {
        continue;
      }
      if (operation == Pseudo.END) {
        assembly.forget(line);
        last--;
        break;
      }
      line.pattern = heading;
      depth -= operation == Pseudo.ENDM ? 1 : 0;
      if (depth > 0) {
        // Where an argument may still change the operation, so may it the end of the operand.
        boolean settled = line.operation() != null || !line.card.hasOperand();
        int end =
            operation == Pseudo.ALF || operation == Pseudo.IFC || !settled
                ? line.card.text().length()
                : line.syntax.end();
        Words.namesIn(line.text.text(), 0, end)
            .forEach(word -> line.mention(word.start(), parameters.get(line.textOf(word))));
        body.add(
            new Macros.BodyLine(
                line.text.slice(line.card.start(), end), depth > 1, operation == Pseudo.ALF));
      }
      if (operation == Pseudo.LOC && depth == 1) {
        line.syntax
            .operands()
            .forEach(
                operand -> operand.names().forEach(name -> heading.locals.add(name.spelling())));
      }
      depth += operation == Pseudo.MACR ? 1 : 0;
    }
    if (depth > 0) {
      heading.report(Mistake.NESTING, "This macro has no `ENDM`.");
    }
    macros.define(heading, parameters, body);
    return last;
  }
}
