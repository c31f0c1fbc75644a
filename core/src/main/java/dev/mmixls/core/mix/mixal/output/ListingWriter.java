package dev.mmixls.core.mix.mixal.output;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.mixal.assemble.AssembledProgram;
import dev.mmixls.core.mix.mixal.assemble.Placement;
import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.mix.mixal.parse.Identifiers;
import dev.mmixls.core.mix.mixal.parse.PseudoOperation;
import dev.mmixls.core.mix.mixal.parse.UtMixError;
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
public final class ListingWriter {
  private static final int LINES_ON_A_PAGE = 56;

  private final AssembledProgram assembly;
  private final String heading;
  private final StringBuilder out = new StringBuilder();
  private final Map<UtMixError, Set<Integer>> linesByMistake = new EnumMap<>(UtMixError.class);
  private int rows;
  private int errors;
  private boolean listsLines = true;
  private boolean listsMacros;

  public ListingWriter(AssembledProgram assembly, long timestamp) {
    this.assembly = assembly;
    heading =
        "MIXAL ASSEMBLER, MMIXLS "
            + requireNonNullElse(
                ListingWriter.class.getPackage().getImplementationVersion(), "UNPACKAGED")
            + "    "
            + DateTimeFormatter.ofPattern("HH:mm:ss  yyyy-MM-dd", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(Instant.ofEpochSecond(Math.min(timestamp, 1L << 37)));
  }

  public String write(Program program) {
    int next = 0;
    int number = 0;
    for (Source source : program.sources()) {
      Text text = source.text();
      for (int line = 0; line < text.writtenLineCount(); line++) {
        MixalStatement end = assembly.end();
        if (end != null && next > end.index) {
          break;
        }
        number++;
        boolean isComment =
            next == assembly.statements().size()
                || !assembly
                    .statements()
                    .get(next)
                    .span()
                    .withColumns(0, 0)
                    .equals(new Span(source.file(), line, 0, 0));
        if (isComment && listsLines && !isSkipping(next)) {
          row("", "", "", text.line(line), number);
        }
        for (int first = next;
            !isComment
                && next < assembly.statements().size()
                && (next == first || assembly.statements().get(next).expansion() != null);
            next++) {
          statement(assembly.statements().get(next), number);
        }
      }
    }
    summary();
    return out.toString();
  }

  private boolean isSkipping(int next) {
    return next > 0
        && next < assembly.statements().size()
        && assembly.statements().get(next - 1).isSkipped();
  }

  private void statement(MixalStatement statement, int number) {
    if (statement.operation() == PseudoOperation.END && !statement.isDormant()) {
      for (AssembledProgram.Extra extra :
          listsLines ? assembly.extras() : List.<AssembledProgram.Extra>of()) {
        row(
            "",
            Word.unsignedOctal(extra.address(), 4),
            Word.octal(extra.word(), 10),
            extra.name().isEmpty() ? "**LITERAL**" : Identifiers.unmarked(extra.name()),
            0);
      }
    }
    Set<UtMixError> mistakes = assembly.expanded().log().errorsOf(statement);
    errors += mistakes.size();
    mistakes.forEach(
        mistake -> linesByMistake.computeIfAbsent(mistake, unused -> new TreeSet<>()).add(number));
    if (!mistakes.isEmpty()
        || (listsLines
            && !statement.isSkipped()
            && (statement.expansion() == null || listsMacros))) {
      row(
          mistakes.stream()
              .limit(UtMixError.MOST_ON_A_LINE)
              .map(mistake -> String.valueOf(mistake.letter))
              .collect(Collectors.joining()),
          assembly.placementOf(statement).word() == null
              ? ""
              : Word.unsignedOctal(assembly.placementOf(statement).location(), 4),
          valueOf(statement),
          Identifiers.unmarked(statement.text.text()),
          number);
    }
    if (statement.operation() == PseudoOperation.LIST && !statement.isDormant()) {
      for (String option : statement.operandText().toUpperCase(Locale.ROOT).split(",", -1)) {
        listsLines = option.equals("L") || (listsLines && !option.equals("-L"));
        listsMacros = option.equals("M") || (listsMacros && !option.equals("-M"));
      }
    }
  }

  private String valueOf(MixalStatement statement) {
    Placement placement = assembly.placementOf(statement);
    Integer word = placement.word();
    if (word == null) {
      return placement.value().isKnown() ? Word.octal(Word.of(placement.value().bits()), 10) : "";
    }
    return statement.operation() instanceof PseudoOperation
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
