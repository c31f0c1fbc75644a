package dev.mmixls.core.mix.isa;

import org.jspecify.annotations.Nullable;

/** The two machines: what people expect of MIX today, and UT-MIX exactly as its manual has it. */
public enum Variant {
  /** Its three Greek letters are written as GNU MDK writes them. */
  KNUTH(" ABCDEFGHI~JKLMNOPQR[#STUVWXYZ0123456789.,()+-*/=$<>@;:'"),
  UT(" ABCDEFGHI%JKLMNOPQR\"&STUVWXYZ0123456789.,()+-*/=$<>^;:|[!]'@\\?");

  /** The words that programs may use; the trace word, the clock and the status words follow. */
  public static final int PROGRAM_WORDS = 4000;

  public static final int TRACE_WORD = 4000;
  public static final int CLOCK = 4001;
  public static final int FIRST_STATUS = 4002;
  public static final int WORDS = 4022;

  /** The letters, and then the mathematical signs that look like them. */
  private static final String GREEK = "ΔΣΠ∆∑∏";

  private static final String FOR_GREEK = "~[#~[#";

  private final String characters;

  Variant(String characters) {
    this.characters = characters;
  }

  /** Returns -1 for a character that the machine does not have. */
  public int codeOf(char character) {
    return characters.indexOf(this == UT ? character : plain(character));
  }

  /** The character of Knuth's table that another way of writing stands for. */
  private static char plain(char character) {
    if (isGreek(character)) {
      return FOR_GREEK.charAt(GREEK.indexOf(character));
    }
    if (character == '_' || character == '␣') {
      return ' ';
    }
    return character < 0x80 ? Character.toUpperCase(character) : character;
  }

  public static boolean isGreek(char character) {
    return GREEK.indexOf(character) >= 0;
  }

  /** The five characters of a word. A code that has none is a blank. */
  public String text(int word, boolean greek) {
    StringBuilder text = new StringBuilder();
    for (int position = 1; position <= 5; position++) {
      int code = Word.byteAt(word, position);
      char character = code < characters.length() ? characters.charAt(code) : ' ';
      text.append(
          greek && FOR_GREEK.indexOf(character) >= 0
              ? GREEK.charAt(FOR_GREEK.indexOf(character))
              : character);
    }
    return text.toString();
  }

  /** The word of five characters of a text. What is missing or unknown is a blank. */
  public int word(String text, int start) {
    int word = 0;
    for (int i = start; i < start + 5; i++) {
      word = word << 6 | (i < text.length() ? Math.max(0, codeOf(text.charAt(i))) : 0);
    }
    return word;
  }

  /** Null if the machine has no such unit. */
  public @Nullable Device device(long unit) {
    boolean inUtMix = unit < 2 || (unit >= 8 && unit <= 10) || (unit >= 16 && unit <= 18);
    if (unit < 0 || unit > 20 || (this == UT && !inUtMix)) {
      return null;
    }
    return switch ((int) unit) {
      case 10 -> Device.DRUM;
      case 16 -> Device.CARD_READER;
      case 17 -> Device.CARD_PUNCH;
      case 18 -> Device.PRINTER;
      case 19 -> Device.TERMINAL;
      case 20 -> Device.PAPER_TAPE;
      default -> unit < 8 ? Device.TAPE : Device.DISK;
    };
  }

  public String units() {
    return this == KNUTH ? "0 to 20" : "0, 1, 8, 9, 10, 16, 17 and 18";
  }

  /** Whether C and F make an instruction of the floating-point attachment, which UT-MIX lacks. */
  public boolean isFloating(int code, int field) {
    boolean hasFloatingForm =
        (code >= Opcode.ADD && code <= Opcode.SPECIAL) || code == Opcode.COMPARE;
    boolean isFix = code == Opcode.SPECIAL && field == Opcode.FLOATING + 1;
    return this == KNUTH && ((hasFloatingForm && field == Opcode.FLOATING) || isFix);
  }

  /**
   * The time of an instruction, without the words that MOVE copies and without indirect addressing.
   */
  public int time(int code, int field) {
    if (isFloating(code, field)) {
      return switch (code) {
        case Opcode.MUL -> 9;
        case Opcode.DIV -> 11;
        case Opcode.SPECIAL -> 3;
        default -> 4;
      };
    }
    if (code >= Opcode.ADD && code <= Opcode.MUL && field == Opcode.LOGICAL) {
      return this == UT ? 1 : 2;
    }
    return switch (code) {
      case Opcode.MUL -> 10;
      case Opcode.DIV -> 12;
      case Opcode.SPECIAL -> this == KNUTH && field <= 2 ? 10 : 1;
      case Opcode.NOP, Opcode.MOVE -> 1;
      default -> code <= Opcode.STZ || code >= Opcode.COMPARE ? 2 : 1;
    };
  }
}
