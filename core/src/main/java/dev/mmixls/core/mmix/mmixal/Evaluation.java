package dev.mmixls.core.mmix.mmixal;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.BaseAddresses;
import dev.mmixls.core.mmix.mmo.SourceLine;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Sorted;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the pass over a program has established. Only {@link Evaluator} and its helpers add to it.
 */
final class Evaluation {
  /** An address that no base address reaches, and the nearest one below it. */
  record Unreached(int statement, long address, BaseAddresses.@Nullable Base nearest)
      implements Dated {}

  /** The operand of a LOCAL. */
  record LocalClaim(int statement, long register) implements Dated {}

  /** A line directive, dated by the statement that follows it. */
  record Origin(int statement, int source, int line, SourceLine next) implements Dated {
    /** The number, from one, that a later line has in the file that this names. */
    int numberOf(int laterLine) {
      return next.number() + laterLine - line - 1;
    }
  }

  final List<String> files;
  final List<Assembled> statements;
  final SymbolTable symbols;
  final Globals globals;
  final List<Finding> findings;
  final List<Finding> lints;
  final List<ForwardUse> forwardUses;
  final List<Unreached> unreached;
  final List<LocalClaim> localClaims;
  final List<Origin> origins;

  Evaluation(List<String> files) {
    this.files = files;
    statements = new ArrayList<>();
    symbols = new SymbolTable();
    globals = new Globals();
    findings = new ArrayList<>();
    lints = new ArrayList<>();
    forwardUses = new ArrayList<>();
    unreached = new ArrayList<>();
    localClaims = new ArrayList<>();
    origins = new ArrayList<>();
  }

  /** A copy of what the first {@code count} statements established. */
  Evaluation(Evaluation whole, int count) {
    files = whole.files;
    statements = new ArrayList<>(whole.statements.size() + 16);
    statements.addAll(whole.statements.subList(0, count));
    symbols = new SymbolTable(whole.symbols, count);
    globals = new Globals(whole.globals, count);
    findings = Dated.before(whole.findings, count);
    lints = Dated.before(whole.lints, count);
    forwardUses = Dated.before(whole.forwardUses, count);
    unreached = Dated.before(whole.unreached, count);
    localClaims = Dated.before(whole.localClaims, count);
    origins = Dated.before(whole.origins, count);
  }

  /** The number of statements above a line. */
  int countBefore(int source, int line) {
    return Sorted.countWhile(
        statements, each -> each.source < source || (each.source == source && each.line < line));
  }

  /** The line directive that is in force at a statement. */
  @Nullable Origin originOf(int statement) {
    int count = Dated.countBefore(origins, statement + 1);
    return count > 0 && origins.get(count - 1).source() == statements.get(statement).source
        ? origins.get(count - 1)
        : null;
  }

  List<ForwardUse> forwardUsesIn(int statement) {
    return forwardUses.subList(
        Dated.countBefore(forwardUses, statement), Dated.countBefore(forwardUses, statement + 1));
  }

  Span span(int statement, int start, int end) {
    Assembled assembled = statements.get(statement);
    return new Span(files.get(assembled.source), assembled.line, start, end);
  }

  Span span(int statement, Expr expression) {
    return span(statement, expression.start(), expression.end());
  }

  Span wholeSpan(int statement) {
    ParsedStatement syntax = statements.get(statement).syntax;
    return span(statement, syntax.start(), syntax.end());
  }

  /** The label that made a definition. */
  Span spanOf(Binding definition) {
    return span(
        definition.statement(),
        requireNonNull(statements.get(definition.statement()).syntax.label()));
  }
}
