package dev.mmixls.core.mmix.mmixal.diagnose;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.GlobalRegisters;
import dev.mmixls.core.mmix.mmixal.assemble.StatementDiagnostic;
import dev.mmixls.core.mmix.mmixal.parse.ParsedSource;
import dev.mmixls.core.mmix.mmo.MmoWriter;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Pasting;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers a program's diagnostics, adding those that can only be found once all of it is known. */
final class WholeProgramChecks {
  private static final Set<Code> CAUSED_BY_PASTING =
      EnumSet.of(
          Code.BAD_LABEL,
          Code.UNKNOWN_OPCODE,
          Code.MISSING_OPCODE,
          Code.INDENTED_LABEL,
          Code.UNINDENTED_OPCODE,
          Code.SYNTAX,
          Code.BAD_CONSTANT,
          Code.OPERAND_COUNT,
          Code.DUPLICATE_SYMBOL,
          Code.UNDEFINED_SYMBOL,
          Code.EXTERNAL_SYMBOL);

  private final Evaluation evaluation;
  private final List<ParsedSource> sources;
  private final List<StatementDiagnostic> findings;

  private WholeProgramChecks(Evaluation evaluation, List<ParsedSource> sources) {
    this.evaluation = evaluation;
    this.sources = sources;
    this.findings = new ArrayList<>(evaluation.findings());
  }

  static List<Diagnostic> diagnostics(
      Evaluation evaluation, List<ParsedSource> sources, boolean complete) {
    return new WholeProgramChecks(evaluation, sources).run(complete);
  }

  private List<Diagnostic> run(boolean complete) {
    boolean hasMain = evaluation.symbols().definitionOf(":Main") != null;
    MisnamedMain misnamed = hasMain ? null : MisnamedMain.in(evaluation);
    boolean fragment = !hasMain && !complete && misnamed == null;
    UndefinedSymbolChecks undefined = new UndefinedSymbolChecks(evaluation, fragment);
    findings.addAll(ForwardUseChecks.check(evaluation, undefined));
    findings.addAll(BaseAddressChecks.check(evaluation, fragment));
    checkLocalClaims();
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (StatementDiagnostic finding : findings) {
      HeapGuard.check();
      diagnostics.add(blamingPastedCharacter(finding));
    }
    if (!hasMain && !sources.isEmpty()) {
      diagnostics.add(undefined.missingMain(startOfProgram(), misnamed));
    }
    checkFileNames(diagnostics);
    return Lists.sorted(new LinkedHashSet<>(diagnostics), Diagnostic.inOrderOf(evaluation.files()));
  }

  private Span startOfProgram() {
    int last = sources.size() - 1;
    int first = evaluation.countBefore(last, 0);
    if (first == evaluation.statements().size()) {
      return new Span(evaluation.files().get(last), 0, 0, 0);
    }
    ParsedStatement syntax = evaluation.statements().get(first).syntax;
    return evaluation.span(first, syntax.start(), syntax.opcodeEnd());
  }

  private void checkLocalClaims() {
    int threshold = evaluation.globals().threshold();
    for (Evaluation.LocalClaim claim : evaluation.localClaims()) {
      int register = (int) claim.register();
      if (register >= threshold) {
        Span span =
            evaluation.span(
                claim.statement(),
                evaluation.statements().get(claim.statement()).syntax.operands().get(0));
        GlobalRegisters.Global taker = evaluation.globals().of(register);
        String remedy =
            taker == null
                ? "Use a lower register."
                : "Use a lower register, or " + (register - threshold + 1) + " fewer `GREG`.";
        Diagnostic diagnostic =
            new Diagnostic(
                Code.TOO_MANY_GLOBALS,
                span,
                "`$"
                    + register
                    + "` is not local: the global registers start at `$"
                    + threshold
                    + "`. "
                    + remedy);
        findings.add(
            new StatementDiagnostic(
                claim.statement(),
                taker == null
                    ? diagnostic
                    : diagnostic.withRelated(
                        evaluation.wholeSpan(taker.statement()), "taken here")));
      }
    }
  }

  private void checkFileNames(List<Diagnostic> diagnostics) {
    Set<String> names = new HashSet<>(evaluation.files());
    for (Evaluation.LineDirective directive : evaluation.lineDirectives()) {
      String name = directive.next().file();
      boolean tooMany = names.add(name) && names.size() == MmoWriter.MAX_FILES + 1;
      if (tooMany || name.length() > MmoWriter.MAX_FILE_NAME) {
        ParsedSource source = sources.get(directive.source());
        Span span =
            new Span(
                source.file(),
                directive.line(),
                0,
                source.line(directive.line()).text().indexOf('"') + 1);
        diagnostics.add(
            new Diagnostic(
                Code.LIMIT,
                span,
                "An object file can name at most "
                    + MmoWriter.MAX_FILES
                    + " source files, in "
                    + MmoWriter.MAX_FILE_NAME
                    + " bytes each. Remove some line directives, or shorten their names."));
      }
    }
  }

  /**
   * Reports a pasted look-alike character in place of the mistake that it causes, since it is hard
   * to see.
   */
  private Diagnostic blamingPastedCharacter(StatementDiagnostic finding) {
    Diagnostic diagnostic = finding.diagnostic();
    if (!CAUSED_BY_PASTING.contains(diagnostic.code())) {
      return diagnostic;
    }
    AssembledStatement statement = evaluation.statements().get(finding.statement());
    String text = sources.get(statement.source).line(statement.line).text();
    Problem pasted = Pasting.find(text, statement.syntax.start(), statement.syntax.end());
    if (pasted == null) {
      return diagnostic;
    }
    return pasted
        .on(diagnostic.span().file(), diagnostic.span().line())
        .withSeverity(
            diagnostic.code() == Code.EXTERNAL_SYMBOL ? Severity.ERROR : diagnostic.severity());
  }
}
