package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Writes what the statement that is being evaluated does into the tables. For {@link
 * StatementReplayer} it also notes the names and {@link Traits} that the result depends on.
 */
final class StatementRecorder {
  private final EvaluationBuilder result;
  private int source;
  private int line;
  private int index;
  private int label;
  private int traits;
  private boolean muted;

  StatementRecorder(EvaluationBuilder result) {
    this.result = result;
  }

  /** Starts on the next statement, and reports what parsing has found in it. */
  void begin(ParsedStatement syntax, int source, int line) {
    this.source = source;
    this.line = line;
    index = result.statements.size();
    label = StatementTable.NO_LABEL;
    traits = 0;
    muted = false;
    if (!syntax.problems().isEmpty()) {
      syntax.problems().forEach(this::report);
      muted = syntax.isBroken();
    }
  }

  /** Whether the statement has an error, whose consequences are not worth reporting. */
  boolean isMuted() {
    return muted;
  }

  void note(int trait) {
    traits |= trait;
  }

  /** Has the statement evaluated again whenever a line above it changes. */
  void pin() {
    note(Traits.PINNED);
  }

  void noteLabel(int name) {
    label = name;
  }

  /**
   * Notes how an instruction depends on the address in its last operand, if it has one.
   *
   * @param isPlacedWord whether the instruction is one word, at a known address
   */
  void noteLastOperand(Slot slot, Expr operand, Value value, boolean isPlacedWord) {
    boolean isRelative = slot.takes() == Slot.Takes.TARGET;
    if (!value.isKnown() || !(isRelative || slot == Slot.YZ_ADDRESS)) {
      return;
    }
    if (value.isAddress()
        && isPlacedWord
        && operand.bareName() != null
        && (traits & (Traits.USES_LOCATION | Traits.PINNED)) == 0) {
      note(Traits.RELOCATABLE);
    } else if (isRelative) {
      note(Traits.USES_LOCATION);
    }
  }

  /** What the program has defined a name as so far; null if nothing. */
  @Nullable Value use(int name) {
    result.symbols.mention(name, index);
    result.statements.appendUse(name);
    return result.symbols.latestValue(name);
  }

  /** {@code full} is null for a local operand. */
  void await(
      Expr.Name name,
      @Nullable QualifiedName full,
      ForwardUse.Place place,
      @Nullable Slot slot,
      long address) {
    if (!muted) {
      int id = full == null ? name.digit() : full.id;
      result.forwardUses.add(new ForwardUse(index, name, full, id, place, slot, address));
      note(Traits.HAS_FORWARD_USES);
    }
  }

  void report(Problem problem) {
    if (!muted) {
      note(Traits.HAS_FINDINGS);
      result.findings.add(new StatementDiagnostic(index, placed(problem)));
    }
  }

  void reportDuplicate(Expr.Name name, SymbolBinding first) {
    if (!muted) {
      Diagnostic twice = placed(StatementProblems.definedTwice(name));
      result.findings.add(
          new StatementDiagnostic(
              index, twice.withRelated(result.view().spanOf(first), "first defined here")));
    }
  }

  void lint(Problem problem) {
    pin();
    result.lints.add(new StatementDiagnostic(index, placed(problem)));
  }

  private Diagnostic placed(Problem problem) {
    return problem.on(result.files.get(source), line);
  }

  void finish(AssembledStatement statement) {
    result.statements.append(statement, label, traits | (muted ? Traits.PINNED : 0));
  }
}
