package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.syntax.Characters;

/** The characters of MMIXAL's symbols and opcodes. */
final class Words {
  private Words() {}

  static boolean isLetter(char character) {
    return Characters.isAsciiLetter(character)
        || character == '_'
        || character == ':'
        || character > '~';
  }

  static boolean isInWord(char character) {
    return isLetter(character) || Characters.isDigit(character);
  }

  static int skipWord(String text, int from) {
    int index = from;
    while (isInWord(Characters.at(text, index))) {
      index++;
    }
    return index;
  }
}
