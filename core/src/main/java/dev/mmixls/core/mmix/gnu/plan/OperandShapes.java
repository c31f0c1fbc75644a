package dev.mmixls.core.mmix.gnu.plan;

import dev.mmixls.core.mmix.gnu.assemble.SymbolTable;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.QualifiedName;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** Recognises the operands that a plan can stand for. */
final class OperandShapes {

  static final int NONE = -1;

  private OperandShapes() {}

  /** Whether the first {@code count} operands depend on no name and no address. */
  static boolean areClosed(GnuStatement statement, int count) {
    for (int i = 0; i < count; i++) {
      if (!isClosed(statement.operand(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isClosed(Expr expression) {
    if (expression instanceof Expr.Binary binary) {
      return isClosed(binary.left()) && isClosed(binary.right());
    }
    if (expression instanceof Expr.Unary unary) {
      return isClosed(unary.operand());
    }
    if (expression instanceof Expr.Group group) {
      return isClosed(group.inner());
    }
    return expression instanceof Expr.Constant || expression instanceof Expr.Quoted;
  }

  /** Null unless the last operand is a reference, and the others are closed. */
  static StatementPlan.@Nullable Reference referenceIn(GnuStatement statement) {
    int last = statement.operandCount() - 1;
    return last >= 0 && areClosed(statement, last)
        ? referenceOf(statement, statement.operand(last))
        : null;
  }

  private static StatementPlan.@Nullable Reference referenceOf(GnuStatement at, Expr expression) {
    if (!(expression instanceof Expr.Binary binary)) {
      QualifiedName name = ordinaryName(at, expression);
      return name == null ? null : new StatementPlan.Reference(name, null, 0);
    }
    boolean subtracts = binary.operator() == Operator.MINUS;
    StatementPlan.Reference left =
        subtracts || binary.operator() == Operator.PLUS ? referenceOf(at, binary.left()) : null;
    if (left == null) {
      return null;
    }
    int number = numberOf(binary.right());
    if (number != NONE) {
      long addend = left.addend() + (subtracts ? -number : number);
      // With no addend it would pass for a bare name.
      return addend == 0 ? null : new StatementPlan.Reference(left.name(), left.origin(), addend);
    }
    QualifiedName origin =
        subtracts && left.origin() == null ? ordinaryName(at, binary.right()) : null;
    return origin == null ? null : new StatementPlan.Reference(left.name(), origin, left.addend());
  }

  /** Local labels, predefined names and those that look like registers have rules of their own. */
  private static @Nullable QualifiedName ordinaryName(GnuStatement at, Expr expression) {
    if (!(expression instanceof Expr.Name name)
        || name.isLocal()
        || name.spelling().startsWith("$")) {
      return null;
    }
    QualifiedName qualified = SymbolTable.qualify(at, name);
    return SymbolTable.predefined(qualified.full()) == null ? qualified : null;
  }

  /** The value of a plain number that fits in an int; else {@link #NONE}. */
  static int numberOf(Expr expression) {
    return expression instanceof Expr.Constant constant
            && !constant.value().isRegister()
            && constant.value().bits() >>> 31 == 0
        ? (int) constant.value().bits()
        : NONE;
  }

  /** The {@code x} of {@code @+x}; null for any other expression. */
  static @Nullable Expr distanceAhead(Expr expression) {
    return expression instanceof Expr.Binary sum
            && sum.operator() == Operator.PLUS
            && sum.left() instanceof Expr.Here
        ? sum.right()
        : null;
  }

  /** The {@code n} of {@code (n-@)&(n-1)}, if it is a power of two; else {@link #NONE}. */
  static int roundedMultiple(Expr distance) {
    if (distance instanceof Expr.Binary masked
        && masked.operator() == Operator.AND
        && masked.left() instanceof Expr.Group group
        && group.inner() instanceof Expr.Binary difference
        && difference.operator() == Operator.MINUS
        && difference.right() instanceof Expr.Here) {
      int multiple = numberOf(difference.left());
      return Integer.bitCount(multiple) == 1 && numberOf(masked.right()) == multiple - 1
          ? multiple
          : NONE;
    }
    return NONE;
  }
}
