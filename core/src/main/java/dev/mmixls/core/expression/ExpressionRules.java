package dev.mmixls.core.expression;

import dev.mmixls.core.model.Place;
import org.jspecify.annotations.Nullable;

/** How a dialect writes and computes expressions. An operator is known by its sign. */
public interface ExpressionRules {
  /** The longest sign that starts at a column; empty if none does. */
  String signAt(String text, int column);

  /** How tightly an arithmetic operator binds, from zero up; negative if the sign is not one. */
  int precedence(String sign);

  boolean isUnary(String sign);

  /** The constant, name or location that starts at a column; null if none does. */
  @Nullable Term atom(String text, int start);

  long unary(String sign, long operand);

  /** An operation that is undefined for its operands is a refusal. */
  long binary(String sign, long x, long y);

  FloatFormat floats();

  /** Whether memory is made of words with fields, and not of bytes. */
  boolean hasFields();

  long field(long word, long field);

  long withField(long word, long field, long value);

  /** The characters that a word with fields holds. */
  String charactersOf(long word);

  /** The memory that {@code M[address]} means, or {@code M8[address]} for a size of 8. */
  Place.Cell cell(long address, int size);
}
