package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.expression.FloatFormat;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Notation;
import dev.mmixls.core.syntax.Operator;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MIXAL's expressions: one level of operators, left to right, on words. */
public final class MixNotation implements Notation, FloatFormat.Owner {
  public static final MixNotation MIXAL = new MixNotation();
  static final List<Operator> BINARY =
      List.of(
          Operator.PLUS,
          Operator.MINUS,
          Operator.TIMES,
          Operator.DIVIDE,
          Operator.FRACTION,
          Operator.FIELD);

  private MixNotation() {}

  @Override
  public List<List<Operator>> levels() {
    return List.of(BINARY);
  }

  @Override
  public List<Operator> unary() {
    return List.of(Operator.IDENTITY, Operator.NEGATE);
  }

  @Override
  public FloatFormat floats() {
    return new MixFloatFormat();
  }

  @Override
  public boolean hasFields() {
    return true;
  }

  @Override
  public long withField(long word, long field, long value) {
    return Word.value(Word.store(Word.of(word), (int) field, Word.of(value)));
  }

  @Override
  public String charactersOf(long word) {
    return Variant.KNUTH.text(Word.of(word), false);
  }

  /** A number keeps its low five bytes. */
  @Override
  public @Nullable Expr atom(String text, int start) {
    int end = Identifiers.skipWord(text, start);
    String word = text.substring(start, end);
    if (Identifiers.isNumber(word)) {
      long number = 0;
      for (int i = 0; i < word.length(); i++) {
        number = (10 * number + word.charAt(i) - '0') & Word.MAGNITUDE;
      }
      return new Expr.Constant(start, end, Value.number(number));
    }
    if (end > start) {
      return Identifiers.name(text, start, end);
    }
    return Characters.at(text, start) == '*' ? new Expr.Here(start, start + 1) : null;
  }

  @Override
  public @Nullable String objection(Operator operator, long x, long y) {
    if (operator == Operator.SELECT) {
      return Word.isField(y) ? null : "A field (L:R) needs L at most R, and R at most 5";
    }
    return (operator == Operator.DIVIDE || operator == Operator.FRACTION)
            && Word.number(Word.of(y)) == 0
        ? "Division by zero"
        : null;
  }

  @Override
  public long apply(Operator operator, long x, long y) {
    int left = Word.of(x);
    int right = Word.of(y);
    int sign = (left ^ right) & Word.SIGN;
    long a = left & Word.MAGNITUDE;
    long b = right & Word.MAGNITUDE;
    return objection(operator, x, y) != null
        ? 0
        : Word.value(
            switch (operator) {
              case IDENTITY -> Word.of(Word.number(right));
              case NEGATE -> right ^ Word.SIGN;
              case PLUS -> Word.add(left, Word.number(right));
              case MINUS -> Word.add(left, -Word.number(right));
              case TIMES -> sign | Word.of(a * b);
              case DIVIDE -> sign | Word.of(a / b);
              case FRACTION -> sign | Word.of((a << 30) / b);
              case SELECT -> Word.load(left, right);
              default -> Word.add((left & Word.SIGN) | Word.of(8 * a), Word.number(right));
            });
  }

  @Override
  public boolean fits(String number) {
    return new BigInteger(number).bitLength() <= Integer.bitCount(Word.MAGNITUDE);
  }

  @Override
  public Place.Cell cell(long address, int size) {
    return new Place.Cell(Word.number(Word.of(address)), 1);
  }
}
