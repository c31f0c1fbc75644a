package dev.mmixls.core.mmix.mmixal.parse;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.text.Encoding;
import java.util.ArrayList;
import java.util.List;

/** Splits an operand field into tokens. A string becomes its bytes with commas between them. */
public final class OperandLexer {
  private final String text;
  private final Encoding encoding;
  private final List<OperandToken> tokens = new ArrayList<>();

  private OperandLexer(String text, Encoding encoding) {
    this.text = text;
    this.encoding = encoding;
  }

  /** The tokens from a column up to the first blank or semicolon outside quotes. */
  public static List<OperandToken> scan(String text, int start, Encoding encoding) {
    OperandLexer lexer = new OperandLexer(text, encoding);
    int next = start;
    while (next < text.length()
        && text.charAt(next) != ';'
        && !Characters.isBlank(text.charAt(next))) {
      lexer.tokens.add(lexer.token(next));
      next = lexer.tokens.get(lexer.tokens.size() - 1).end();
    }
    return lexer.tokens;
  }

  /** The one token at a column, other than a string. */
  static OperandToken tokenAt(String text, int start) {
    return new OperandLexer(text, Encoding.WINDOWS_1252).token(start);
  }

  private OperandToken token(int start) {
    char first = text.charAt(start);
    if (Identifiers.isLetter(first)) {
      return name(start, Identifiers.skipWord(text, start));
    }
    if (Characters.isDigit(first)) {
      return startingWithDigit(start);
    }
    return switch (first) {
      case ',' -> OperandToken.sign(start, start + 1, ",");
      case '#' -> hexadecimal(start);
      case '\'' -> character(start);
      case '"' -> string(start);
      case '@' -> OperandToken.atom(new Expr.Here(start, start + 1));
      default -> {
        boolean doubled = "/<>".indexOf(first) >= 0 && Characters.at(text, start + 1) == first;
        int end = start + (doubled ? 2 : 1);
        yield OperandToken.sign(start, end, text.substring(start, end));
      }
    };
  }

  private OperandToken name(int start, int end) {
    return OperandToken.atom(new Expr.Name(start, end, text.substring(start, end)));
  }

  private OperandToken startingWithDigit(int start) {
    int end = Identifiers.skipWord(text, start);
    if (end == start + 2 && (text.charAt(start + 1) == 'B' || text.charAt(start + 1) == 'F')) {
      return name(start, end);
    }
    if (Characters.at(text, end) == '.' && Characters.isDigit(Characters.at(text, end + 1))) {
      return bad(
          start,
          Identifiers.skipWord(text, end + 1),
          "MMIXAL has no fractional constants. Write the bits of the number in hexadecimal, or"
              + " convert an integer with `FLOT`.");
    }
    return number(start, start, end, 10);
  }

  private OperandToken hexadecimal(int start) {
    return number(start, start + 1, Identifiers.skipWord(text, start + 1), 16);
  }

  private OperandToken number(int start, int firstDigit, int end, int radix) {
    long value = 0;
    boolean valid = firstDigit < end;
    for (int i = firstDigit; i < end && valid; i++) {
      int digit = text.charAt(i) > '~' ? -1 : Character.digit(text.charAt(i), radix);
      valid = digit >= 0;
      value = value * radix + digit;
    }
    return valid
        ? constant(start, end, value)
        : bad(start, end, numberAdvice(text.substring(start, end)));
  }

  private static String numberAdvice(String word) {
    if (word.startsWith("#")) {
      return "`"
          + word
          + "` is not a hexadecimal constant. After `#` come the digits 0 to 9 and a to f.";
    }
    if (word.matches("0[xX]\\p{XDigit}+")) {
      return "MMIXAL marks hexadecimal with `#`: write `#" + word.substring(2) + "`.";
    }
    if (word.matches("\\dH")) {
      return "`"
          + word
          + "` only defines a local label. Write `"
          + word.charAt(0)
          + "B` for the one before this line, or `"
          + word.charAt(0)
          + "F` for the next.";
    }
    if (word.matches("\\d+[BFHbfh]")) {
      return "`"
          + word
          + "` is not a local operand. That is one digit and an upper-case `B` or `F`.";
    }
    return "`" + word + "` is neither a number nor a symbol; a symbol cannot start with a digit.";
  }

  private OperandToken character(int start) {
    if (Characters.at(text, start + 2) == '\'') {
      byte[] bytes = encoding.assembledBytes(text.substring(start + 1, start + 2));
      return bytes.length == 1
          ? constant(start, start + 3, bytes[0] & 0xff)
          : bad(
              start,
              start + 3,
              "A character constant is one byte, but in this file's encoding `"
                  + text.charAt(start + 1)
                  + "` takes "
                  + bytes.length
                  + ". Use a string or a number.");
    }
    int closing = text.indexOf('\'', start + 1);
    if (closing < 0) {
      return bad(
          start,
          Characters.skipToBlank(text, start),
          "This character constant has no closing `'`.");
    }
    return bad(
        start,
        closing + 1,
        Characters.at(text, start + 1) == '\\'
            ? "MMIXAL has no backslash escapes. Write the character's number, such as `#a` for a"
                + " newline."
            : "A character constant holds exactly one character. Put a string between double"
                + " quotes.");
  }

  /** Adds all but the last byte to the tokens, and returns that one. */
  private OperandToken string(int start) {
    int end = text.indexOf('"', start + 1) + 1;
    if (end == 0) {
      return bad(start, text.length(), "This string has no closing `\"`.");
    }
    byte[] bytes = encoding.assembledBytes(text.substring(start + 1, end - 1));
    if (bytes.length == 0) {
      Problem empty =
          new Problem(
              Code.EMPTY_STRING,
              start,
              end,
              "An empty string is assembled as one zero. Write `0` if that is meant.");
      return new OperandToken(
          start, end, "", new Expr.Constant(start, end, Value.number(0)), empty);
    }
    for (int i = 0; i < bytes.length - 1; i++) {
      tokens.add(constant(start, end, bytes[i] & 0xff));
      tokens.add(OperandToken.sign(start, end, ","));
    }
    return constant(start, end, bytes[bytes.length - 1] & 0xff);
  }

  private static OperandToken constant(int start, int end, long value) {
    return OperandToken.atom(new Expr.Constant(start, end, SharedValues.number(value)));
  }

  private static OperandToken bad(int start, int end, String message) {
    return OperandToken.invalid(new Problem(Code.BAD_CONSTANT, start, end, message));
  }
}
