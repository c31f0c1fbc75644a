package dev.mmixls.core.mmix.mmixal.diagnose;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Operation;
import java.util.ArrayList;
import java.util.List;

/** Finds the symbols that a program defines and never uses. */
final class UnusedSymbolLint {
  private final Evaluation evaluation;

  private final boolean isFragment;

  private UnusedSymbolLint(Evaluation evaluation) {
    this.evaluation = evaluation;
    isFragment = evaluation.symbols().definitionOf(":Main") == null;
  }

  static List<Diagnostic> check(Evaluation evaluation, List<Diagnostic> diagnostics) {
    List<Diagnostic> found = new ArrayList<>();
    if (!mayHaveMissedUse(evaluation, diagnostics)) {
      UnusedSymbolLint lint = new UnusedSymbolLint(evaluation);
      for (SymbolBinding binding : evaluation.symbols().unused()) {
        HeapGuard.check();
        if (lint.shouldBeUsed(binding)) {
          found.add(lint.unused(binding));
        }
      }
    }
    return found;
  }

  /** After a mistake, the use of a symbol may just not have been recognised. */
  private static boolean mayHaveMissedUse(Evaluation evaluation, List<Diagnostic> diagnostics) {
    return Lists.anyMatch(diagnostics, Diagnostic::isError)
        || Lists.anyMatch(
            evaluation.findings(),
            finding -> evaluation.statements().syntaxOf(finding.statement()).isIgnored());
  }

  /**
   * A fragment's labels are for others to use, a base address works without its name, and handlers
   * are entered by trips.
   */
  private boolean shouldBeUsed(SymbolBinding binding) {
    AssembledStatement definer = evaluation.statements().get(binding.statement());
    Operation operation = definer.syntax.operation();
    if (isFragment) {
      return operation == Directive.IS
          && binding.value().isRegister()
          && binding.name().text.lastIndexOf(':') > 0;
    }
    boolean isBase = operation == Directive.GREG && definer.operands[0].isAddress();
    boolean isHandler =
        operation instanceof Mnemonic && definer.address < 0x100 && definer.address % 16 == 0;
    return !isBase && !isHandler;
  }

  private Diagnostic unused(SymbolBinding binding) {
    return new Diagnostic(
        Code.UNUSED_SYMBOL, evaluation.spanOf(binding), "This symbol is never used.");
  }
}
