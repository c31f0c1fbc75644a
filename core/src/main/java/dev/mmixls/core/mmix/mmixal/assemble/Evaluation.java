package dev.mmixls.core.mmix.mmixal.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.BaseAddresses;
import dev.mmixls.core.mmix.mmo.SourceLine;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of the pass over a program. Later phases only read it, and each list is in statement
 * order.
 *
 * @param findings what the assembler itself reports
 * @param lints what the assembler accepts in silence, but is probably a mistake
 */
public record Evaluation(
    List<String> files,
    StatementTable statements,
    SymbolTable symbols,
    GlobalRegisters globals,
    List<StatementDiagnostic> findings,
    List<StatementDiagnostic> lints,
    List<ForwardUse> forwardUses,
    List<UnreachedAddress> unreached,
    List<LocalClaim> localClaims,
    List<LineDirective> lineDirectives) {
  /** An address that no base address reaches, and the nearest base address below it. */
  public record UnreachedAddress(int statement, long address, BaseAddresses.@Nullable Base nearest)
      implements StatementFact {}

  /** The operand of a LOCAL. */
  public record LocalClaim(int statement, long register) implements StatementFact {}

  /** A {@code # 13 "book.w"} directive, and the index of the first statement that it covers. */
  public record LineDirective(int statement, int source, int line, SourceLine next)
      implements StatementFact {
    /** The number, from one, that a later line has in the file that this names. */
    public int numberOf(int laterLine) {
      return next.number() + laterLine - line - 1;
    }
  }

  /** The number of statements above a line. */
  public int countBefore(int source, int line) {
    return statements.countBefore(source, line);
  }

  /** The line directive that is in force at a statement. */
  public @Nullable LineDirective lineDirectiveAt(int statement) {
    int count = StatementFact.countBefore(lineDirectives, statement + 1);
    return count > 0 && lineDirectives.get(count - 1).source() == statements.sourceOf(statement)
        ? lineDirectives.get(count - 1)
        : null;
  }

  public List<ForwardUse> forwardUsesIn(int statement) {
    return forwardUses.subList(
        StatementFact.countBefore(forwardUses, statement),
        StatementFact.countBefore(forwardUses, statement + 1));
  }

  public Span span(int statement, int start, int end) {
    String file = files.get(statements.sourceOf(statement));
    return new Span(file, statements.lineOf(statement), start, end);
  }

  public Span span(int statement, Expr expression) {
    return span(statement, expression.start(), expression.end());
  }

  public Span wholeSpan(int statement) {
    ParsedStatement syntax = statements.syntaxOf(statement);
    return span(statement, syntax.start(), syntax.end());
  }

  /** The span of the label that defines a symbol. */
  public Span spanOf(SymbolBinding definition) {
    return span(
        definition.statement(),
        requireNonNull(statements.syntaxOf(definition.statement()).label()));
  }
}
