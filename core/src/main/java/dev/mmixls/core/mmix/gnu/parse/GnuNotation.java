package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Notation;
import dev.mmixls.core.syntax.Operator;
import dev.mmixls.core.syntax.SyntaxError;
import dev.mmixls.core.text.Encoding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The constants and operators of GNU as. Its arithmetic is signed, except for the right shift. */
public record GnuNotation(Encoding encoding) implements Notation {
  public static final GnuNotation PLAIN = new GnuNotation(Encoding.UTF_8);

  /** These bind less than the arithmetic does. */
  static final List<List<Operator>> LOGIC =
      List.of(
          List.of(Operator.EITHER),
          List.of(Operator.BOTH),
          List.of(
              Operator.EQUAL,
              Operator.DIFFERENT,
              Operator.LESS,
              Operator.AT_MOST,
              Operator.GREATER,
              Operator.AT_LEAST));

  private static final List<List<Operator>> LEVELS =
      List.of(
          List.of(Operator.PLUS, Operator.MINUS),
          List.of(Operator.AND, Operator.OR, Operator.XOR),
          List.of(
              Operator.TIMES,
              Operator.DIVIDE,
              Operator.REMAINDER,
              Operator.SHIFT_LEFT,
              Operator.SHIFT_RIGHT));
  private static final List<Operator> UNARY =
      List.of(Operator.IDENTITY, Operator.NEGATE, Operator.COMPLEMENT);

  /** Most operands are registers or bytes, so their values are shared. */
  private static final List<Value> REGISTERS = valuesOfBytes(true);

  private static final List<Value> BYTES = valuesOfBytes(false);

  private static final String ESCAPES = "bfnrtv";
  private static final String ESCAPED = "\b\f\n\r\t\013";

  @Override
  public List<List<Operator>> levels() {
    return LEVELS;
  }

  @Override
  public List<Operator> unary() {
    return UNARY;
  }

  @Override
  public @Nullable Expr atom(String text, int start) throws SyntaxError {
    char first = text.charAt(start);
    if (first == '\'') {
      return character(text, start);
    }
    if (first == '"') {
      Expr.Name name = QuotedSymbols.read(text, start);
      return new Expr.Group(start, name.end() + 1, name);
    }
    if (first == '\\') {
      throw strayBackslash(text, start);
    }
    int end = Identifiers.skipWord(text, first == '#' ? start + 1 : start);
    String word = text.substring(start, end);
    if (first == '@' || word.equals(".")) {
      return new Expr.Here(start, start + 1);
    }
    if (word.isEmpty()) {
      return null;
    }
    if (first == '#' || Characters.isDigit(first)) {
      return Symbol.isLocal(word) && !word.endsWith("H") && !word.endsWith(":")
          ? new Expr.Name(start, end, word)
          : number(word, start, end);
    }
    if (first != '$' || !Characters.isDigit(Characters.at(word, 1))) {
      return new Expr.Name(start, end, word);
    }
    long register = word.length() > 9 ? -1 : digits(word, 1, 10, -1);
    if (register < 0 || register > 255) {
      throw new SyntaxError(
          Code.BAD_CONSTANT,
          start,
          end,
          "There is no register `" + word + "`. Registers run from `$0` to `$255`.");
    }
    return new Expr.Constant(start, end, REGISTERS.get((int) register));
  }

  static SyntaxError strayBackslash(String text, int start) {
    int end = Identifiers.skipWord(text, start + 1);
    return new SyntaxError(
        Code.SYNTAX,
        start,
        end,
        "`"
            + text.substring(start, end)
            + "` is not a parameter of a macro here. A parameter's name takes in any `.`, `:` or"
            + " `$` after it; end it with `\\()`.");
  }

  private static Expr number(String word, int start, int end) throws SyntaxError {
    int radix = radixOf(word);
    int firstDigit =
        switch (radix) {
          case 16 -> word.charAt(0) == '#' ? 1 : 2;
          case 2 -> 2;
          default -> 0;
        };
    // C's suffixes come in through the preprocessor.
    String bare =
        Character.isDigit(word.charAt(word.length() - 1))
            ? word
            : word.replaceFirst("[uU]?[lL]*$", "");
    long value = digits(bare, firstDigit, radix, -1);
    if (value == -1 && digits(bare, firstDigit, radix, 0) == 0) {
      throw new SyntaxError(
          Code.BAD_CONSTANT, start, end, "`" + word + "` is " + whyNoNumber(word));
    }
    return new Expr.Constant(
        start, end, value >>> 8 == 0 ? BYTES.get((int) value) : Value.number(value));
  }

  private static int radixOf(String word) {
    if (word.charAt(0) != '0') {
      return word.charAt(0) == '#' ? 16 : 10;
    }
    return switch (Character.toLowerCase(Characters.at(word, 1))) {
      case 'x' -> 16;
      case 'b' -> 2;
      default -> 8;
    };
  }

  private static String whyNoNumber(String word) {
    if (word.matches("\\d+")) {
      return "not a number: after a leading 0 the digits are octal, 0 to 7.";
    }
    if (word.matches("\\dH")) {
      return "only for defining a local label. Refer to it with `B` or `F` in place of `H`.";
    }
    if (word.matches("\\d+\\.\\d*")) {
      return "a fraction, which only `.float` and `.double` take.";
    }
    return "neither a number nor a symbol; a symbol cannot start with a digit or `#`.";
  }

  private static long digits(String word, int from, int radix, long invalid) {
    long value = from < word.length() ? 0 : invalid;
    for (int i = from; i < word.length(); i++) {
      int digit = word.charAt(i) > '~' ? -1 : Character.digit(word.charAt(i), radix);
      if (digit < 0) {
        return invalid;
      }
      value = value * radix + digit;
    }
    return value;
  }

  private Expr character(String text, int start) throws SyntaxError {
    boolean escaped = Characters.at(text, start + 1) == '\\';
    int at = start + (escaped ? 2 : 1);
    int end = Identifiers.skipQuoted(text, start);
    byte[] bytes =
        at < text.length() ? encoding.assembledBytes(text.substring(at, at + 1)) : new byte[0];
    if (bytes.length != 1) {
      throw new SyntaxError(
          Code.BAD_CONSTANT,
          start,
          end,
          "A character constant is `'` and a character of one byte. Use a string or a number.");
    }
    return new Expr.Constant(
        start, end, Value.number(escaped ? unescape((char) (bytes[0] & 0xff)) : bytes[0] & 0xff));
  }

  private static char unescape(char character) {
    return ESCAPES.indexOf(character) < 0 ? character : ESCAPED.charAt(ESCAPES.indexOf(character));
  }

  Expr.Quoted string(String text, int start) throws SyntaxError {
    int end = Identifiers.skipQuoted(text, start);
    String raw = encoding.toByteString(text.substring(start + 1, end));
    StringBuilder bytes = new StringBuilder();
    for (int i = 0; i < raw.length(); ) {
      char character = raw.charAt(i++);
      if (character == '"') {
        return new Expr.Quoted(start, end, bytes.toString());
      }
      boolean hexadecimal = Character.toLowerCase(Characters.at(raw, i)) == 'x';
      if (character != '\\') {
        bytes.append(character);
      } else if (hexadecimal || Characters.isDigit(Characters.at(raw, i))) {
        int value = 0;
        int limit = hexadecimal ? raw.length() : i + 3;
        for (i += hexadecimal ? 1 : 0;
            i < limit && Character.digit(Characters.at(raw, i), hexadecimal ? 16 : 10) >= 0;
            i++) {
          value = value * (hexadecimal ? 16 : 8) + Character.digit(raw.charAt(i), 16);
        }
        bytes.append((char) (value & 0xff));
      } else {
        bytes.append(unescape(Characters.at(raw, i++)));
      }
    }
    throw new SyntaxError(
        Code.BAD_CONSTANT,
        start,
        end,
        "This string has no closing `\"`. In a string, write a backslash as `\\\\`.");
  }

  @Override
  public @Nullable String objection(Operator operator, long x, long y) {
    return (operator == Operator.DIVIDE || operator == Operator.REMAINDER) && y == 0
        ? "Division by zero"
        : null;
  }

  @Override
  public long apply(Operator operator, long x, long y) {
    return switch (operator) {
      case DIVIDE -> y == 0 ? x : x / y;
      case REMAINDER -> y == 0 ? 0 : x % y;
      case BOTH -> x != 0 && y != 0 ? 1 : 0;
      case EITHER -> x != 0 || y != 0 ? 1 : 0;
      case EQUAL, NOT_EQUAL, DIFFERENT, LESS, AT_MOST, GREATER, AT_LEAST ->
          operator.holds(x, y) ? -1 : 0;
      default -> operator.onOctabytes(x, y);
    };
  }

  @Override
  public Place.Cell cell(long address, int size) {
    return Mmix.cell(address, size);
  }

  private static List<Value> valuesOfBytes(boolean areRegisters) {
    Value[] values = new Value[256];
    for (int i = 0; i < values.length; i++) {
      values[i] = areRegisters ? Value.register(i) : Value.number(i);
    }
    return List.of(values);
  }
}
