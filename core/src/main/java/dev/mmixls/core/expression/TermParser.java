package dev.mmixls.core.expression;

import dev.mmixls.core.model.Limits;
import dev.mmixls.core.text.Encoding;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses expressions in a line. Blanks may stand between their parts. */
public final class TermParser {
  /** Apart, so that only an expression that may match one pays for compiling them. */
  private static final class Patterns {

    static final Pattern FRACTION = Pattern.compile("-?\\d++\\.\\d++([eE][-+]?\\d++)?");
    static final Pattern POWER_OF_TEN = Pattern.compile("-?\\d++[eE][-+]?\\d++");
  }

  private static final int COMPARING = 2;

  private final ExpressionRules rules;
  private final Encoding encoding;
  private final String text;
  private int next;
  private int operators;

  /** Strings become bytes in that encoding. */
  public TermParser(ExpressionRules rules, Encoding encoding, String text, int start) {
    this.rules = rules;
    this.encoding = encoding;
    this.text = text;
    this.next = start;
  }

  public Term expression() {
    operators = 0;
    return binary(0);
  }

  /** The column of the next character that is not a blank. */
  public int column() {
    int column = next;
    while (column < text.length() && Character.isWhitespace(text.charAt(column))) {
      column++;
    }
    return column;
  }

  public boolean isAtEnd() {
    return column() == text.length();
  }

  public boolean accept(char character) {
    boolean found = at(column()) == character;
    next = found ? column() + 1 : next;
    return found;
  }

  public void expectEnd() {
    if (!isAtEnd()) {
      String rest = text.substring(column()).strip();
      throw new TermMistake(
          column(),
          column() + rest.length(),
          "An operator must come before `"
              + rest
              + "`."
              + (rest.startsWith("=") ? " To compare, write `==`." : ""));
    }
  }

  private char at(int column) {
    return column < text.length() ? text.charAt(column) : 0;
  }

  private int precedence(String sign) {
    if (sign.equals("||") || sign.equals("&&")) {
      return sign.equals("||") ? 0 : 1;
    }
    if (Comparison.isSign(sign)) {
      return COMPARING;
    }
    int arithmetic = rules.precedence(sign);
    return arithmetic < 0 ? -1 : COMPARING + 1 + arithmetic;
  }

  /** Operators of this precedence or tighter. */
  private Term binary(int least) {
    Term left = selected();
    while (true) {
      String sign = rules.signAt(text, column());
      int precedence = precedence(sign);
      if (precedence < least) {
        return left;
      }
      passOperator(column(), column() + sign.length());
      Term right = binary(precedence + 1);
      left = new Term.Binary(left.start(), right.end(), sign, left, right);
    }
  }

  /** An operand with the arguments, indexes and field that follow it. */
  private Term selected() {
    Term term = operand();
    if (term instanceof Term.Name name && at(rules.hasFields() ? next : column()) == '(') {
      term = called(name);
    }
    // In $2[1] the index belongs to the register, not to its number.
    boolean isRegisterNumber = term.start() > 0 && at(term.start() - 1) == '$';
    while (!isRegisterNumber && at(next) == '[') {
      Term index = bracketed(next, next + 1, 1, 1).get(0);
      term = new Term.Element(term.start(), next, term, index);
    }
    if (!rules.hasFields() || at(next) != '(') {
      return term;
    }
    Term field = bracketed(next, next + 1, 1, 1).get(0);
    return new Term.Field(term.start(), next, term, field);
  }

  /** Where words have fields, only empty parentheses make a call. */
  private Term called(Term.Name name) {
    BuiltInFunction function = BuiltInFunction.named(name.spelling());
    int opening = column();
    if (function == null
        && rules.hasFields()
        && !text.substring(opening + 1).stripLeading().startsWith(")")) {
      return name;
    }
    List<Term> arguments = bracketed(opening, opening + 1, 0, Integer.MAX_VALUE);
    if (function == null) {
      return new Term.Call(name.start(), next, name, arguments);
    }
    if (!function.takes(arguments.size())) {
      throw new TermMistake(
          name.start(),
          next,
          "`"
              + function.word()
              + "` cannot take "
              + arguments.size()
              + (arguments.size() == 1 ? " argument. " : " arguments. ")
              + function.description());
    }
    return new Term.Applied(name.start(), next, function, arguments);
  }

  private Term operand() {
    int start = column();
    if (start == text.length()) {
      throw new TermMistake(
          Math.max(0, next - 1), next, "The expression ends where an operand must come.");
    }
    char first = at(start);
    if (first == '(') {
      Term inner = bracketed(start, start + 1, 1, 1).get(0);
      return new Term.Group(start, next, inner);
    }
    if (first == '[') {
      List<Term> items = bracketed(start, start + 1, 0, Integer.MAX_VALUE);
      return new Term.Listed(start, next, items);
    }
    boolean hasSize = "1248".indexOf(at(start + 1)) >= 0;
    int bracket = start + (hasSize ? 2 : 1);
    while (Character.isWhitespace(at(bracket))) {
      bracket++;
    }
    if (first == 'M' && at(bracket) == '[') {
      List<Term> parts = bracketed(start, bracket + 1, 1, 2);
      int size = hasSize ? at(start + 1) - '0' : 1;
      return new Term.Memory(
          start, next, size, parts.get(0), parts.size() == 1 ? null : parts.get(1));
    }
    Term term = first == '"' ? StringLiterals.read(text, start, encoding) : fraction(start);
    if (term == null && rules.isUnary(String.valueOf(first))) {
      passOperator(start, start + 1);
      Term operand = selected();
      return new Term.Unary(start, operand.end(), String.valueOf(first), operand);
    }
    term = term != null ? term : atom(start);
    next = term.end();
    return term;
  }

  /** In MIXAL 1E5 is a symbol. */
  private @Nullable Term fraction(int start) {
    int digits = at(start) == '-' ? start + 1 : start;
    int end = digits;
    while (Character.isDigit(at(end))) {
      end++;
    }
    if (end == digits || ".eE".indexOf(at(end)) < 0) {
      return null;
    }
    Matcher number = Patterns.FRACTION.matcher(text).region(start, text.length());
    boolean found =
        number.lookingAt()
            || (!rules.hasFields() && number.usePattern(Patterns.POWER_OF_TEN).lookingAt());
    return found
        ? new Term.Fraction(start, number.end(), Double.parseDouble(number.group()))
        : null;
  }

  private Term atom(int start) {
    Term atom = rules.atom(text, start);
    if (atom != null) {
      return atom;
    }
    // A colon reaches the program's own symbols even in a dialect that has no prefixes.
    if (at(start) == ':'
        && start + 1 < text.length()
        && rules.atom(text, start + 1) instanceof Term.Name name) {
      return new Term.Name(start, name.end(), ":" + name.spelling());
    }
    int end = text.offsetByCodePoints(start, 1);
    String found =
        Character.isISOControl(at(start))
            ? "a control character"
            : "`" + text.substring(start, end) + "`";
    throw new TermMistake(
        start, end, "A number, a symbol or a register must come here, not " + found + ".");
  }

  /** The expressions between the bracket that ends at {@code end} and its match. */
  private List<Term> bracketed(int start, int end, int least, int most) {
    char closing = at(end - 1) == '(' ? ')' : ']';
    passOperator(start, end);
    if (least == 0 && accept(closing)) {
      return List.of();
    }
    // Items stand side by side, so only the longest adds to the depth.
    int before = operators;
    int deepest = operators;
    List<Term> items = new ArrayList<>();
    do {
      operators = before;
      items.add(binary(0));
      deepest = Math.max(deepest, operators);
    } while (items.size() < most && accept(','));
    operators = deepest;
    if (!accept(closing)) {
      throw new TermMistake(start, end, "A closing `" + closing + "` is missing.");
    }
    return List.copyOf(items);
  }

  /** Bounds the depth of every recursion over a term. */
  private void passOperator(int start, int end) {
    next = end;
    if (++operators > Limits.OPERATORS) {
      throw new TermMistake(
          start,
          end,
          "An expression can have at most "
              + Limits.OPERATORS
              + " operators and brackets. Give parts of it names.");
    }
  }
}
