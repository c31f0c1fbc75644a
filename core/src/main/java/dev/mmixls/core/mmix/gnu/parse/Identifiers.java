package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import java.util.ArrayList;
import java.util.List;

/** Scans names, and the quotes that hide comment marks and separators. */
public final class Identifiers {
  private Identifiers() {}

  public static boolean isInWord(char character) {
    return Characters.isAsciiLetter(character)
        || Characters.isDigit(character)
        || "_.$:".indexOf(character) >= 0
        || character > 0x7f;
  }

  public static int skipWord(String text, int from) {
    int index = from;
    while (isInWord(Characters.at(text, index))) {
      index++;
    }
    return index;
  }

  /**
   * The column after the character at {@code from}, or after the string or character constant that
   * it starts.
   */
  public static int skipQuoted(String text, int from) {
    int index = from + 1;
    if (text.charAt(from) == '"') {
      while (index < text.length() && text.charAt(index) != '"') {
        index += text.charAt(index) == '\\' ? 2 : 1;
      }
      index++;
    } else if (text.charAt(from) == '\'') {
      index += Characters.at(text, index) == '\\' ? 2 : 1;
      index += Characters.at(text, index) == '\'' ? 1 : 0;
    }
    return Math.min(index, text.length());
  }

  /** The first of some characters outside quotes; the end of the text if there is none. */
  public static int find(String text, int from, String characters) {
    int index = from;
    while (index < text.length() && characters.indexOf(text.charAt(index)) < 0) {
      index = skipQuoted(text, index);
    }
    return index;
  }

  /** Where a statement's operands end at the latest. */
  static int statementEnd(String text, int from) {
    return find(text, from, ";%!");
  }

  /**
   * The names in text that is not parsed, so that navigation works while typing. Quotes are around
   * names unless the text {@code hasStrings}.
   */
  static List<Expr> namesIn(String text, int start, boolean hasStrings) {
    List<Expr> names = new ArrayList<>();
    for (int index = start; index < text.length(); ) {
      int end = skipWord(text, index);
      boolean marked = index > 0 && "\\#@".indexOf(text.charAt(index - 1)) >= 0;
      if (end > index && !marked && isName(text.substring(index, end))) {
        names.add(new Expr.Name(index, end, text.substring(index, end)));
      }
      int after = end > index ? end : skipQuoted(text, index);
      if (!hasStrings
          && after > index + 2
          && text.charAt(index) == '"'
          && text.charAt(after - 1) == '"') {
        names.add(new Expr.Name(index + 1, after - 1, text.substring(index + 1, after - 1)));
      }
      index = after;
    }
    return names;
  }

  public static boolean isName(String word) {
    return !word.isEmpty()
        && skipWord(word, 0) == word.length()
        && !word.equals(".")
        && !Characters.isDigit(word.charAt(0))
        && !(word.charAt(0) == '$' && Characters.isDigit(Characters.at(word, 1)));
  }
}
