package dev.mmixls.core.mmix.mmixal.diagnose;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.ForwardUse;
import dev.mmixls.core.mmix.mmixal.assemble.OperandProblems;
import dev.mmixls.core.mmix.mmixal.assemble.StatementDiagnostic;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks each use of a symbol that had no value yet, now that its definition is known. */
final class ForwardUseChecks {
  private final Evaluation evaluation;
  private final List<StatementDiagnostic> findings = new ArrayList<>();
  private final Set<SymbolBinding> blamed = new HashSet<>();
  private final Set<Span> marked = new HashSet<>();

  private ForwardUseChecks(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  static List<StatementDiagnostic> check(Evaluation evaluation, UndefinedSymbolChecks undefined) {
    ForwardUseChecks uses = new ForwardUseChecks(evaluation);
    for (ForwardUse use : evaluation.forwardUses()) {
      if (!isPlainlySound(use, use.value(evaluation.symbols()))) {
        uses.check(use, undefined);
      }
    }
    return uses.findings;
  }

  private static boolean isPlainlySound(ForwardUse use, @Nullable Value value) {
    Slot slot = use.slot();
    return value != null
        && value.isPure()
        && use.isAllowed()
        && (slot == null
            || (Encoder.reaches(slot, value.bits(), use.address()) && value.bits() % 4 == 0));
  }

  private void check(ForwardUse use, UndefinedSymbolChecks undefined) {
    HeapGuard.check();
    SymbolBinding target = use.target(evaluation.symbols());
    Diagnostic diagnostic = target == null ? undefined.explain(use) : checkDefined(use, target);
    if (diagnostic != null) {
      findings.add(new StatementDiagnostic(use.statement(), diagnostic));
      marked.add(diagnostic.span());
    }
  }

  private @Nullable Diagnostic checkDefined(ForwardUse use, SymbolBinding target) {
    return use.isAllowed() ? unsuitable(use, target) : tooEarly(use, target);
  }

  /** Moving the definition up mends every use, so only the first is reported. */
  private @Nullable Diagnostic tooEarly(ForwardUse use, SymbolBinding target) {
    if (!blamed.add(target)) {
      return null;
    }
    String name = "`" + use.syntax().spelling() + "`";
    String message;
    if (target.statement() == use.statement()) {
      message =
          name
              + " has no value until this statement has been assembled. For the current location,"
              + " write `@`.";
    } else if (use.place() == ForwardUse.Place.EXPRESSION) {
      message =
          name
              + " is defined further down, and an operator cannot work on a symbol that has no"
              + " value yet. Move the definition up, or give the address you want a label of its"
              + " own.";
    } else {
      message =
          name
              + " is defined further down. Only branches, `JMP`, `PUSHJ`, `GETA` and `OCTA` can"
              + " refer ahead, so move the definition above this line.";
    }
    return new Diagnostic(Code.FUTURE_REFERENCE, spanOf(use), message)
        .withRelated(evaluation.spanOf(target), "defined here");
  }

  private @Nullable Diagnostic unsuitable(ForwardUse use, SymbolBinding target) {
    Value value = target.value();
    if (value.isRegister()) {
      return atDefinition(
          use,
          target,
          new Diagnostic(
              Code.FUTURE_REFERENCE,
              evaluation.spanOf(target),
              "This symbol is used above as an address, so it cannot be a register. Give one of the"
                  + " two another name."));
    }
    Slot slot = use.slot();
    if (slot == null || !value.isKnown()) {
      return null;
    }
    boolean reaches = Encoder.reaches(slot, value.bits(), use.address());
    AssembledStatement statement = evaluation.statements().get(use.statement());
    if (!reaches && statement.mode.located()) {
      Problem problem =
          OperandProblems.tooFar(
              requireNonNull(statement.syntax.operation()),
              use.syntax(),
              slot,
              value.bits(),
              use.address());
      return new Diagnostic(problem.code(), spanOf(use), problem.message())
          .withRelated(evaluation.spanOf(target), "defined here");
    }
    Problem problem = OperandProblems.unaligned(use.syntax(), value.bits());
    return reaches
        ? atDefinition(
            use,
            target,
            new Diagnostic(problem.code(), evaluation.spanOf(target), problem.message()))
        : null;
  }

  private @Nullable Diagnostic atDefinition(
      ForwardUse use, SymbolBinding target, Diagnostic diagnostic) {
    boolean first = diagnostic.isError() ? blamed.add(target) : !marked.contains(diagnostic.span());
    return first ? diagnostic.withRelated(spanOf(use), "used here") : null;
  }

  private Span spanOf(ForwardUse use) {
    return evaluation.span(use.statement(), use.syntax());
  }
}
