package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod;
import java.util.List;

/** A 64-bit expression of the intermediate form. Only a {@link Call} has an effect. */
public sealed interface Operand {
  /** A number. */
  record Constant(long value) implements Operand {}

  /** A register below rG. A marginal one has what its place in the ring holds. */
  record Local(int number) implements Operand {}

  /** A register from rG up. */
  record Global(int number) implements Operand {}

  /** A special register that is only storage. */
  record Special(int code) implements Operand {}

  /** An immediate operand that the program changes, by its place in {@link RewrittenCode}. */
  record Rewritten(int slot) implements Operand {}

  /** The compiler's own variables. The first three last no longer than a block and its ending. */
  enum Variable implements Operand {
    FIRST,
    SECOND,
    /** Where a computed jump goes. */
    NEXT,
    /** rL, unless the block knows of a larger value. */
    LOCALS,
    /** How many local registers the ring can hold without a spill. */
    ROOM,
    TALLY
  }

  /** Arithmetic modulo 2^64. */
  record Binary(Operator operator, Operand left, Operand right) implements Operand {}

  /** A method of the run time. */
  record Call(RuntimeMethod method, List<Operand> arguments) implements Operand {}

  /** A shift is by a constant below 64. A comparison is signed, and gives -1, 0 or 1. */
  enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    AND,
    OR,
    XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    SHIFT_RIGHT_UNSIGNED,
    COMPARE
  }

  static Operand zero() {
    return of(0);
  }

  static Operand of(long value) {
    return new Constant(value);
  }

  static Operand call(RuntimeMethod method, Operand... arguments) {
    return new Call(method, List.of(arguments));
  }

  /** The value of a register that the block does not know to be below rL. */
  static Operand unlessMarginal(int register) {
    return new Local(register).and(of(register).minus(Variable.LOCALS).shiftedRight(63));
  }

  /** The bits of one operand where this has ones, and of the other where it has zeros. */
  default Operand select(Operand ones, Operand zeros) {
    return zeros.xor(zeros.xor(ones).and(this));
  }

  /** The larger of two small numbers, without a branch. */
  default Operand atLeast(long least) {
    Operand excess = minus(of(least));
    return minus(excess.and(excess.shiftedRight(63)));
  }

  /** Whether it involves the run time. */
  default boolean hasCall() {
    return this instanceof Call
        || (this instanceof Binary binary && (binary.left().hasCall() || binary.right().hasCall()));
  }

  default boolean isZero() {
    return this instanceof Constant constant && constant.value() == 0;
  }

  default Operand plus(Operand other) {
    return other.isZero() ? this : new Binary(Operator.ADD, this, other);
  }

  default Operand minus(Operand other) {
    return new Binary(Operator.SUBTRACT, this, other);
  }

  default Operand times(Operand other) {
    return new Binary(Operator.MULTIPLY, this, other);
  }

  default Operand and(Operand other) {
    return new Binary(Operator.AND, this, other);
  }

  default Operand or(Operand other) {
    return other.isZero() ? this : new Binary(Operator.OR, this, other);
  }

  default Operand xor(Operand other) {
    return this instanceof Constant left && other instanceof Constant right
        ? of(left.value() ^ right.value())
        : new Binary(Operator.XOR, this, other);
  }

  default Operand not() {
    return this instanceof Binary binary
            && binary.operator() == Operator.XOR
            && binary.right() instanceof Constant ones
            && ones.value() == -1
        ? binary.left()
        : xor(of(-1));
  }

  default Operand negated() {
    return zero().minus(this);
  }

  default Operand comparedWith(Operand other) {
    return new Binary(Operator.COMPARE, this, other);
  }

  default Operand shiftedLeft(long bits) {
    return bits > 63 ? zero() : new Binary(Operator.SHIFT_LEFT, this, of(bits));
  }

  default Operand shiftedRight(long bits) {
    return new Binary(Operator.SHIFT_RIGHT, this, of(Math.min(bits, 63)));
  }

  default Operand shiftedRightUnsigned(long bits) {
    return bits > 63 ? zero() : new Binary(Operator.SHIFT_RIGHT_UNSIGNED, this, of(bits));
  }

  default Operand signExtended(int bytes) {
    return shiftedLeft(64 - 8 * bytes).shiftedRight(64 - 8 * bytes);
  }
}
