package dev.mmixls.core.mmix.mmixal.parse;

import dev.mmixls.core.model.Limits;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.text.Encoding;
import org.jspecify.annotations.Nullable;

/**
 * Counts operands of the commonest sound forms without building their trees: names, numbers and
 * registers, with operators of one character. It leaves any other field to {@link OperandParser}.
 */
final class OperandCounter {
  private OperandCounter() {}

  static @Nullable CompactOperands scan(String text, int start, Encoding encoding) {
    int count = 1;
    int operandStart = start;
    int end = skipPrimary(text, start);
    // An operand has fewer operators than characters.
    while (end >= 0 && end - operandStart <= Limits.OPERATORS) {
      char after = end < text.length() ? text.charAt(end) : ' ';
      if (after == ';' || Characters.isBlank(after)) {
        return new CompactOperands(text, start, end, encoding, count, null);
      }
      if (after == ',') {
        count++;
        operandStart = end + 1;
      } else if ("+-*/&|^".indexOf(after) < 0) {
        return null;
      }
      end = skipPrimary(text, end + 1);
    }
    return null;
  }

  /** The end of the name or number at a column, after any sign; -1 if there is none. */
  private static int skipPrimary(String text, int start) {
    char sign = Characters.at(text, start);
    int word = sign == '-' || sign == '$' ? start + 1 : start;
    char first = Characters.at(text, word);
    int end = Identifiers.skipWord(text, word + 1);
    if (Identifiers.isLetter(first)) {
      return end;
    }
    boolean isNumber =
        first == '#'
            ? areDigits(text, word + 1, end, 16)
            : Characters.isDigit(first) && areDigits(text, word, end, 10);
    return isNumber ? end : -1;
  }

  private static boolean areDigits(String text, int start, int end, int radix) {
    for (int i = start; i < end; i++) {
      if (text.charAt(i) > '~' || Character.digit(text.charAt(i), radix) < 0) {
        return false;
      }
    }
    return start < end;
  }
}
