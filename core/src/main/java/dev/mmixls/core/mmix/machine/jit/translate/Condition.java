package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod;

/** A signed comparison of two operands. */
public record Condition(Operand left, Relation relation, Operand right) {
  /** How the left operand stands to the right. */
  public enum Relation {
    LESS,
    EQUAL,
    GREATER,
    NOT_LESS,
    NOT_EQUAL,
    NOT_GREATER
  }

  public static Condition isNegative(Operand value) {
    return new Condition(value, Relation.LESS, Operand.zero());
  }

  static Condition isDeclined(Operand result) {
    return new Condition(result, Relation.EQUAL, Operand.of(RuntimeMethod.DECLINED));
  }

  public static Condition differ(Operand left, Operand right) {
    return new Condition(left, Relation.NOT_EQUAL, right);
  }
}
