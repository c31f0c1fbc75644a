package dev.mmixls.core.mmix.mmixal;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Operation;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An evaluation and what follows from it alone, which versions that differ only in comments share.
 */
final class Judged {
  final Evaluation evaluation;
  final List<Diagnostic> diagnostics;
  private @Nullable List<Diagnostic> lints;
  private @Nullable MmixCode code;

  Judged(Evaluation evaluation, List<Diagnostic> diagnostics) {
    this.evaluation = evaluation;
    this.diagnostics = diagnostics;
  }

  synchronized MmixCode code() {
    if (code == null) {
      code = CodeBuilder.build(evaluation);
    }
    return code;
  }

  synchronized List<Diagnostic> lints() {
    if (lints == null) {
      // After a mistake, the use of a symbol may just not have been recognised.
      boolean sound =
          diagnostics.stream().noneMatch(Diagnostic::isError)
              && evaluation.findings.stream()
                  .noneMatch(
                      finding -> evaluation.statements.get(finding.statement()).syntax.isIgnored());
      Stream<Diagnostic> unused =
          sound
              ? evaluation.symbols.unused().stream().filter(this::shouldBeUsed).map(this::unused)
              : Stream.empty();
      lints = Stream.concat(evaluation.lints.stream().map(Finding::diagnostic), unused).toList();
    }
    return lints;
  }

  /**
   * A fragment's labels are for others to use, a base address works without its name, and handlers
   * are entered by trips.
   */
  private boolean shouldBeUsed(Binding binding) {
    Assembled definer = evaluation.statements.get(binding.statement());
    Operation operation = definer.syntax.operation();
    if (!requireNonNull(evaluation.symbols.get(evaluation.symbols.names.main)).isDefined()) {
      return operation == Directive.IS
          && binding.value().isRegister()
          && binding.name().text.lastIndexOf(':') > 0;
    }
    boolean isBase = operation == Directive.GREG && definer.operands[0].isAddress();
    boolean isHandler =
        operation instanceof Mnemonic && definer.address < 0x100 && definer.address % 16 == 0;
    return !isBase && !isHandler && !binding.name().text.equals(":Main");
  }

  private Diagnostic unused(Binding binding) {
    return new Diagnostic(
        Code.UNUSED_SYMBOL, evaluation.spanOf(binding), "This symbol is never used.");
  }
}
