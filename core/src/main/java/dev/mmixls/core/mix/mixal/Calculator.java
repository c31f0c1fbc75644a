package dev.mmixls.core.mix.mixal;

import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Operator;

/** Computes the expressions and W-values of one statement. */
final class Calculator {
  private final Entry entry;
  private final boolean assembling;

  /** While {@code assembling}, only symbols from above count, and problems are reported. */
  Calculator(Entry entry, boolean assembling) {
    this.entry = entry;
    this.assembling = assembling;
  }

  /** Both zeros are 0, and so is what is not known. */
  static int number(Value value) {
    return Word.number(Word.of(value.bits()));
  }

  Value evaluate(Expr expression) {
    if (expression instanceof Expr.Constant constant) {
      return constant.value();
    }
    if (expression instanceof Expr.Name name) {
      return valueOf(name);
    }
    if (expression instanceof Expr.Group group) {
      return evaluate(group.inner());
    }
    if (expression instanceof Expr.Unary unary) {
      Value operand = evaluate(unary.operand());
      return unary.operator() != Operator.NEGATE || !operand.isKnown()
          ? operand
          : Value.number(MixNotation.MIXAL.apply(Operator.NEGATE, 0, operand.bits()));
    }
    if (expression instanceof Expr.Binary binary) {
      return binary.operator() == Operator.THEN || binary.operator() == Operator.SELECT
          ? stored(binary, Value.number(0))
          : combine(binary);
    }
    if (expression instanceof Expr.Here) {
      return entry.isDormant() ? Value.UNKNOWN : Value.address(entry.location);
    }
    return expression instanceof Expr.Invalid && expression.start() == expression.end()
        ? Value.number(0)
        : Value.UNKNOWN;
  }

  private Value valueOf(Expr.Name name) {
    Symbols symbols = entry.assembly.symbols;
    Symbols.Definition definition =
        assembling ? symbols.above(entry, name) : symbols.find(entry, name);
    if (definition == null && assembling) {
      entry.assembly.later(() -> symbols.explainEarlyUse(entry, name));
    }
    return definition == null ? Value.UNKNOWN : definition.value();
  }

  private Value combine(Expr.Binary binary) {
    Value left = evaluate(binary.left());
    Value right = evaluate(binary.right());
    if (!left.isKnown() || !right.isKnown()) {
      return Value.UNKNOWN;
    }
    Operator operator = binary.operator();
    if (assembling && MixNotation.MIXAL.objection(operator, left.bits(), right.bits()) != null) {
      entry.report(
          Code.BAD_DIVISION, binary, "Division by zero; the assembler takes the result to be 0.");
    }
    long result = MixNotation.MIXAL.apply(operator, left.bits(), right.bits());
    boolean isAddress =
        operator == Operator.PLUS
            ? left.isAddress() != right.isAddress()
            : operator == Operator.MINUS && left.isAddress() && !right.isAddress();
    return isAddress && result >= 0 ? Value.address(result) : Value.number(result);
  }

  /** A word after the parts of a W-value are stored in it. */
  private Value stored(Expr parts, Value word) {
    if (parts instanceof Expr.Binary list && list.operator() == Operator.THEN) {
      return stored(list.right(), stored(list.left(), word));
    }
    if (!(parts instanceof Expr.Binary part) || part.operator() != Operator.SELECT) {
      return evaluate(parts);
    }
    Value value = evaluate(part.left());
    Value field = evaluate(part.right());
    if (assembling && field.isKnown() && !Word.isField(number(field))) {
      entry.report(
          Mistake.W_VALUE.at(part.right(), "A field (L:R) needs L at most R, and R at most 5."));
    }
    return word.isKnown() && value.isKnown() && field.isKnown() && Word.isField(number(field))
        ? Value.number(
            Word.value(Word.store(Word.of(word.bits()), number(field), Word.of(value.bits()))))
        : Value.UNKNOWN;
  }
}
