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
  private final StatementTable earlier;
  private final @Nullable StatementReplayer replayer;
  private AssemblerMode mode;
  private long address;
  private int source;

  /** With an earlier evaluation, the sources are to have been parsed as changes to its own. */
  AssemblyPass(EvaluationBuilder start, boolean expand, @Nullable Evaluation earlier) {
    result = start;
    evaluator = new StatementEvaluator(start, expand);
    this.earlier = earlier == null ? start.statements : earlier.statements();
    replayer = earlier == null ? null : new StatementReplayer(start, earlier);
    mode = new AssemblerMode(start.symbols.rootPrefix(), false, true);
  }

  /** Assembles the lines after those whose statements the tables hold already. */
  void run(List<ParsedSource> sources) {
    int line = 0;
    if (!result.statements.isEmpty()) {
      AssembledStatement last = resumeAfterLast();
      source = last.source;
      line = last.line + 1;
    }
    for (; source < sources.size(); source++, line = 0) {
      ParsedSource lines = sources.get(source);
      if (replayer == null) {
        evaluateLines(lines, line, lines.lineCount());
      } else {
        replayLines(replayer, lines, line, lines.keptHead(), 0);
        evaluateLines(lines, lines.keptHead(), lines.keptTailStart());
        replayLines(replayer, lines, lines.keptTailStart(), lines.lineCount(), lines.growth());
      }
    }
  }

  private AssembledStatement resumeAfterLast() {
    AssembledStatement last = result.statements.get(result.statements.size() - 1);
    mode = last.modeAfter;
    address = last.addressAfter;
    return last;
  }

  private void evaluateLines(ParsedSource lines, int first, int end) {
    for (int line = first; line < end; line++) {
      evaluateLine(lines.line(line), line);
    }
  }

  private void evaluateLine(ParsedLine parsed, int line) {
    for (int i = 0; i < parsed.statements().size(); i++) {
      evaluate(parsed.statements().get(i), line);
    }
    finishLine(parsed, line);
  }

  /** For lines that the earlier version has too, {@code shift} lines further up. */
  private void replayLines(
      StatementReplayer replayer, ParsedSource lines, int first, int end, int shift) {
    int next = earlier.countBefore(source, first - shift);
    for (int line : lines.linesWithMoreThanStatements(first, end)) {
      int after = earlier.countBefore(source, line + 1 - shift);
      replayStatements(replayer, next, after, shift);
      finishLine(lines.line(line), line);
      next = after;
    }
    replayStatements(replayer, next, earlier.countBefore(source, end - shift), shift);
  }

  private void replayStatements(StatementReplayer replayer, int first, int end, int shift) {
    for (int index = first; index < end; index++) {
      int stop = replayer.replay(index, end, shift, mode, address);
      if (stop > index) {
        resumeAfterLast();
        index = stop;
      }
      if (index < end) {
        evaluate(earlier.syntaxOf(index), earlier.lineOf(index) + shift);
      }
    }
  }

  private void evaluate(ParsedStatement syntax, int line) {
    HeapGuard.check();
    AssembledStatement statement = evaluator.append(syntax, source, line, mode, address);
    mode = statement.modeAfter;
    address = statement.addressAfter;
  }

  /** Notes a line's lints, or the directive that it has in place of statements. */
  private void finishLine(ParsedLine parsed, int line) {
    if (parsed.directive() != null) {
      result.lineDirectives.add(
          new Evaluation.LineDirective(result.statements.size(), source, line, parsed.directive()));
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
}
