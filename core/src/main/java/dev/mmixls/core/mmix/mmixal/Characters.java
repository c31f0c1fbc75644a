package dev.mmixls.core.mmix.mmixal;

/** MMIXAL's classes of characters. */
final class Characters {
  private Characters() {}

  static boolean isBlank(char character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
  }

  static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  static boolean isLetter(char character) {
    return (character >= 'a' && character <= 'z')
        || (character >= 'A' && character <= 'Z')
        || character == '_'
        || character == ':'
        || character > '~';
  }

  static boolean isInWord(char character) {
    return isLetter(character) || isDigit(character);
  }

  /** The character at an index, or zero past the end. */
  static char at(String text, int index) {
    return index < text.length() ? text.charAt(index) : 0;
  }

  static int skipWord(String text, int from) {
    int index = from;
    while (isInWord(at(text, index))) {
      index++;
    }
    return index;
  }

  static int skipBlanks(String text, int from) {
    int index = from;
    while (isBlank(at(text, index))) {
      index++;
    }
    return index;
  }

  static int skipToBlank(String text, int from) {
    int index = from;
    while (index < text.length() && !isBlank(text.charAt(index))) {
      index++;
    }
    return index;
  }

  /** A character as a message shows it. */
  static String quoted(char character) {
    return character < ' '
        ? "the control character U+%04X".formatted((int) character)
        : "`" + character + "`";
  }

  static String trimEnd(String text) {
    int end = text.length();
    while (end > 0 && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(0, end);
  }
}
