package dev.mmixls.core.mix.mixal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.MixAnalysis;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Fields;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.ExpandedAnalysis;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Presents an assembly as the model. */
final class MixalAnalysis extends ExpandedAnalysis implements MixAnalysis {
  private final Assembly assembly;

  MixalAnalysis(Program program, Assembly assembly) {
    super(program, assembly.entries, assembly.notes);
    this.assembly = assembly;
  }

  @Override
  public Language language() {
    return assembly.dialect;
  }

  @Override
  public Image image() {
    return assembly.image();
  }

  @Override
  public @Nullable Symbol entryPoint() {
    Entry end = assembly.end;
    return end == null || !end.value.isKnown()
        ? null
        : symbols().stream()
            .filter(
                symbol ->
                    symbol.kind() == Symbol.Kind.CODE_LABEL
                        && symbol.value().bits() == end.value.bits())
            .min(Comparator.comparing(symbol -> !symbol.name().equals(end.operandText())))
            .orElse(null);
  }

  @Override
  public List<Symbol> builtIns() {
    return Stream.concat(
            Mix.STATE.stream()
                .map(
                    name ->
                        new Symbol(
                            name, Symbol.Kind.SPECIAL_REGISTER, Value.number(0), null, null, "")),
            assembly.symbols.all().stream()
                .filter(each -> each.label() == null)
                .map(assembly.symbols::symbol))
        .toList();
  }

  @Override
  public List<DataArea> dataAreas() {
    return DataAreas.of(assembly);
  }

  @Override
  public Span original(Span span) {
    return span;
  }

  /**
   * MIX has no object format, so this is its memory as a program of ORIG and CON, which any
   * assembler reads.
   */
  @Override
  public byte[] objectFile(long timestamp) {
    Image image = image();
    String indent = " ".repeat(Card.OPCODE_COLUMN);
    StringBuilder text = new StringBuilder();
    image
        .words()
        .forEach(
            (address, word) ->
                text.append(
                        image.words().containsKey(address - 1)
                            ? ""
                            : indent + "ORIG " + address + "\n")
                    .append(indent + "CON  " + Word.decimal(Word.value(word)) + "\n"));
    return (text + indent + "END  " + image.start() + "\n").getBytes(UTF_8);
  }

  @Override
  public byte[] listing(long timestamp) {
    return program()
        .sources()
        .get(0)
        .text()
        .encoding()
        .assembledBytes(new Listing(assembly, timestamp).write(program()));
  }

  @Override
  public List<Integer> fixedColumns() {
    return assembly.layout.equals(Layout.CARD)
        ? List.of(Card.OPCODE_COLUMN, Card.OPERAND_COLUMN)
        : List.of();
  }

  /** With free spacing, a line can be read by the {@link Layout} of the others. */
  @Override
  public boolean survives(String file, List<Edit> moves) {
    List<Source> moved =
        program().sources().stream()
            .map(
                source ->
                    source.file().equals(file)
                        ? new Source(file, source.text().apply(moves))
                        : source)
            .toList();
    Analysis after = language().analyse(new Program(moved, false, program().complete()), null);
    return after.hasErrors() == hasErrors() && ((MixAnalysis) after).image().equals(image());
  }

  @Override
  public Span commentOn(String file, int line) {
    String text = textOf(file).line(line);
    int start =
        statementsOn(file, line).stream()
            .mapToInt(statement -> statement.span().end())
            .findFirst()
            .orElse(Characters.firstColumn(text));
    return new Span(file, line, Characters.skipBlanks(text, start), text.length());
  }

  @Override
  public @Nullable Fields fieldsOn(String file, int line) {
    if (statementsOn(file, line).isEmpty()
        || !(statementsOn(file, line).get(0) instanceof Entry entry)) {
      return null;
    }
    Card card = entry.card;
    String text = textOf(file).line(line);
    boolean isAlf = entry.operation() == Pseudo.ALF;
    boolean byColumn =
        isAlf && (assembly.dialect.isStrict() || !entry.textOf(entry.operand(0)).startsWith("\""));
    boolean tooWide = assembly.dialect.isStrict() && card.label().length() > Card.OPCODE_COLUMN - 1;
    // Where an argument supplies the operation, the end of the operand is not known.
    if (entry.operation() == null
        || card.opcode().isEmpty()
        || !entry.syntax.problems().isEmpty()
        || notes.hasErrorOn(file, line)
        || !card.text().equals(text)
        || tooWide
        || (byColumn && !assembly.dialect.isStrict())) {
      return null;
    }
    String comment = Characters.trimEnd(text.substring(commentOn(file, line).start()));
    return new Fields(
        new Span(file, line, card.start(), text.length()),
        card.label(),
        byColumn
            ? Characters.trimEnd(
                text.substring(card.opcodeStart(), Math.min(text.length(), card.opcodeEnd() + 7)))
            : card.opcode(),
        byColumn
            ? ""
            : text.substring(Math.min(card.restStart(), entry.syntax.end()), entry.syntax.end()),
        comment,
        assembly.dialect.isStrict() ? Card.WIDTH : Integer.MAX_VALUE);
  }
}
