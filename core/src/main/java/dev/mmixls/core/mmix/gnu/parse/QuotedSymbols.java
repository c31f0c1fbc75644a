package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.SyntaxError;

/**
 * Symbols between double quotes, which may hold any character. The name is the text between the
 * quotes; in an expression, a group around it covers the quotes too.
 */
public final class QuotedSymbols {
  private QuotedSymbols() {}

  /** The name after the quote at {@code start}. */
  static Expr.Name read(String text, int start) throws SyntaxError {
    int close = start + 1;
    while (close < text.length() && text.charAt(close) != '"') {
      close += text.charAt(close) == '\\' ? 2 : 1;
    }
    if (close >= text.length()) {
      throw new SyntaxError(Code.BAD_CONSTANT, start, text.length(), "This has no closing `\"`.");
    }
    String spelling = text.substring(start + 1, close);
    if (spelling.isEmpty() || Symbol.isLocal(spelling)) {
      throw new SyntaxError(
          Code.SYMBOL_EXPECTED,
          start,
          close + 1,
          "A symbol in quotes cannot be empty, or be spelt like a local label.");
    }
    return new Expr.Name(start + 1, close, spelling);
  }

  /** Whether a name of a statement's text stands in quotes. */
  public static boolean isQuoted(Expr.Name name, String text) {
    return text.startsWith("\"", name.start() - 1) && text.startsWith("\"", name.end());
  }

  /** The name, if an operand is a symbol in quotes; else the operand. */
  public static Expr unquoted(Expr operand, String text) {
    return operand instanceof Expr.Group group && text.charAt(group.start()) == '"'
        ? group.inner()
        : operand;
  }

  /** A name with quotes around it if it needs them. */
  public static String written(String spelling) {
    return Identifiers.isName(spelling) ? spelling : '"' + spelling + '"';
  }
}
