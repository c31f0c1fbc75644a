package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.syntax.Spliced;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The parts of a job's deck: control cards, the program and its data, with separators between. */
public final class DeckStructure {
  private static final String END_OF_RECORD = "7/8/9";
  private static final String END_OF_FILE = "6/7/8/9";

  /** Apart, so that only a whole deck pays for compiling them. */
  private static final class Patterns {
    static final Pattern MIX_CONTROL_CARD = Pattern.compile("MIX[.,].*");
    static final Pattern TEST_HEADING = Pattern.compile("\\s*+\\*>\\s*+test(\\s.*)?");
  }

  private DeckStructure() {}

  public static boolean isSeparator(Spliced line) {
    return is(END_OF_RECORD, line) || is(END_OF_FILE, line);
  }

  private static boolean is(String separator, Spliced line) {
    return line.text().strip().equals(separator);
  }

  /** The deck without its first record, if that ends in the control card that calls MIX. */
  public static List<Spliced> withoutControlCards(List<Spliced> lines, MixalDialect dialect) {
    for (int i = 0; i + 2 < lines.size() && !isSeparator(lines.get(i)); i++) {
      if (is(END_OF_RECORD, lines.get(i + 1))
          && Patterns.MIX_CONTROL_CARD.matcher(lines.get(i).text()).matches()
          && lines.subList(0, i).stream().noneMatch(line -> isEnd(line, dialect))) {
        return lines.subList(i + 2, lines.size());
      }
    }
    return lines;
  }

  private static boolean isEnd(Spliced line, MixalDialect dialect) {
    CardFields card = CardFields.of(line.text(), dialect.isStrict());
    return card != null && dialect.operation(card.opcode()) == PseudoOperation.END;
  }

  /** The data among the lines after END. It stops short of any tests that the file ends in. */
  public static List<Spliced> dataCards(List<Spliced> afterEnd) {
    List<Spliced> cards = new ArrayList<>();
    boolean hasBegun = false;
    for (Spliced line : afterEnd) {
      if (is(END_OF_FILE, line)
          || (hasBegun && Patterns.TEST_HEADING.matcher(line.text()).matches())) {
        break;
      }
      if (hasBegun) {
        cards.add(line);
      }
      hasBegun |= is(END_OF_RECORD, line);
    }
    return cards;
  }
}
