package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.QualifiedName;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.text.Span;
import org.jspecify.annotations.Nullable;

/** One definition of a symbol. {@code .set} can give a symbol several. */
public final class SymbolDefinition {
  public final String name;
  public final Expr.Name spelling;

  public final TranslationUnit unit;

  /** Whether it is a local label, or one that GCC has numbered. */
  public final boolean isAnonymous;

  /** Null for the label of a planned statement. */
  final @Nullable GnuStatement unplanned;

  /** That of its statement. */
  public final int index;

  /**
   * What IS, {@code .set} or {@code .equiv} gives it; null for any other definition, and for {@code
   * IS @}, which is how GCC writes a label.
   */
  public final @Nullable Expr expression;

  /** The first definition of the name, which stands for all of them in an editor. */
  public final SymbolDefinition first;

  /** Its position among the definitions of its unit. */
  final int number;

  SymbolDefinition(
      QualifiedName name,
      TranslationUnit unit,
      int index,
      @Nullable GnuStatement unplanned,
      @Nullable SymbolDefinition first,
      int number) {
    this.name = name.full();
    this.spelling = name.spelling();
    this.isAnonymous = name.isAnonymous();
    this.unit = unit;
    this.index = index;
    this.unplanned = unplanned;
    this.first = first == null ? this : first;
    this.number = number;
    this.expression = unplanned == null ? null : expressionOf(spelling, unplanned);
  }

  /** The statement that it is part of; for a label, the one whose address it has. */
  public GnuStatement statement() {
    return unplanned != null ? unplanned : unit.statements.get(index);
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

  /** Whether a statement is {@code IS @}. */
  public static boolean namesLocation(GnuStatement statement) {
    return statement.operation() == Directive.IS
        && !statement.syntax.isBroken()
        && statement.operand(0) instanceof Expr.Here;
  }

  public boolean isCommon() {
    return isOperandOf(Directive.COMM);
  }

  /** Whether it may be given another value. */
  boolean isVariable() {
    return isOperandOf(Directive.SET);
  }

  private boolean isOperandOf(Directive directive) {
    return unplanned != null
        && unplanned.operation() == directive
        && !spelling.equals(unplanned.syntax.label());
  }

  public Span span() {
    return statement().spanOf(spelling);
  }
}
