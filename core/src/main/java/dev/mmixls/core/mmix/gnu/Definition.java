package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.text.Span;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One definition of a symbol. {@code .set} can give a symbol several. */
final class Definition {
  final String name;
  final Expr.Name spelling;

  /** The statement that it is part of; for a label, the one whose address it has. */
  final Item item;

  /** Null for a label and for a global register. */
  @Nullable Expr expression;

  /** Null for a label. */
  @Nullable Term term;

  /** What a global register starts with. */
  @Nullable Term initial;

  /** The first definition of the name, which stands for all of them in an editor. */
  Definition first = this;

  boolean used;

  Definition(String name, Expr.Name spelling, Item item) {
    this.name = name;
    this.spelling = spelling;
    this.item = item;
  }

  Term value() {
    return term != null ? term : Term.address(item.address, item.section);
  }

  boolean isCommon() {
    return item.operation() == Directive.COMM && !spelling.equals(item.syntax.label());
  }

  Span span() {
    return item.spanOf(spelling);
  }

  /** Computes the expression with what is known now, and says whether its value has changed. */
  boolean refresh() {
    Term before = term;
    term = expression == null ? term : new Calculator(item, false).evaluate(expression);
    return !Objects.equals(before, term);
  }

  Symbol symbol() {
    Term value = value();
    Symbol.Kind kind =
        value.is(Term.Kind.REGISTER)
            ? Symbol.Kind.REGISTER
            : !value.is(Term.Kind.ADDRESS)
                ? Symbol.Kind.CONSTANT
                : value.section() != null && value.section().hasCodeAt(value.bits())
                    ? Symbol.Kind.CODE_LABEL
                    : Symbol.Kind.DATA_LABEL;
    return item.unit.isBuiltIn
        ? new Symbol(name, kind, value.value(), null, null, Library.describe(name))
        : new Symbol(
            name, kind, value.value(), first.span(), initial == null ? null : initial.value(), "");
  }
}
