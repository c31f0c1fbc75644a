package dev.mmixls.core.mmix.mmixal.diagnose;

import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.StatementDiagnostic;
import dev.mmixls.core.mmix.mmixal.parse.ParsedSource;
import dev.mmixls.core.mmix.mmixal.view.DefinedSymbols;
import dev.mmixls.core.mmix.mmixal.view.MmixCodeBuilder;
import dev.mmixls.core.model.Diagnostic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An evaluation with its diagnostics and lints. Versions of a program that differ only in comments
 * share one.
 */
public final class CheckedEvaluation {
  public final Evaluation evaluation;
  public final List<Diagnostic> diagnostics;
  private final DefinedSymbols symbols;
  private @Nullable List<Diagnostic> lints;
  private @Nullable MmixCode code;

  public CheckedEvaluation(Evaluation evaluation, List<ParsedSource> sources, boolean complete) {
    this.evaluation = evaluation;
    symbols = new DefinedSymbols(evaluation);
    this.diagnostics = WholeProgramChecks.diagnostics(evaluation, sources, complete);
  }

  public DefinedSymbols symbols() {
    return symbols;
  }

  public synchronized MmixCode code() {
    if (code == null) {
      code = MmixCodeBuilder.build(evaluation);
    }
    return code;
  }

  public synchronized List<Diagnostic> lints() {
    if (lints == null) {
      List<Diagnostic> all = new ArrayList<>();
      for (StatementDiagnostic lint : evaluation.lints()) {
        all.add(lint.diagnostic());
      }
      all.addAll(UnusedSymbolLint.check(evaluation, diagnostics));
      lints = Collections.unmodifiableList(all);
    }
    return lints;
  }
}
