package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.syntax.Spliced;
import java.util.List;
import java.util.regex.Pattern;

/** The parts of a job's deck: control cards, the program and its data, with separators between. */
public final class DeckStructure {
  private static final String END_OF_RECORD = "7/8/9";
  private static final String END_OF_FILE = "6/7/8/9";
  private static final Pattern MIX_CONTROL_CARD = Pattern.compile("MIX[.,].*");
  private static final Pattern TEST_HEADING = Pattern.compile("\\s*+\\*>\\s*+test(\\s.*)?");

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
          && MIX_CONTROL_CARD.matcher(lines.get(i).text()).matches()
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
  public static List<String> dataCards(List<Spliced> afterEnd) {
    return afterEnd.stream()
        .takeWhile(line -> !is(END_OF_FILE, line))
        .dropWhile(line -> !is(END_OF_RECORD, line))
        .skip(1)
        .map(Spliced::text)
        .takeWhile(card -> !TEST_HEADING.matcher(card).matches())
        .toList();
  }
}
