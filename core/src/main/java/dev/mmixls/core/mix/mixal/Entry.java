package dev.mmixls.core.mix.mixal;

import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Instructions;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Macro;
import dev.mmixls.core.syntax.Operator;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.Spliced;
import dev.mmixls.core.syntax.SplicedStatement;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement, with its location and the word that it assembles to. */
final class Entry extends SplicedStatement {
  private static final int MOST_MENTIONS = 100;

  final Assembly assembly;
  final Card card;

  /** Its place among all the statements. */
  final int index;

  /** Every error, although only the first is reported. */
  final Set<Mistake> mistakes = new LinkedHashSet<>();

  int location;

  /** Null unless it fills a word of memory. */
  @Nullable Integer word;

  /** The value of EQU, ORIG or END; for an instruction, its A-part once that is known. */
  Value value = Value.UNKNOWN;

  /** The macro that it defines. */
  @Nullable Macro macro;

  /** For a line of a macro's body, the heading. */
  @Nullable Entry pattern;

  /** For such a line, the end of what is copied. */
  int patternEnd;

  /** For a call, the heading. */
  @Nullable Entry callee;

  /** For a heading, the names that LOC makes local. */
  Set<String> locals = Set.of();

  boolean skipped;

  /** The parameters that a heading or a call names. */
  private List<Expr.Name> mentioned = List.of();

  Entry(
      Assembly assembly,
      Spliced text,
      Card card,
      ParsedStatement syntax,
      Origin origin,
      int index) {
    super(text, syntax, origin, assembly.notes);
    this.assembly = assembly;
    this.card = card;
    this.index = index;
  }

  void mentions(int start, String parameter) {
    if (Words.isSymbol(parameter) && mentioned.size() < MOST_MENTIONS) {
      mentioned =
          Stream.concat(
                  mentioned.stream(),
                  Stream.of(new Expr.Name(start, start + parameter.length(), parameter)))
              .toList();
    }
  }

  /** Of the macro that this heading defines. */
  private List<Symbol> parameters() {
    return macro == null
        ? List.of()
        : mentioned.stream().map(name -> Macro.parameter(name.spelling(), spanOf(name))).toList();
  }

  @Override
  public List<Symbol> macroNames() {
    Entry heading = pattern != null ? pattern : this;
    return Stream.concat(
            heading.parameters().stream(),
            heading.locals.stream()
                .sorted()
                .map(
                    name ->
                        new Symbol(name, Symbol.Kind.CODE_LABEL, Value.UNKNOWN, null, null, "")))
        .toList();
  }

  @Override
  protected List<Occurrence> parameterOccurrences() {
    Entry heading = pattern != null ? pattern : callee != null ? callee : this;
    List<Symbol> parameters = heading.parameters();
    List<Occurrence> found = new ArrayList<>();
    for (Expr word : pattern != null ? Words.namesIn(text.text(), 0, patternEnd) : mentioned) {
      parameters.stream()
          .filter(parameter -> parameter.name().equals(textOf(word)))
          .limit(1)
          .forEach(
              parameter -> found.add(new Occurrence(spanOf(word), parameter, heading == this)));
    }
    return found;
  }

  Expr operand(int position) {
    return syntax.operands().get(position);
  }

  boolean lacks(int position) {
    return position >= syntax.operands().size() || operand(position) instanceof Expr.Invalid;
  }

  String operandText() {
    return card.hasOperand()
        ? card.text().substring(card.restStart(), Math.max(card.restStart(), syntax.end()))
        : "";
  }

  void report(Mistake mistake, String message) {
    report(mistake.at(syntax.opcodeStart(), syntax.opcodeEnd(), message));
  }

  void report(Problem problem, Function<Span, List<Fix>> fixes) {
    report(problem, null, fixes);
  }

  @Override
  protected void note(Problem problem) {
    Mistake mistake = Mistake.in(problem);
    if (mistake != null && !isDormant()) {
      mistakes.add(mistake);
    }
  }

  @Override
  protected String shown() {
    return Words.unmarked(super.shown());
  }

  @Override
  protected Symbol symbolOf(Expr.Name name) {
    if (macro != null && name.equals(syntax.label())) {
      return macro.symbol();
    }
    boolean isParameter =
        pattern != null
            && pattern.macro != null
            && pattern.macro.parameters().containsKey(name.spelling());
    return isParameter ? Symbols.undefined(name) : assembly.symbols.symbolOf(this, name);
  }

  @Override
  protected Value valueOf(Expr expression) {
    return expression instanceof Expr.Unary literal && literal.operator() == Operator.LITERAL
        ? value
        : new Calculator(this, false).evaluate(expression);
  }

  @Override
  public String scope() {
    return "";
  }

  @Override
  public boolean calls() {
    return operation() instanceof Instruction instruction
        && instruction.kind() == Instruction.Kind.JUMP
        && !instruction.mnemonic().equals("JSJ")
        && value.isKnown()
        && assembly.startsSubroutine(Calculator.number(value));
  }

  @Override
  public List<Remark> remarks() {
    return Remarks.on(this);
  }

  /** The parts of a W-value and the signs of a literal have no value of their own. */
  @Override
  public List<Computation> computations() {
    return super.computations().stream()
        .filter(
            each ->
                each.token().equals(each.whole())
                    || "(="
                            .indexOf(
                                text.text()
                                    .charAt(
                                        Math.min(each.token().start(), text.text().length() - 1)))
                        < 0)
        .toList();
  }

  @Override
  public List<Emitted> output() {
    if (word == null || isMistaken()) {
      return List.of();
    }
    return List.of(
        operation() instanceof Instruction
            ? Instructions.of(assembly.dialect.variant).emitted(word, location, String::valueOf)
            : new Emitted(
                location, Word.bytes(word, 5), "(" + Word.decimal(Word.value(word)) + ")"));
  }

  /** Any word can be run, but a breakpoint on data is meant for the code after it. */
  @Override
  public long[] instructionAddresses() {
    boolean isCode =
        operation() instanceof Instruction
            || (operation() == Pseudo.CON && origin.expansion() != null);
    return word != null && isCode ? new long[] {location} : new long[0];
  }
}
