package dev.mmixls.core.mmix.mmixal.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.ForwardUse;
import dev.mmixls.core.mmix.mmixal.assemble.GlobalRegisters;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.mmix.mmixal.parse.ParsedSource;
import dev.mmixls.core.mmix.mmo.MmoSymbol;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.text.Span;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The listing, in mmixal's layout: a margin with what each line assembles to, then the symbols. */
public final class ListingWriter {
  private static final int MARGIN = 19;
  private static final String ABSENT = "  ";
  private static final String AWAITED = "xx";
  private static final HexFormat HEX = HexFormat.of();
  private static final String[] BYTES =
      IntStream.range(0, 256).mapToObj(each -> HEX.toHexDigits(each, 2)).toArray(String[]::new);

  private final Evaluation evaluation;
  private final List<ParsedSource> sources;
  private final Map<Span, List<Diagnostic>> diagnosticsByLine;

  /** The margins of the rows for the current line; the first is followed by the source. */
  private final List<String> margins = new ArrayList<>();

  private final String[] cells = {ABSENT, ABSENT, ABSENT, ABSENT};
  private boolean rowInUse;
  private boolean rowIsSpecial;
  private long rowAddress;
  private long page;
  private long specialOffset;

  public ListingWriter(
      Evaluation evaluation, List<ParsedSource> sources, List<Diagnostic> diagnostics) {
    this.evaluation = evaluation;
    this.sources = sources;
    this.diagnosticsByLine =
        diagnostics.stream()
            .collect(Collectors.groupingBy(diagnostic -> diagnostic.span().withColumns(0, 0)));
  }

  public void write(OutputStream out) throws IOException {
    int index = 0;
    for (ParsedSource source : sources) {
      int count = source.source().text().writtenLineCount();
      for (int line = 0; line < count; line++) {
        for (int i = 0; i < source.line(line).statements().size(); i++) {
          addMargins(index++);
        }
        endRow();
        out.write(rowsOf(source, line));
      }
    }
    writeSymbols(out);
  }

  private void addMargins(int index) {
    HeapGuard.check();
    AssembledStatement statement = evaluation.statements().get(index);
    if (statement.syntax.operation() instanceof Directive directive && directive.unit() == 0) {
      addValue(directive, statement, index);
    }
    int awaitedBytes =
        evaluation.forwardUsesIn(index).stream()
            .map(ForwardUse::slot)
            .mapToInt(slot -> slot == null ? 0 : slot.bytes())
            .max()
            .orElse(0);
    for (int i = 0; i < statement.words.length; i++) {
      addBytes(statement.address + 4L * i, 4, statement.words[i], awaitedBytes, false);
    }
    int unit = statement.dataUnit();
    for (int i = 0; unit > 0 && i < statement.operands.length; i++) {
      Value value = statement.operands[i];
      long address = statement.address + (long) unit * i;
      if (statement.mode.special()) {
        address = (specialOffset + Math.min(unit, 4) - 1) & -Math.min(unit, 4);
        specialOffset = address + unit;
      }
      addBytes(address, unit, value.bits(), value.isKnown() ? 0 : unit, statement.mode.special());
    }
  }

  private void addValue(Directive directive, AssembledStatement statement, int index) {
    Value operand = statement.operands[0];
    boolean labelled = statement.syntax.label() != null;
    if (directive == Directive.BSPEC || directive == Directive.ESPEC) {
      endRow();
      specialOffset = 0;
    } else if (directive == Directive.LOCAL
        || (directive == Directive.IS && labelled && operand.isRegister())) {
      margins.add("(" + register(operand.bits()) + ")");
    } else if (labelled && (directive == Directive.IS || directive == Directive.LOC)) {
      margins.add(
          "("
              + HEX.toHexDigits(directive == Directive.IS ? operand.bits() : statement.address)
              + ")");
    } else if (directive == Directive.GREG) {
      long bits = operand.bits();
      String register =
          register(
              evaluation.globals().all().stream()
                  .filter(
                      global ->
                          global.statement() == index
                              || (bits != 0 && global.value().bits() == bits))
                  .mapToInt(GlobalRegisters.Global::register)
                  .findFirst()
                  .orElse(0));
      margins.addAll(
          bits == 0
              ? List.of("(" + register + ")")
              : List.of(
                  "(" + register + "=#" + HEX.toHexDigits(bits >>> 32, 8),
                  " ".repeat(9) + HEX.toHexDigits(bits, 8) + ")"));
    }
  }

  private static String register(long number) {
    return String.format(Locale.ROOT, "$%03d", number);
  }

  private void addBytes(long address, int size, long value, int awaitedBytes, boolean special) {
    for (int i = 0; i < size; i++) {
      long place = address + i;
      if (rowInUse && place >>> 2 != rowAddress >>> 2) {
        endRow();
      }
      if (!rowInUse) {
        rowInUse = true;
        rowIsSpecial = special;
        rowAddress = place;
      }
      cells[(int) place & 3] =
          i >= size - awaitedBytes ? AWAITED : BYTES[(int) (value >>> (8 * (size - 1 - i))) & 0xff];
      if ((place & 3) == 3) {
        endRow();
      }
    }
  }

  /**
   * A row shows three digits of its address; when the others change they get a row of their own.
   */
  private void endRow() {
    if (!rowInUse) {
      return;
    }
    if (!rowIsSpecial && rowAddress >>> 12 != page) {
      page = rowAddress >>> 12;
      margins.add(HEX.toHexDigits(rowAddress) + ":");
    }
    margins.add(
        (rowIsSpecial ? " ".repeat(9) : " ..." + HEX.toHexDigits(rowAddress, 3) + ": ")
            + cells[0]
            + cells[1]
            + cells[2]
            + cells[3]);
    Arrays.fill(cells, ABSENT);
    rowInUse = false;
  }

  private byte[] rowsOf(ParsedSource source, int line) {
    String first = margins.isEmpty() ? "" : margins.remove(0);
    StringBuilder rows =
        new StringBuilder(
            first
                + " ".repeat(Math.max(0, MARGIN - first.length()))
                + source.line(line).text()
                + "\n");
    margins.forEach(margin -> rows.append(margin).append('\n'));
    margins.clear();
    for (Diagnostic diagnostic :
        diagnosticsByLine.getOrDefault(new Span(source.file(), line, 0, 0), List.of())) {
      if (diagnostic.isError() || diagnostic.severity() == Severity.WARNING) {
        rows.append("************ ")
            .append(diagnostic.severity().label())
            .append(": ")
            .append(diagnostic.message())
            .append('\n');
      }
    }
    return source.source().text().encoding().assembledBytes(rows.toString());
  }

  private void writeSymbols(OutputStream out) throws IOException {
    StringBuilder table = new StringBuilder("\nSymbol table:\n");
    ObjectFileBuilder.symbols(evaluation, sources).stream()
        .filter(symbol -> symbol.value().isKnown())
        .sorted(Comparator.comparing(MmoSymbol::name))
        .forEach(
            symbol -> {
              long bits = symbol.value().bits();
              table.append(
                  " "
                      + symbol.name().substring(1)
                      + " = "
                      + (symbol.value().isRegister() ? register(bits) : "#" + HEX.toHexDigits(bits))
                      + " ("
                      + symbol.serial()
                      + ")\n");
            });
    out.write(table.toString().getBytes(ISO_8859_1));
  }
}
