package dev.mmixls.core.syntax;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.expression.ExpressionRules;
import dev.mmixls.core.expression.FloatFormat;
import dev.mmixls.core.expression.Term;
import dev.mmixls.core.expression.TermMistake;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Presents a dialect's notation to the parser and evaluator of the debugger's expressions. */
record NotationRules(Notation notation) implements ExpressionRules {
  @Override
  public String signAt(String text, int column) {
    return Operator.signAt(text, column);
  }

  @Override
  public int precedence(String sign) {
    List<List<Operator>> levels = notation.levels();
    int level = levels.size() - 1;
    while (level >= 0 && Operator.find(sign, levels.get(level)) == null) {
      level--;
    }
    return level;
  }

  @Override
  public boolean isUnary(String sign) {
    return Operator.find(sign, notation.unary()) != null;
  }

  @Override
  public @Nullable Term atom(String text, int start) {
    Expr atom;
    try {
      atom = notation.atom(text, start);
    } catch (SyntaxError error) {
      Problem problem = error.problem();
      throw new TermMistake(
          problem.start(), Math.min(problem.end(), text.length()), problem.message());
    }
    if (atom instanceof Expr.Constant constant) {
      String written = text.substring(start, atom.end());
      if (isDecimal(written) && !notation.fits(written)) {
        throw new TermMistake(start, atom.end(), written + " does not fit in a word.");
      }
      return new Term.Constant(start, atom.end(), constant.value());
    }
    if (atom instanceof Expr.Name name) {
      return new Term.Name(start, atom.end(), name.spelling());
    }
    return atom == null ? null : new Term.Here(start, atom.end());
  }

  @Override
  public long unary(String sign, long operand) {
    return notation.apply(requireNonNull(Operator.find(sign, notation.unary())), 0, operand);
  }

  @Override
  public long binary(String sign, long x, long y) {
    return checked(
        requireNonNull(Operator.find(sign, notation.levels().get(precedence(sign)))), x, y);
  }

  @Override
  public FloatFormat floats() {
    return notation instanceof FloatFormat.Owner owner ? owner.floats() : FloatFormat.IEEE;
  }

  @Override
  public boolean hasFields() {
    return notation.hasFields();
  }

  @Override
  public long field(long word, long field) {
    return checked(Operator.SELECT, word, field);
  }

  @Override
  public long withField(long word, long field, long value) {
    return notation.withField(word, field, value);
  }

  @Override
  public String charactersOf(long word) {
    return notation.charactersOf(word);
  }

  @Override
  public Place.Cell cell(long address, int size) {
    return notation.cell(address, size);
  }

  private static boolean isDecimal(String constant) {
    int index = 0;
    while (Characters.isDigit(Characters.at(constant, index))) {
      index++;
    }
    return index == constant.length();
  }

  private long checked(Operator operator, long x, long y) {
    String objection = notation.objection(operator, x, y);
    if (objection != null) {
      throw new Refusal(objection + ".");
    }
    return notation.apply(operator, x, y);
  }
}
