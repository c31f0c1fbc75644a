package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.mmixal.parse.LineLint;
import dev.mmixls.core.mmix.mmixal.parse.ParsedLine;
import dev.mmixls.core.mmix.mmixal.parse.ParsedSource;
import dev.mmixls.core.syntax.ParsedStatement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one pass over the lines. Each statement is replayed if it can be, and else evaluated. */
final class AssemblyPass {
  private final EvaluationBuilder result;
  private final StatementEvaluator evaluator;
  private final @Nullable StatementReplayer replayer;
  private AssemblerMode mode;
  private long address;

  AssemblyPass(EvaluationBuilder start, boolean expand, @Nullable StatementReplayer replayer) {
    result = start;
    evaluator = new StatementEvaluator(start, expand);
    this.replayer = replayer;
    mode = new AssemblerMode(start.symbols.rootPrefix(), false, true);
  }

  /** Assembles the lines after those whose statements the tables hold already. */
  void run(List<ParsedSource> sources) {
    int source = 0;
    int line = 0;
    if (!result.statements.isEmpty()) {
      AssembledStatement last = result.statements.get(result.statements.size() - 1);
      mode = last.modeAfter;
      address = last.addressAfter;
      source = last.source;
      line = last.line + 1;
    }
    for (; source < sources.size(); source++, line = 0) {
      for (ParsedSource lines = sources.get(source); line < lines.lineCount(); line++) {
        assembleLine(lines.line(line), source, line);
      }
    }
  }

  private void assembleLine(ParsedLine parsed, int source, int line) {
    if (parsed.directive() != null) {
      result.lineDirectives.add(
          new Evaluation.LineDirective(result.statements.size(), source, line, parsed.directive()));
    }
    for (int i = 0; i < parsed.statements().size(); i++) {
      assemble(parsed.statements().get(i), source, line);
    }
    for (int i = 0; i < parsed.lints().size(); i++) {
      LineLint lint = parsed.lints().get(i);
      if (result.symbols.confirms(lint, mode.prefix())) {
        result.lints.add(
            new StatementDiagnostic(
                Math.max(0, result.statements.size() - 1),
                lint.problem().on(result.files.get(source), line)));
      }
    }
  }

  private void assemble(ParsedStatement syntax, int source, int line) {
    HeapGuard.check();
    AssembledStatement statement =
        replayer == null ? null : replayer.replay(syntax, source, line, mode, address);
    if (statement == null) {
      statement = evaluator.evaluate(syntax, source, line, mode, address);
    }
    result.statements.add(statement);
    mode = statement.modeAfter;
    address = statement.addressAfter;
  }
}
