package dev.mmixls.core.syntax;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Expansion;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A statement of a dialect with macros: its text, its fields and where it comes from. It passes
 * diagnostics on to a {@code StatementReporter}, and questions about names to an {@code
 * OccurrenceIndex}.
 */
public abstract class SplicedStatement implements Statement {

  /** Whether a statement is source text, a product of expansion, or not assembled. */
  public enum Standing {
    /** Assembled where it is written. */
    WRITTEN,
    /** Made by a macro or a repetition. */
    COPY,
    /** Written, but skipped or only a pattern for copies. */
    DORMANT
  }

  /**
   * Where a statement comes from: the source, or a call of a macro.
   *
   * @param call the statement that called the macro
   */
  public record Origin(
      Standing standing, @Nullable Expansion expansion, @Nullable SplicedStatement call) {
    public static final Origin SOURCE = new Origin(Standing.WRITTEN, null, null);

    public Origin as(Standing other) {
      return new Origin(other, expansion, call);
    }
  }

  public final Spliced text;
  public final ParsedStatement syntax;
  public final Origin origin;

  private final Notes notes;

  /** The statement as it was read, which holds the three below for all its views. */
  private final SplicedStatement read;

  // Few statements need these, so each is made when something is first put in it.
  private @Nullable StatementReporter reporter;
  private @Nullable OccurrenceIndex index;
  private @Nullable ExpansionPreview preview;

  protected SplicedStatement(Spliced text, ParsedStatement syntax, Origin origin, Notes notes) {
    this.text = text;
    this.syntax = syntax;
    this.origin = origin;
    this.notes = notes;
    this.read = this;
  }

  /** Another view of a statement, which shares its diagnostics, parameters and expansion. */
  protected SplicedStatement(SplicedStatement read) {
    text = read.text;
    syntax = read.syntax;
    origin = read.origin;
    notes = read.notes;
    this.read = read.read;
  }

  private OccurrenceIndex index() {
    return read.index == null ? OccurrenceIndex.EMPTY : read.index;
  }

  private OccurrenceIndex indexToFill() {
    if (read.index == null) {
      read.index = new OccurrenceIndex();
    }
    return read.index;
  }

  /** Adds this statement to the lines that the editor shows for its macro call. */
  public final void showInCall() {
    if (origin.call() != null) {
      SplicedStatement call = origin.call().read;
      if (call.preview == null) {
        call.preview = new ExpansionPreview();
      }
      call.preview.add(shown(), syntax.label() != null);
    }
  }

  /** From the label to the last operand, as a reader should see it. */
  protected String shown() {
    return text.text().substring(syntax.start(), syntax.end());
  }

  /** What a name in the label or the operands means. */
  protected abstract Symbol symbolOf(Expr.Name name);

  protected abstract Value valueOf(Expr expression);

  /** Whether a name is a label that may recur, as {@code 2H} does, or a use of one. */
  protected boolean namesLocalLabel(Expr.Name name) {
    return name.isLocal();
  }

  protected boolean defines(Expr.Name name) {
    return name.equals(syntax.label());
  }

  /** Records a use of a macro's parameter at a column. A null parameter is ignored. */
  public final void mention(int start, @Nullable Symbol parameter) {
    if (parameter != null) {
      indexToFill().mention(spanOf(start, parameter.name()), parameter);
    }
  }

  /** Declares a parameter at a column of this macro heading, and returns its symbol. */
  public final Symbol declareParameter(int start, String name) {
    Symbol parameter =
        new Symbol(name, Symbol.Kind.PARAMETER, Value.UNKNOWN, spanOf(start, name), null, "");
    mention(start, parameter);
    return parameter;
  }

  @Override
  public List<Symbol> macroNames() {
    return index().declaredParameters();
  }

  /** Called for every problem, even one that an earlier error keeps from being reported. */
  protected void note(Problem problem) {}

  /** See {@link Operand#implied}. */
  protected String implied(int operand) {
    return "";
  }

  /** The origin of the lines that this call of a macro stands for. */
  public final Origin called(Macro macro) {
    return new Origin(
        Standing.COPY, new Expansion(macro.mnemonic(), span(), origin.expansion()), this);
  }

  public final boolean isDormant() {
    return origin.standing() == Standing.DORMANT;
  }

  public final boolean isMistaken() {
    return read.reporter != null && read.reporter.hasError();
  }

  public final String textOf(Expr expression) {
    return text.text().substring(expression.start(), expression.end());
  }

  public final String opcode() {
    return text.text().substring(syntax.opcodeStart(), syntax.opcodeEnd());
  }

  /** Where it was written if that can be said, or else its place on the statement's line. */
  public final Span spanOf(Expr expression) {
    return requireNonNullElse(
        text.verbatim(expression.start(), expression.end()),
        text.home(expression.start(), expression.end()));
  }

  final Span spanOf(int start, String word) {
    return spanOf(new Expr.Name(start, start + word.length(), word));
  }

  public final Expr operand(int position) {
    return syntax.operands().get(position);
  }

  /** Reports a warning on the opcode. */
  public final void warn(Code code, String message) {
    report(new Problem(code, Severity.WARNING, syntax.opcodeStart(), syntax.opcodeEnd(), message));
  }

  /** Reports a name that is defined again, with a link to its first definition. */
  public final void reportClash(Problem problem, Span first) {
    report(problem, new Diagnostic.Related(first, "first defined here"), span -> List.of());
  }

  public final void report(Problem problem, Function<Span, List<Fix>> fixes) {
    report(problem, null, fixes);
  }

  public final void report(Code code, Expr place, String message) {
    report(new Problem(code, place, message));
  }

  /** Reports a problem on the opcode, or on the label if there is none. */
  public final void report(Code code, String message) {
    boolean hasOpcode = syntax.opcodeStart() < syntax.opcodeEnd();
    report(
        new Problem(
            code,
            hasOpcode ? syntax.opcodeStart() : syntax.start(),
            hasOpcode ? syntax.opcodeEnd() : syntax.end(),
            message));
  }

  public final void report(Problem problem) {
    report(problem, null, span -> List.of());
  }

  /**
   * After an error, a statement's other troubles are not worth reporting. {@code fixes} gets the
   * marked span.
   */
  public final void report(
      Problem problem, Diagnostic.@Nullable Related related, Function<Span, List<Fix>> fixes) {
    note(problem);
    if (read.reporter == null) {
      read.reporter = new StatementReporter(text, origin, notes);
    }
    read.reporter.report(problem, related, fixes);
  }

  final List<MacroMistake> macroMistakes() {
    return read.reporter == null ? List.of() : read.reporter.macroMistakes();
  }

  /** Reports what the parser has found, or the pasted character that is behind it. */
  public final void reportSyntax(Function<Problem, Function<Span, List<Fix>>> fixes) {
    for (Problem problem : syntax.problems()) {
      if (!problem.isError() || !reportPasted()) {
        report(problem, null, fixes.apply(problem));
      }
    }
  }

  /** Returns false if the statement has no pasted character. */
  public final boolean reportPasted() {
    Problem pasted = Pasting.find(text.text(), syntax.start(), syntax.end());
    if (pasted != null) {
      report(pasted, null, span -> List.of(Pasting.fix(span, text.text())));
    }
    return pasted != null;
  }

  @Override
  public final Span span() {
    return text.home(syntax.start(), syntax.end());
  }

  @Override
  public final Span mnemonic() {
    return text.home(syntax.opcodeStart(), syntax.opcodeEnd());
  }

  @Override
  public final @Nullable Operation operation() {
    return syntax.operation();
  }

  @Override
  public final @Nullable Expansion expansion() {
    return origin.expansion();
  }

  @Override
  public final List<String> expandsTo() {
    return read.preview == null ? List.of() : read.preview.lines();
  }

  @Override
  public final Symbol resolve(String spelling) {
    return symbolOf(new Expr.Name(0, 0, spelling));
  }

  final List<Occurrence> ownOccurrences() {
    return index().own(this);
  }

  final void inherit(Occurrence occurrence) {
    indexToFill().inherit(occurrence);
  }

  @Override
  public final List<Occurrence> occurrences() {
    return index().all(this);
  }

  @Override
  public final List<Operand> operands() {
    List<Operand> operands = new ArrayList<>();
    for (int i = 0; i < syntax.operands().size(); i++) {
      Expr operand = syntax.operands().get(i);
      if (operand.start() < operand.end()) {
        operands.add(
            new Operand(
                text.home(operand.start(), operand.end()),
                shownValue(operand),
                Computations.shapeOf(operand, text.text()),
                implied(i)));
      }
    }
    return operands;
  }

  @Override
  public List<String> strings() {
    return syntax.operands().stream()
        .filter(Expr.Quoted.class::isInstance)
        .map(operand -> text.text().substring(operand.start(), operand.end()))
        .toList();
  }

  @Override
  public List<Computation> computations() {
    return Computations.in(syntax.operands(), text.text(), text::home, this::shownValue);
  }

  private Value shownValue(Expr expression) {
    if (expression instanceof Expr.Constant constant) {
      return constant.value();
    }
    return isDormant() ? Value.UNKNOWN : valueOf(expression);
  }
}
