package dev.mmixls.core.mix.mixal.view;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Instructions;
import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.mixal.assemble.AssembledProgram;
import dev.mmixls.core.mix.mixal.assemble.ExpressionEvaluator;
import dev.mmixls.core.mix.mixal.assemble.Placement;
import dev.mmixls.core.mix.mixal.expand.MacroTable;
import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.mix.mixal.parse.Identifiers;
import dev.mmixls.core.mix.mixal.parse.PseudoOperation;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Macro;
import dev.mmixls.core.syntax.Operator;
import dev.mmixls.core.syntax.SplicedStatement;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Presents a statement and the results of its assembly as the model's statement. */
final class MixalStatementView extends SplicedStatement {
  final MixalStatement statement;
  private final AssembledProgram assembly;
  private final FloatingPointUses floats;
  private final int location;
  private final @Nullable Integer word;
  private final Value value;

  MixalStatementView(
      MixalStatement statement, AssembledProgram assembly, FloatingPointUses floats) {
    super(statement);
    HeapGuard.check();
    this.statement = statement;
    this.assembly = assembly;
    this.floats = floats;
    Placement placement = assembly.placementOf(statement);
    location = placement.location();
    word = placement.word();
    value = placement.value();
  }

  @Override
  public List<Symbol> macroNames() {
    MixalStatement heading = requireNonNullElse(statement.heading, statement);
    MacroTable.Defined defined = assembly.expanded().macros().get(heading);
    Set<String> locals = defined == null ? Set.of() : defined.locals();
    return Stream.concat(
            heading.macroNames().stream(),
            locals.stream()
                .sorted()
                .map(
                    name ->
                        new Symbol(name, Symbol.Kind.CODE_LABEL, Value.UNKNOWN, null, null, "")))
        .toList();
  }

  @Override
  protected boolean namesLocalLabel(Expr.Name name) {
    return Identifiers.isLocal(name.spelling(), "HBF");
  }

  @Override
  protected Symbol symbolOf(Expr.Name name) {
    Macro macro = macroOf(statement);
    if (macro != null && name.equals(syntax.label())) {
      return macro.symbol();
    }
    Macro enclosing = statement.heading == null ? null : macroOf(statement.heading);
    boolean isParameter = enclosing != null && enclosing.parameters().containsKey(name.spelling());
    return isParameter
        ? SymbolViews.undefined(name)
        : new SymbolViews(assembly).symbolOf(statement, name);
  }

  private @Nullable Macro macroOf(MixalStatement heading) {
    MacroTable.Defined defined = assembly.expanded().macros().get(heading);
    return defined == null ? null : defined.signature().macro();
  }

  @Override
  protected Value valueOf(Expr expression) {
    return expression instanceof Expr.Unary literal && literal.operator() == Operator.LITERAL
        ? value
        : assembly.evaluate(statement, expression);
  }

  @Override
  public String scope() {
    return "";
  }

  /** Without its name, the 13 after {@code LINE(1:5)} would read as the field's contents. */
  @Override
  public String roleOf(Operand operand) {
    if (!(operation() instanceof Instruction) || syntax.operands().size() < 3) {
      return "";
    }
    Expr field = syntax.operands().get(2);
    boolean isWritten = field.start() < field.end();
    return isWritten && text.home(field.start(), field.end()).equals(operand.span()) ? "F" : "";
  }

  @Override
  public boolean calls() {
    return operation() instanceof Instruction instruction
        && instruction.kind() == Instruction.Kind.JUMP
        && !instruction.mnemonic().equals("JSJ")
        && value.isKnown()
        && assembly.startsSubroutine(ExpressionEvaluator.number(value));
  }

  @Override
  public List<Remark> remarks() {
    return OperandExplanations.on(statement, assembly, floats);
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
            ? Instructions.of(assembly.dialect().variant()).emitted(word, location, String::valueOf)
            : new Emitted(location, Word.bytes(word, 5), "(" + numberIn(word) + ")"));
  }

  private String numberIn(int data) {
    return floats.includeWord(location)
        ? requireNonNull(new Mix(assembly.dialect().variant()).inFormat('f', Word.value(data), 5))
        : Word.decimal(Word.value(data));
  }

  @Override
  public String dataPreview() {
    if (word == null || isMistaken() || operation() instanceof Instruction) {
      return "";
    }
    String remark = floats.includeWord(location) ? "  (" + numberIn(word) + ")" : "";
    return operation() == PseudoOperation.ALF
        ? "ALF \"" + assembly.dialect().variant().text(word, false) + "\""
        : "CON " + Word.decimal(Word.value(word)) + remark;
  }

  /** Any word can be run, but a breakpoint on data is meant for the code after it. */
  @Override
  public long[] instructionAddresses() {
    boolean isCode =
        operation() instanceof Instruction
            || (operation() == PseudoOperation.CON && origin.expansion() != null);
    return word != null && isCode ? new long[] {location} : new long[0];
  }
}
