package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ExprParser;
import dev.mmixls.core.syntax.Operator;
import dev.mmixls.core.syntax.SyntaxError;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Parses an operand, which has no blanks. A part that is left out is an empty {@link Expr.Invalid}.
 */
final class OperandParser {
  static final String NO_UNDERSCORE =
      "A symbol of UT-MIX has no underscore, which only joins text in a macro.";

  private static final int LONGEST = 10;

  private interface PartParser {
    Expr parse() throws SyntaxError;
  }

  private final String text;
  private final boolean strict;
  private final ProblemCollector problems;
  private final Predicate<String> isOneName;

  /** The expressions of the current part, the last perhaps unfinished. */
  private final List<Expr> readSoFar = new ArrayList<>();

  private int next;
  private int operators;

  /** The operand runs from {@code start} to the end of the text. */
  OperandParser(
      String text,
      int start,
      boolean strict,
      Predicate<String> isOneName,
      ProblemCollector problems) {
    this.text = text;
    this.isOneName = isOneName;
    this.next = start;
    this.strict = strict;
    this.problems = problems;
  }

  /** The A-part, the I-part and the F-part. A mistake in one does not hide those in the next. */
  List<Expr> instruction() {
    Expr address = recovering(this::aPart, ",(");
    Expr index = accept(',') ? recovering(this::iPart, "(") : omitted();
    Expr field = atEnd() ? omitted() : recovering(this::fPart, "");
    return List.of(address, index, field);
  }

  private Expr aPart() throws SyntaxError {
    if (!atEnd() && ",(=+-*".indexOf(peek()) < 0 && !Identifiers.isInWord(peek())) {
      throw here(
          UtMixError.A_PART,
          "The address must be an expression or a literal, and cannot start with " + found() + ".");
    }
    boolean isLiteral = peek() == '=';
    Expr address = isLiteral ? literal() : addressExpression();
    if (address instanceof Expr.Name name && !Identifiers.isLocal(name.spelling(), "B")) {
      // By itself it may refer ahead.
      readSoFar.clear();
    }
    expect(
        ",(",
        isLiteral ? UtMixError.I_PART : UtMixError.OPERATOR,
        isLiteral ? "After a literal comes `,` or `(`" : "An operator, `,` or `(` must come here");
    return address;
  }

  private Expr iPart() throws SyntaxError {
    if (atEnd()) {
      throw here(UtMixError.I_PART, "An index must follow the comma, with no blank before it.");
    }
    Expr index = expression();
    expect("(", UtMixError.I_PART, "After the index comes `(` or the end of the operand");
    return index;
  }

  private Expr fPart() throws SyntaxError {
    Expr field = field();
    expect("", UtMixError.SEPARATOR, "The operand ends with its field, so a blank must come here");
    return field;
  }

  /** After a mistake, notes it, goes on at one of the followers and returns an invalid part. */
  private Expr recovering(PartParser parser, String followers) {
    int start = next;
    readSoFar.clear();
    try {
      return parser.parse();
    } catch (SyntaxError error) {
      problems.add(error.problem());
      readSoFar.forEach(problems::salvage);
      while (!atEnd() && followers.indexOf(peek()) < 0) {
        next++;
      }
      return invalidFrom(start);
    }
  }

  private Expr invalidFrom(int start) {
    return new Expr.Invalid(start, next, Identifiers.namesIn(text, start, next, isOneName));
  }

  Expr wholeWValue() {
    int start = next;
    Expr value = atEnd() ? omitted() : recovering(this::restOfWValue, ",");
    if (atEnd()) {
      return value;
    }
    for (int codes = 1; codes < UtMixError.MOST_ON_A_LINE && accept(','); codes++) {
      problems.salvage(recovering(this::restOfWValue, ","));
    }
    next = text.length();
    return invalidFrom(start);
  }

  private Expr restOfWValue() throws SyntaxError {
    Expr value = wValue();
    boolean afterField = text.charAt(next - 1) == ')';
    expect(
        "",
        afterField ? UtMixError.W_VALUE : UtMixError.OPERATOR,
        afterField
            ? "A comma must come between the parts of a value"
            : "An operator, `(` or `,` must come here");
    return value;
  }

  Expr wholeExpression() {
    return atEnd() ? omitted() : recovering(this::lastExpression, "");
  }

  private Expr lastExpression() throws SyntaxError {
    Expr value = expression();
    expect("", UtMixError.OPERATOR, "An operator must come here");
    return value;
  }

  /** The two values of IF, after its relation. */
  List<Expr> comparison() throws SyntaxError {
    List<Expr> values = new ArrayList<>();
    while (values.size() < 2 && accept(',') && !atEnd() && peek() != ',') {
      values.add(expression());
    }
    if (values.size() < 2 || !atEnd()) {
      throw here(UtMixError.CONDITION, "`IF` needs a relation and two values, as in `IF GT,N,0`.");
    }
    return values;
  }

  private Expr addressExpression() throws SyntaxError {
    return atEnd() || peek() == ',' || peek() == '(' ? omitted() : expression();
  }

  private @Nullable Operator sign() {
    if (accept('-')) {
      return Operator.NEGATE;
    }
    return accept('+') ? Operator.IDENTITY : null;
  }

  private Expr literal() throws SyntaxError {
    int start = next++;
    Expr value = wValue();
    if (!accept('=')) {
      throw problems.fatal(UtMixError.A_PART.at(start, next, "This literal has no closing `=`."));
    }
    Expr literal = new Expr.Unary(start, next, Operator.LITERAL, value);
    if (strict && Identifiers.unmarked(text.substring(start + 1, next - 1)).length() >= LONGEST) {
      problems.add(
          UtMixError.LONG_LITERAL.at(
              literal,
              "A literal has at most nine characters. Give the value a `CON` of its own."));
    }
    return literal;
  }

  private Expr wValue() throws SyntaxError {
    Expr value = part();
    while (accept(',')) {
      int comma = next - 1;
      ExprParser.count(++operators, comma, next);
      Expr more = part();
      value = new Expr.Binary(value.start(), more.end(), comma, Operator.THEN, value, more);
    }
    return value;
  }

  private Expr part() throws SyntaxError {
    Expr value = expression();
    if (peek() != '(') {
      return value;
    }
    Expr field = field();
    return new Expr.Binary(
        value.start(), field.end(), field.start(), Operator.SELECT, value, field);
  }

  private Expr field() throws SyntaxError {
    int start = next++;
    Expr inner = expression();
    if (!accept(')')) {
      throw problems.fatal(
          UtMixError.F_PART.at(
              start, Math.min(next + 1, text.length()), "This field has no closing `)`."));
    }
    return new Expr.Group(start, next, inner);
  }

  private Expr expression() throws SyntaxError {
    int start = next;
    Operator sign = sign();
    Expr first = element();
    Expr value = sign == null ? first : new Expr.Unary(start, first.end(), sign, first);
    readSoFar.add(value);
    for (Operator operator = operator(); operator != null; operator = operator()) {
      int signStart = next;
      next += operator.sign().length();
      ExprParser.count(++operators, signStart, next);
      Expr right = element();
      value = new Expr.Binary(start, right.end(), signStart, operator, value, right);
      readSoFar.set(readSoFar.size() - 1, value);
    }
    return value;
  }

  private @Nullable Operator operator() {
    return Operator.find(Operator.signAt(text, next), MixNotation.BINARY);
  }

  private Expr element() throws SyntaxError {
    Expr element = MixNotation.MIXAL.atom(text, next);
    if (element == null) {
      throw here(
          UtMixError.ELEMENT,
          "A symbol, a number or `*` must come "
              + (atEnd() ? "after this, with no blank before it." : "here, not " + found() + ".")
              + (peek() == '(' ? " MIXAL has no grouping; it computes from left to right." : "")
              + (peek() == '"' ? " Only `ALF` assembles characters." : ""));
    }
    next = Math.max(element.end(), Identifiers.skipWord(text, next));
    checkUnderscores(element.start());
    String word = Identifiers.unmarked(text.substring(element.start(), next));
    if (element instanceof Expr.Constant) {
      if (strict && word.length() > LONGEST) {
        problems.add(UtMixError.LONG_NUMBER.at(element, "A number has at most ten digits."));
        if (exceedsWord(word.substring(0, LONGEST))) {
          problems.add(
              UtMixError.TOO_LARGE.at(element, "Its first ten digits do not fit in a word."));
        }
        return new Expr.Constant(
            element.start(),
            next,
            Value.number(Long.parseLong(word.substring(0, LONGEST)) & Word.MAGNITUDE));
      } else if (word.length() >= LONGEST && exceedsWord(word)) {
        problems.add(
            UtMixError.TOO_LARGE.at(
                element,
                strict,
                "A word holds at most "
                    + Word.MAGNITUDE
                    + ", so only the low five bytes of this number are kept."));
      }
    } else if (Identifiers.isLocal(word, "H")) {
      throw problems.fatal(
          UtMixError.ELEMENT.at(
              element,
              "`"
                  + word
                  + "` only defines a local symbol. Write `"
                  + word.charAt(0)
                  + "B` for the one above, or `"
                  + word.charAt(0)
                  + "F` for the next."));
    } else if (strict) {
      checkSymbol(word, element, UtMixError.ELEMENT, problems);
    }
    return element;
  }

  private void checkUnderscores(int start) throws SyntaxError {
    int underscore = Identifiers.skipPiece(text, start);
    if (Characters.at(text, underscore) != '_') {
      return;
    }
    String word = text.substring(start, next);
    boolean isSymbol = Identifiers.isSymbol(word);
    if (!isSymbol || !isOneName.test(word)) {
      next = underscore;
      throw here(
          UtMixError.OPERATOR,
          isSymbol ? NO_UNDERSCORE : "A number has no underscore, and a symbol needs a letter.");
    }
  }

  /**
   * Checks a symbol against the manual. A character outside its alphabet is reported as {@code
   * foreign}.
   */
  static void checkSymbol(String word, Expr place, UtMixError foreign, ProblemCollector problems) {
    if (word.length() > LONGEST) {
      problems.add(UtMixError.LONG_SYMBOL.at(place, "A symbol has at most ten characters."));
    }
    if (!word.matches("[A-Z0-9*]*")) {
      problems.add(foreign.at(place, "UT-MIX has only the upper-case letters A to Z."));
    }
  }

  private static boolean exceedsWord(String number) {
    String digits = number.replaceFirst("^0+", "");
    return digits.length() > LONGEST || Long.parseLong("0" + digits) > Word.MAGNITUDE;
  }

  private void expect(String followers, UtMixError mistake, String expectation) throws SyntaxError {
    if (!atEnd() && followers.indexOf(peek()) < 0) {
      throw here(mistake, expectation + ", not " + found() + ".");
    }
  }

  private SyntaxError here(UtMixError mistake, String message) {
    int column = Math.min(next, text.length() - 1);
    return problems.fatal(mistake.at(column, column + 1, message));
  }

  private String found() {
    return Characters.quoted(peek());
  }

  private Expr omitted() {
    return new Expr.Invalid(text.length(), text.length(), List.of());
  }

  private boolean atEnd() {
    return next >= text.length();
  }

  private char peek() {
    return Characters.at(text, next);
  }

  private boolean accept(char character) {
    boolean found = peek() == character;
    next += found ? 1 : 0;
    return found;
  }
}
