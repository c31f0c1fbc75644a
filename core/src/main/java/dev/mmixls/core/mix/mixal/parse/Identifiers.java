package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The spelling of symbols. A symbol that LOC has made local ends in a hidden mark with the number
 * of its macro call.
 */
public final class Identifiers {
  /** From the range for private use. */
  private static final char OPEN = '\ue000';

  private static final char CLOSE = '\ue001';

  /** Apart, so that only a program with marks pays for compiling it. */
  private static final class Mark {
    static final Pattern PATTERN = Pattern.compile(OPEN + "\\d*+" + CLOSE);
  }

  private Identifiers() {}

  public static boolean isInWord(char character) {
    return Characters.isAsciiLetter(character)
        || Characters.isDigit(character)
        || character == '_'
        || Variant.isGreek(character)
        || character == OPEN
        || character == CLOSE;
  }

  public static int skipWord(String text, int from) {
    int index = from;
    while (isInWord(Characters.at(text, index))) {
      index++;
    }
    return index;
  }

  /** Skips a word as far as its first underscore, which in a macro joins two pieces. */
  public static int skipPiece(String text, int from) {
    int index = from;
    while (isInWord(Characters.at(text, index)) && text.charAt(index) != '_') {
      index++;
    }
    return index;
  }

  static boolean isNumber(String word) {
    int index = 0;
    while (Characters.isDigit(Characters.at(word, index))) {
      index++;
    }
    return index > 0 && index == word.length();
  }

  public static boolean isSymbol(String word) {
    int index = 0;
    while (Characters.at(word, index) == '_' || Characters.isDigit(Characters.at(word, index))) {
      index++;
    }
    return index < word.length() && skipWord(word, index) == word.length();
  }

  /** Whether a word is a local symbol, such as {@code 2H}, that ends in one of the letters. */
  public static boolean isLocal(String word, String letters) {
    return word.length() == 2
        && Characters.isDigit(word.charAt(0))
        && letters.indexOf(Character.toUpperCase(word.charAt(1))) >= 0;
  }

  public static String markOf(int call) {
    return OPEN + String.valueOf(call) + CLOSE;
  }

  public static String unmarked(String text) {
    return text.indexOf(OPEN) < 0 ? text : Mark.PATTERN.matcher(text).replaceAll("");
  }

  /** The name in some columns. Its own columns leave out a mark at its end. */
  static Expr.Name name(String text, int start, int end) {
    String word = text.substring(start, end);
    return new Expr.Name(
        start,
        word.endsWith(String.valueOf(CLOSE)) && word.lastIndexOf(OPEN) > 0
            ? start + word.lastIndexOf(OPEN)
            : end,
        isLocal(word, "HBF") ? word.toUpperCase(Locale.ROOT) : word);
  }

  /** The names in text that is not parsed, with every underscore taken to part two of them. */
  public static List<Expr> piecesIn(String text, int start, int end) {
    return namesIn(text, start, end, word -> false);
  }

  /** The names in text that is not parsed. Underscores part a word unless it {@code isOneName}. */
  static List<Expr> namesIn(String text, int start, int end, Predicate<String> isOneName) {
    List<Expr> names = new ArrayList<>();
    for (int index = start; index < end; index++) {
      int after = Math.min(end, skipPiece(text, index));
      if (Characters.at(text, after) == '_' && (index == start || text.charAt(index - 1) != '_')) {
        int wordEnd = Math.min(end, skipWord(text, index));
        after = isOneName.test(text.substring(index, wordEnd)) ? wordEnd : after;
      }
      if (isSymbol(text.substring(index, after))) {
        names.add(name(text, index, after));
      }
      index = after;
    }
    return names;
  }

  /** How a character changes the depth of parentheses. */
  public static int nestingOf(char character) {
    return switch (character) {
      case '(' -> 1;
      case ')' -> -1;
      default -> 0;
    };
  }
}
