package dev.mmixls.core.mmix.gnu.encode;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.mmix.gnu.assemble.ExpressionEvaluator;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.FarJumps;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.link.GlobalRegisters;
import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Form;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.mmix.isa.WideConstant;
import dev.mmixls.core.mmix.quickfix.ConstantFixes;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import java.util.List;

/** Encodes one instruction, and reports the operands that do not fit. */
public final class InstructionEncoder implements Encoder.Listener {
  private final GnuStatement statement;
  private final Mnemonic mnemonic;
  private final ProgramValues values;
  private final ExpressionValue[] terms;

  private InstructionEncoder(GnuStatement statement, Mnemonic mnemonic, ProgramValues values) {
    this.values = values;
    this.statement = statement;
    this.mnemonic = mnemonic;
    ExpressionEvaluator evaluator = new ExpressionEvaluator(statement, values, statement::report);
    terms = new ExpressionValue[Math.max(1, statement.operandCount())];
    for (int i = 0; i < statement.operandCount(); i++) {
      terms[i] = evaluator.evaluate(statement.operand(i));
    }
    if (statement.operandCount() == 0) {
      terms[0] =
          requireNonNullElse(FarJumps.targetOf(values, statement), ExpressionValue.number(0));
    }
  }

  public static int[] encode(
      GnuStatement statement, Mnemonic mnemonic, ProgramValues values, GlobalRegisters registers) {
    return new InstructionEncoder(statement, mnemonic, values).encode(registers);
  }

  private int[] encode(GlobalRegisters registers) {
    // Unlike mmixal, GNU as gives the second of two operands of TRAP, TRIP and SWYM a wyde.
    boolean wide = mnemonic.form() == Form.FREE && terms.length == 2 && terms[1].isPure();
    List<Slot> slots =
        wide
            ? List.of(Slot.X_ANY, Slot.YZ_NUMBER)
            : requireNonNull(mnemonic.form().shape(terms.length));
    Value[] operands = new Value[terms.length];
    for (int i = 0; i < terms.length; i++) {
      operands[i] = terms[i].value();
      check(i, slots.get(i));
    }
    int last = terms.length - 1;
    if (values.isExpanded(statement) && terms[last].isPure()) {
      operands[last] = Value.UNKNOWN;
    }
    int[] words =
        new Encoder(address -> registers.baseFor(statement.unit, terms[last]), false, this)
            .encode(mnemonic, slots, operands, Value.address(values.addressOf(statement)));
    if (values.isExpanded(statement) && terms[last].bits() % 4 != 0) {
      error(Code.UNALIGNED_TARGET, last, unaligned(last));
    }
    return values.isExpanded(statement) ? FarJumps.words(words[0], terms[last].bits()) : words;
  }

  /** What GNU as rejects, although it would fit in the field. */
  private void check(int operand, Slot slot) {
    ExpressionValue term = terms[operand];
    if (term.is(ExpressionValue.Kind.REGISTER) && term.bits() >>> 8 != 0) {
      error(
          Code.OUT_OF_RANGE,
          operand,
          "There is no register `$" + term.bits() + "`. Registers run from `$0` to `$255`.");
    } else if (slot == Slot.YZ_SOURCE
        && term.isPure()
        && values.placementOf(statement).lackedNumber()) {
      error(
          Code.FUTURE_REFERENCE,
          operand,
          term.is(ExpressionValue.Kind.ADDRESS)
              ? "`SET` cannot load an address. Use `GETA` or `LDA`."
              : "`SET` takes a symbol that is not defined above for a register. Move its definition"
                  + " up, or write `SETL`.");
    } else if (slot == Slot.Y_ROUNDING && term.isPure() && term.bits() > 4) {
      error(
          Code.OUT_OF_RANGE,
          operand,
          "A rounding mode is a number from 0 to 4, such as `ROUND_OFF`.");
    } else if (mnemonic == Mnemonic.SAVE && operand == 1 && term.bits() != 0) {
      error(Code.OUT_OF_RANGE, operand, "The second operand of `SAVE` is 0.");
    } else if (operand == 1 && isImportedBase()) {
      error(
          Code.REGISTER_ARITHMETIC,
          operand,
          "GNU as takes a symbol of another file for an address here, and ld finds a register. Add"
              + " the offset as a third operand, such as `,0`.");
    }
  }

  private boolean isImportedBase() {
    if (terms.length != 2
        || !mnemonic.form().takesAddress()
        || !terms[1].is(ExpressionValue.Kind.REGISTER)) {
      return false;
    }
    for (Expr.Name name : statement.operand(1).names()) {
      SymbolDefinition definition = values.find(statement, name);
      if (definition != null && definition.unit != statement.unit) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void misfit(Encoder.Misfit misfit, int operand, Slot slot) {
    String name = "`" + mnemonic.mnemonic() + "`";
    ExpressionValue term = terms[operand];
    switch (misfit) {
      case NEEDS_REGISTER ->
          error(
              Code.REGISTER_EXPECTED,
              operand,
              name + " needs a register here. " + Encoder.registerAdvice(term.bits()));
      case NEEDS_NUMBER ->
          error(
              Code.NUMBER_EXPECTED,
              operand,
              name + " needs " + slot.wanted() + " here, not a register." + slot.registerAdvice());
      case TOO_BIG ->
          error(
              Code.OUT_OF_RANGE,
              operand,
              Mmix.outOfRange(term.value(), slot.max())
                  + "."
                  + Encoder.sizeAdvice(mnemonic, term.value()));
      case UNALIGNED -> {
        Expr place = statement.operand(operand);
        statement.report(
            new Problem(
                Code.UNALIGNED_TARGET,
                term.section() == values.sectionOf(statement) ? Severity.WARNING : Severity.ERROR,
                place,
                unaligned(operand)));
      }
      // The layout has expanded what is too far, and the lack of a base address has been reported.
      case TOO_FAR, NO_BASE -> {}
    }
  }

  private String unaligned(int operand) {
    return "A relative address must be a multiple of 4, and "
        + Mmix.hex(terms[operand].bits())
        + " is not. Put `.p2align 2` before the label.";
  }

  private void error(Code code, int operand, String message) {
    Expr place =
        statement.operandCount() == 0
            ? new Expr.Here(statement.syntax.opcodeStart(), statement.syntax.opcodeEnd())
            : statement.operand(operand);
    statement.report(
        new Problem(code, Severity.ERROR, place, message),
        span -> code == Code.OUT_OF_RANGE || code == Code.FUTURE_REFERENCE ? fixes() : List.of());
  }

  private List<Fix> fixes() {
    Statement evaluated = new EvaluatedStatement(statement, values);
    List<Fix> loads = WideConstant.fixes(evaluated, statement.text.text());
    return loads.isEmpty() ? ConstantFixes.negated(evaluated, statement.text.text()) : loads;
  }
}
