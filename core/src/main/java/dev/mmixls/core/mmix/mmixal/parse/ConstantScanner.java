package dev.mmixls.core.mmix.mmixal.parse;

import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.text.Encoding;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads an operand field of nothing but numbers, characters and strings straight into values. It
 * leaves any other field, and every mistake, to {@link OperandParser}.
 */
final class ConstantScanner {
  private final String text;
  private final Encoding encoding;
  private Value[] values = new Value[16];
  private int count;
  private int next;

  private ConstantScanner(String text, int start, Encoding encoding) {
    this.text = text;
    this.encoding = encoding;
    this.next = start;
  }

  static @Nullable CompactOperands scan(String text, int start, Encoding encoding) {
    ConstantScanner scanner = new ConstantScanner(text, start, encoding);
    while (scanner.constant()) {
      int end = scanner.next++;
      char after = end < text.length() ? text.charAt(end) : ' ';
      if (after == ';' || Characters.isBlank(after)) {
        Value[] values = Arrays.copyOf(scanner.values, scanner.count);
        return new CompactOperands(text, start, end, encoding, values.length, values);
      }
      if (after != ',') {
        break;
      }
    }
    return null;
  }

  private boolean constant() {
    char first = Characters.at(text, next);
    if (first == '"') {
      return string();
    }
    if (first == '\'') {
      return character();
    }
    boolean negative = accept('-');
    int radix = accept('#') ? 16 : 10;
    int firstDigit = next;
    long value = 0;
    for (int digit = digit(); digit < radix; digit = digit()) {
      value = value * radix + digit;
      next++;
    }
    add(negative ? -value : value);
    return next > firstDigit;
  }

  /** The value of the next character as a hexadecimal digit; 16 if it is none. */
  private int digit() {
    char character = Characters.at(text, next);
    if (Characters.isDigit(character)) {
      return character - '0';
    }
    int lowerCase = character | ' ';
    return lowerCase >= 'a' && lowerCase <= 'f' ? lowerCase - 'a' + 10 : 16;
  }

  private boolean character() {
    char character = Characters.at(text, next + 1);
    add(character);
    next += 2;
    return character <= '~' && accept('\'');
  }

  private boolean string() {
    int closing = text.indexOf('"', next + 1);
    if (closing <= next + 1) {
      return false;
    }
    for (byte each : encoding.assembledBytes(text.substring(next + 1, closing))) {
      add(each & 0xff);
    }
    next = closing + 1;
    return true;
  }

  private boolean accept(char character) {
    boolean found = Characters.at(text, next) == character;
    next += found ? 1 : 0;
    return found;
  }

  private void add(long number) {
    if (count == values.length) {
      values = Arrays.copyOf(values, 4 * count);
    }
    values[count++] = SharedValues.number(number);
  }
}
