package dev.mmixls.core.mmix.mmixal.assemble;

import static java.util.Collections.unmodifiableList;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.mmixal.parse.ParsedSource;
import java.util.ArrayList;
import java.util.List;

/** The tables that {@link AssemblyPass} fills, new or cut back from an earlier evaluation. */
final class EvaluationBuilder {
  final List<String> files;
  final StatementTable statements;
  final SymbolTable symbols;
  final GlobalRegisters globals;
  final List<StatementDiagnostic> findings;
  final List<StatementDiagnostic> lints;
  final List<ForwardUse> forwardUses;
  final List<Evaluation.UnreachedAddress> unreached;
  final List<Evaluation.LocalClaim> localClaims;
  final List<Evaluation.LineDirective> lineDirectives;

  EvaluationBuilder(List<ParsedSource> sources) {
    files = Lists.map(sources, ParsedSource::file);
    symbols = new SymbolTable();
    globals = new GlobalRegisters();
    int lines = 0;
    for (ParsedSource source : sources) {
      lines += source.lineCount();
    }
    statements = new StatementTable(globals, lines);
    findings = new ArrayList<>();
    lints = new ArrayList<>();
    forwardUses = new ArrayList<>();
    unreached = new ArrayList<>();
    localClaims = new ArrayList<>();
    lineDirectives = new ArrayList<>();
  }

  /** A copy of what the first {@code count} statements established. */
  EvaluationBuilder(Evaluation whole, int count) {
    files = whole.files();
    symbols = new SymbolTable(whole.symbols(), count);
    globals = new GlobalRegisters(whole.globals(), count);
    statements = new StatementTable(globals, whole.statements(), count);
    findings = StatementFact.before(whole.findings(), count);
    lints = StatementFact.before(whole.lints(), count);
    forwardUses = StatementFact.before(whole.forwardUses(), count);
    unreached = StatementFact.before(whole.unreached(), count);
    localClaims = StatementFact.before(whole.localClaims(), count);
    lineDirectives = StatementFact.before(whole.lineDirectives(), count);
  }

  /**
   * A view of the tables, which copies nothing. The forward uses have no read-only wrapper, since
   * every keystroke loops over them.
   */
  Evaluation view() {
    return new Evaluation(
        files,
        statements,
        symbols,
        globals,
        unmodifiableList(findings),
        unmodifiableList(lints),
        forwardUses,
        unmodifiableList(unreached),
        unmodifiableList(localClaims),
        unmodifiableList(lineDirectives));
  }
}
