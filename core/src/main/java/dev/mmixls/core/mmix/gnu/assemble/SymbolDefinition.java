package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.text.Span;
import org.jspecify.annotations.Nullable;

/** One definition of a symbol. {@code .set} can give a symbol several. */
public final class SymbolDefinition {
  public final String name;
  public final Expr.Name spelling;

  /** The statement that it is part of; for a label, the one whose address it has. */
  public final GnuStatement statement;

  /**
   * What IS, {@code .set} or {@code .equiv} gives it; null for any other definition, and for {@code
   * IS @}, which is how GCC writes a label.
   */
  public final @Nullable Expr expression;

  /** The first definition of the name, which stands for all of them in an editor. */
  public final SymbolDefinition first;

  final int unitNumber;

  /** Its position among the definitions of its unit. */
  final int number;

  SymbolDefinition(
      Expr.Name spelling, GnuStatement statement, @Nullable SymbolDefinition first, int number) {
    this.unitNumber = statement.unit.number;
    this.number = number;
    this.name = statement.qualify(spelling);
    this.spelling = spelling;
    this.statement = statement;
    this.first = first == null ? this : first;
    this.expression = expressionOf(spelling, statement);
  }

  private static @Nullable Expr expressionOf(Expr.Name spelling, GnuStatement statement) {
    if (statement.syntax.isBroken()) {
      return null;
    }
    if (spelling.equals(statement.syntax.label())) {
      return statement.operation() == Directive.IS && !namesLocation(statement)
          ? statement.operand(0)
          : null;
    }
    return statement.operation() == Directive.SET || statement.operation() == Directive.EQUIV
        ? statement.operand(1)
        : null;
  }

  static boolean namesLocation(GnuStatement statement) {
    return statement.operation() == Directive.IS
        && !statement.syntax.isBroken()
        && statement.operand(0) instanceof Expr.Here;
  }

  public boolean isCommon() {
    return statement.operation() == Directive.COMM && !spelling.equals(statement.syntax.label());
  }

  public Span span() {
    return statement.spanOf(spelling);
  }
}
