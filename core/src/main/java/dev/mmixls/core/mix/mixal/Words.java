package dev.mmixls.core.mix.mixal;

import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The characters of symbols. A symbol that LOC has made local carries the number of its macro call,
 * unseen.
 */
final class Words {
  /** From the range for private use. */
  private static final char OPEN = '\ue000';

  private static final char CLOSE = '\ue001';
  private static final Pattern MARK = Pattern.compile(OPEN + "\\d*+" + CLOSE);

  private Words() {}

  static boolean isInWord(char character) {
    return Characters.isAsciiLetter(character)
        || Characters.isDigit(character)
        || Variant.isGreek(character)
        || character == OPEN
        || character == CLOSE;
  }

  static int skipWord(String text, int from) {
    int index = from;
    while (isInWord(Characters.at(text, index))) {
      index++;
    }
    return index;
  }

  static boolean isNumber(String word) {
    return !word.isEmpty()
        && word.chars().allMatch(character -> Characters.isDigit((char) character));
  }

  static boolean isSymbol(String word) {
    return !word.isEmpty() && skipWord(word, 0) == word.length() && !isNumber(word);
  }

  /** Whether it is a digit and one of some letters. */
  static boolean isLocal(String word, String letters) {
    return word.length() == 2
        && Characters.isDigit(word.charAt(0))
        && letters.indexOf(Character.toUpperCase(word.charAt(1))) >= 0;
  }

  static String markOf(int call) {
    return OPEN + String.valueOf(call) + CLOSE;
  }

  static String unmarked(String text) {
    return text.indexOf(OPEN) < 0 ? text : MARK.matcher(text).replaceAll("");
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

  /** The names in text that is not parsed. */
  static List<Expr> namesIn(String text, int start, int end) {
    List<Expr> names = new ArrayList<>();
    for (int index = start; index < end; index++) {
      int after = Math.min(end, skipWord(text, index));
      if (isSymbol(text.substring(index, after))) {
        names.add(name(text, index, after));
      }
      index = after;
    }
    return names;
  }
}
