package dev.mmixls.core.expression;

import dev.mmixls.core.text.Encoding;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes strings with C's escapes. */
public final class StringLiterals {
  private static final String ESCAPES = "ntr\\\"abefv'?";
  private static final String ESCAPED = "\n\t\r\\\"\007\b\033\f\013'?";
  private static final int USUAL_ESCAPES = 5;

  /** Apart, so that only a string with such an escape pays for compiling it. */
  private static final class Numbered {
    static final Pattern ESCAPE = Pattern.compile("[0-7]{1,3}|x\\p{XDigit}{1,2}");
  }

  private StringLiterals() {}

  /** The string whose opening quote is at a column. */
  static Term.Quoted read(String text, int start, Encoding encoding) {
    StringBuilder bytes = new StringBuilder();
    int plain = start + 1;
    for (int next = plain; next < text.length(); ) {
      char character = text.charAt(next);
      if (character != '"' && character != '\\') {
        next++;
        continue;
      }
      bytes.append(encoding.toByteString(text.substring(plain, next)));
      if (character == '"') {
        return new Term.Quoted(start, next + 1, bytes.toString());
      }
      next = next + 1 == text.length() ? text.length() : readEscape(text, next, bytes);
      plain = next;
    }
    throw new TermMistake(start, text.length(), "A closing `\"` is missing.");
  }

  private static int readEscape(String text, int backslash, StringBuilder bytes) {
    boolean isNamed = ESCAPES.indexOf(text.charAt(backslash + 1)) >= 0;
    Matcher number =
        isNamed ? null : Numbered.ESCAPE.matcher(text).region(backslash + 1, text.length());
    if (number != null && number.lookingAt()) {
      String digits = number.group();
      int code =
          digits.startsWith("x")
              ? Integer.parseInt(digits.substring(1), 16)
              : Integer.parseInt(digits, 8);
      if (code > 0xff) {
        throw new TermMistake(
            backslash, number.end(), "`\\" + digits + "` does not fit in a byte.");
      }
      bytes.append((char) code);
      return number.end();
    }
    int index = ESCAPES.indexOf(text.charAt(backslash + 1));
    if (index < 0) {
      int end = text.offsetByCodePoints(backslash + 1, 1);
      throw new TermMistake(
          backslash,
          end,
          "`"
              + text.substring(backslash, end)
              + "` is not an escape. For a backslash, write `\\\\`.");
    }
    bytes.append(ESCAPED.charAt(index));
    return backslash + 2;
  }

  /** Text in quotes, on one line and without control characters. */
  public static String quoted(String text) {
    StringBuilder written = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      int index = ESCAPED.indexOf(character);
      if (index >= 0 && index < USUAL_ESCAPES) {
        written.append('\\').append(ESCAPES.charAt(index));
      } else if (Character.isISOControl(character)) {
        written.append(String.format(Locale.ROOT, "\\x%02x", (int) character));
      } else {
        written.append(character);
      }
    }
    return written.append('"').toString();
  }
}
