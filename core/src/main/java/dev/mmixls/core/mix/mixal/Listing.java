package dev.mmixls.core.mix.mixal;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The listing of UT-MIX: error codes, location and value in octal, the card, and its number. */
final class Listing {
  private static final int LINES_ON_A_PAGE = 56;
  private static final int MOST_CODES = 4;

  private final Assembly assembly;
  private final String heading;
  private final StringBuilder out = new StringBuilder();
  private final Map<Mistake, Set<Integer>> linesByMistake = new EnumMap<>(Mistake.class);
  private int rows;
  private int errors;
  private boolean listsLines = true;
  private boolean listsMacros;

  Listing(Assembly assembly, long timestamp) {
    this.assembly = assembly;
    heading =
        "MIXAL ASSEMBLER, MMIXLS "
            + requireNonNullElse(
                Listing.class.getPackage().getImplementationVersion(), "UNPACKAGED")
            + "    "
            + DateTimeFormatter.ofPattern("HH:mm:ss  yyyy-MM-dd", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(Instant.ofEpochSecond(Math.min(timestamp, 1L << 37)));
  }

  String write(Program program) {
    int next = 0;
    int number = 0;
    for (Source source : program.sources()) {
      Text text = source.text();
      for (int line = 0; line < text.writtenLineCount(); line++) {
        if (assembly.end != null && next > assembly.end.index) {
          break;
        }
        number++;
        boolean isComment =
            next == assembly.entries.size()
                || !assembly
                    .entries
                    .get(next)
                    .span()
                    .withColumns(0, 0)
                    .equals(new Span(source.file(), line, 0, 0));
        if (isComment && listsLines && !isSkipping(next)) {
          row("", "", "", text.line(line), number);
        }
        for (int first = next;
            !isComment
                && next < assembly.entries.size()
                && (next == first || assembly.entries.get(next).expansion() != null);
            next++) {
          statement(assembly.entries.get(next), number);
        }
      }
    }
    summary();
    return out.toString();
  }

  private boolean isSkipping(int next) {
    return next > 0 && next < assembly.entries.size() && assembly.entries.get(next - 1).skipped;
  }

  private void statement(Entry entry, int number) {
    if (entry.operation() == Pseudo.END && !entry.isDormant()) {
      for (Assembly.Extra extra : listsLines ? assembly.extras : List.<Assembly.Extra>of()) {
        row(
            "",
            Word.unsignedOctal(extra.address(), 4),
            Word.octal(extra.word(), 10),
            extra.name().isEmpty() ? "**LITERAL**" : Words.unmarked(extra.name()),
            0);
      }
    }
    errors += entry.mistakes.size();
    entry.mistakes.forEach(
        mistake -> linesByMistake.computeIfAbsent(mistake, unused -> new TreeSet<>()).add(number));
    if (!entry.mistakes.isEmpty()
        || (listsLines && !entry.skipped && (entry.expansion() == null || listsMacros))) {
      row(
          entry.mistakes.stream()
              .limit(MOST_CODES)
              .map(mistake -> String.valueOf(mistake.letter))
              .collect(Collectors.joining()),
          entry.word == null ? "" : Word.unsignedOctal(entry.location, 4),
          valueOf(entry),
          Words.unmarked(entry.text.text()),
          number);
    }
    if (entry.operation() == Pseudo.LIST && !entry.isDormant()) {
      for (String option : entry.operandText().toUpperCase(Locale.ROOT).split(",", -1)) {
        listsLines = option.equals("L") || (listsLines && !option.equals("-L"));
        listsMacros = option.equals("M") || (listsMacros && !option.equals("-M"));
      }
    }
  }

  private static String valueOf(Entry entry) {
    if (entry.word == null) {
      return entry.value.isKnown() ? Word.octal(Word.of(entry.value.bits()), 10) : "";
    }
    int word = entry.word;
    return entry.operation() instanceof Pseudo
        ? Word.octal(word, 10)
        : Word.octal(Word.load(word, 2), 4)
            + IntStream.of(3, 4, 5)
                .mapToObj(i -> " " + Word.unsignedOctal(Word.byteAt(word, i), 2))
                .collect(Collectors.joining());
  }

  private void row(String codes, String location, String value, String card, int number) {
    line(
        String.format(
            Locale.ROOT,
            "%-4s %4s  %-14s  %-80s %5s",
            codes,
            location,
            value,
            card.replace('\t', ' '),
            number == 0 ? "" : number));
  }

  private void line(String text) {
    if (rows % LINES_ON_A_PAGE == 0) {
      out.append(rows == 0 ? "" : "\f")
          .append(heading)
          .append("    PAGE ")
          .append(rows / LINES_ON_A_PAGE + 1)
          .append("\n\n");
    }
    rows++;
    out.append(text.stripTrailing()).append('\n');
  }

  private void summary() {
    line("");
    line(errors + " ERRORS IN MIXAL PROGRAM");
    linesByMistake.forEach(
        (mistake, lines) -> {
          line("");
          line(
              "ERROR "
                  + mistake.letter
                  + " OCCURRED ON LINE(S) "
                  + lines.stream().map(String::valueOf).collect(Collectors.joining(",")));
          line("    " + mistake.summary.toUpperCase(Locale.ROOT));
        });
  }
}
