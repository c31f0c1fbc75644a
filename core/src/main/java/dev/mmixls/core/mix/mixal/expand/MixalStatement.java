package dev.mmixls.core.mix.mixal.expand;

import dev.mmixls.core.expansion.UnresolvedStatement;
import dev.mmixls.core.mix.mixal.parse.CardFields;
import dev.mmixls.core.mix.mixal.parse.Identifiers;
import dev.mmixls.core.mix.mixal.parse.MixalProblem;
import dev.mmixls.core.mix.mixal.parse.ParsedCard;
import dev.mmixls.core.mix.mixal.parse.UtMixError;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.Spliced;
import dev.mmixls.core.text.Span;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A statement as expansion has read it. Later phases keep their results in tables of their own. */
public final class MixalStatement extends UnresolvedStatement {
  public final CardFields card;

  /** Its position among all the statements. */
  public final int index;

  /** For a line of a macro's body, the MACR statement. */
  public final @Nullable MixalStatement heading;

  /** See {@link ParsedCard#salvaged}. */
  public final List<Expr> salvaged;

  private final Map<Problem, UtMixError> syntaxErrors;
  private final UtMixErrorLog log;

  MixalStatement(
      Spliced text,
      ParsedCard parsed,
      Origin origin,
      int index,
      @Nullable MixalStatement heading,
      Notes notes,
      UtMixErrorLog log) {
    super(text, parsed.syntax(), origin, notes);
    this.card = parsed.card();
    this.syntaxErrors = parsed.errors();
    this.salvaged = parsed.salvaged();
    this.index = index;
    this.heading = heading;
    this.log = log;
  }

  /** Whether a condition keeps it from being assembled. */
  public boolean isSkipped() {
    return isDormant() && heading == null;
  }

  public boolean lacks(int position) {
    return position >= syntax.operands().size() || operand(position) instanceof Expr.Invalid;
  }

  public String operandText() {
    return card.hasOperand()
        ? card.text().substring(card.restStart(), Math.max(card.restStart(), syntax.end()))
        : "";
  }

  public void report(UtMixError mistake, String message) {
    report(mistake.at(syntax.opcodeStart(), syntax.opcodeEnd(), message));
  }

  @Override
  protected String shown() {
    return Identifiers.unmarked(super.shown());
  }

  public void report(MixalProblem found) {
    report(found, span -> List.of());
  }

  public void report(MixalProblem found, Function<Span, List<Fix>> fixes) {
    report(found, null, fixes);
  }

  public void report(
      MixalProblem found, Diagnostic.@Nullable Related related, Function<Span, List<Fix>> fixes) {
    log(found.error());
    report(found.problem(), related, fixes);
  }

  public void reportClash(MixalProblem found, Span first) {
    log(found.error());
    reportClash(found.problem(), first);
  }

  /** Lists the codes of all its syntax errors, whichever of them gets a diagnostic. */
  void logSyntaxErrors() {
    syntax.problems().forEach(this::note);
  }

  @Override
  protected void note(Problem problem) {
    log(syntaxErrors.get(problem));
  }

  private void log(@Nullable UtMixError error) {
    if (error != null && !isDormant()) {
      log.add(this, error);
    }
  }

  @Override
  public String scope() {
    return "";
  }
}
