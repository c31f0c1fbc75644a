package dev.mmixls.core.mmix.mmixal.diagnose;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Operation;
import java.util.List;

/** Finds the symbols that a program defines and never uses. */
final class UnusedSymbolLint {
  private final Evaluation evaluation;

  private UnusedSymbolLint(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  static List<Diagnostic> check(Evaluation evaluation, List<Diagnostic> diagnostics) {
    // After a mistake, the use of a symbol may just not have been recognised.
    if (Lists.anyMatch(diagnostics, Diagnostic::isError)
        || Lists.anyMatch(
            evaluation.findings(),
            finding -> evaluation.statements().get(finding.statement()).syntax.isIgnored())) {
      return List.of();
    }
    UnusedSymbolLint lint = new UnusedSymbolLint(evaluation);
    return Lists.map(Lists.filter(evaluation.symbols().unused(), lint::shouldBeUsed), lint::unused);
  }

  /**
   * A fragment's labels are for others to use, a base address works without its name, and handlers
   * are entered by trips.
   */
  private boolean shouldBeUsed(SymbolBinding binding) {
    AssembledStatement definer = evaluation.statements().get(binding.statement());
    Operation operation = definer.syntax.operation();
    if (evaluation.symbols().definitionOf(":Main") == null) {
      return operation == Directive.IS
          && binding.value().isRegister()
          && binding.name().text.lastIndexOf(':') > 0;
    }
    boolean isBase = operation == Directive.GREG && definer.operands[0].isAddress();
    boolean isHandler =
        operation instanceof Mnemonic && definer.address < 0x100 && definer.address % 16 == 0;
    return !isBase && !isHandler && !binding.name().text.equals(":Main");
  }

  private Diagnostic unused(SymbolBinding binding) {
    return new Diagnostic(
        Code.UNUSED_SYMBOL, evaluation.spanOf(binding), "This symbol is never used.");
  }
}
