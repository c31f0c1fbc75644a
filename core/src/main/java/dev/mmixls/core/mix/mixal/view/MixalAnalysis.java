package dev.mmixls.core.mix.mixal.view;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.MixAnalysis;
import dev.mmixls.core.mix.mixal.assemble.AssembledProgram;
import dev.mmixls.core.mix.mixal.diagnose.WordLints;
import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.mix.mixal.output.ListingWriter;
import dev.mmixls.core.mix.mixal.output.MemoryDump;
import dev.mmixls.core.mix.mixal.parse.CardFields;
import dev.mmixls.core.mix.mixal.parse.ColumnLayout;
import dev.mmixls.core.mix.mixal.parse.PseudoOperation;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Fields;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.ExpandedAnalysis;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.syntax.Spliced;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Presents an assembly as the model. */
public final class MixalAnalysis extends ExpandedAnalysis implements MixAnalysis {
  private final AssembledProgram assembly;

  private final Language language;
  private final ColumnLayout layout;
  private final FloatingPointUses floats;

  public MixalAnalysis(
      Language language,
      Program program,
      AssembledProgram assembly,
      ColumnLayout layout,
      Notes notes) {
    this(language, program, assembly, layout, notes, new FloatingPointUses(assembly));
  }

  private MixalAnalysis(
      Language language,
      Program program,
      AssembledProgram assembly,
      ColumnLayout layout,
      Notes notes,
      FloatingPointUses floats) {
    super(
        program,
        Lists.map(
            assembly.statements(),
            statement -> new MixalStatementView(statement, assembly, floats)),
        notes);
    this.language = language;
    this.layout = layout;
    this.floats = floats;
    this.assembly = assembly;
    if (!notes.hasErrors()) {
      WordLints.check(assembly, statement -> new MixalStatementView(statement, assembly, floats))
          .forEach(notes::add);
    }
  }

  @Override
  public Language language() {
    return language;
  }

  @Override
  public Image image() {
    return assembly.image();
  }

  @Override
  public List<String> dataCards() {
    return Lists.map(assembly.expanded().dataCards(), Spliced::text);
  }

  @Override
  public @Nullable Symbol entryPoint() {
    MixalStatement end = assembly.end();
    if (end == null || !assembly.placementOf(end).value().isKnown()) {
      return null;
    }
    long start = assembly.placementOf(end).value().bits();
    List<Symbol> labels =
        Lists.filter(
            symbols(),
            symbol -> symbol.kind() == Symbol.Kind.CODE_LABEL && symbol.value().bits() == start);
    for (Symbol label : labels) {
      if (label.name().equals(end.operandText())) {
        return label;
      }
    }
    return labels.isEmpty() ? null : labels.get(0);
  }

  @Override
  public List<Symbol> builtIns() {
    List<Symbol> builtIns = new ArrayList<>();
    for (String name : Mix.STATE) {
      builtIns.add(new Symbol(name, Symbol.Kind.SPECIAL_REGISTER, Value.number(0), null, null, ""));
    }
    SymbolViews views = new SymbolViews(assembly);
    builtIns.addAll(
        Lists.map(
            Lists.filter(assembly.symbols().all(), each -> each.label() == null), views::symbol));
    return Collections.unmodifiableList(builtIns);
  }

  @Override
  public List<DataArea> dataAreas() {
    return DataAreaFinder.of(assembly);
  }

  @Override
  public boolean holdsFloat(Place place, long next) {
    return place instanceof Place.Cell cell
        ? floats.includeWord(cell.address())
        : place.equals(new Place.Special("rA")) && floats.includeAccumulatorBefore(next);
  }

  @Override
  public Span original(Span span) {
    return span;
  }

  @Override
  public byte[] objectFile(long timestamp) {
    return MemoryDump.of(image());
  }

  @Override
  public byte[] listing(long timestamp) {
    return program()
        .sources()
        .get(0)
        .text()
        .encoding()
        .assembledBytes(new ListingWriter(assembly, timestamp).write(program()));
  }

  @Override
  public List<Integer> fixedColumns() {
    return layout.equals(ColumnLayout.CARD)
        ? List.of(CardFields.OPCODE_COLUMN, CardFields.OPERAND_COLUMN)
        : List.of();
  }

  /** With free spacing, a line can be read by the {@link ColumnLayout} of the others. */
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
    return after.hasErrors() == hasErrors()
        && ((MixAnalysis) after).image().equals(image())
        && ((MixAnalysis) after).dataCards().equals(dataCards());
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
        || !(statementsOn(file, line).get(0) instanceof MixalStatementView view)) {
      return null;
    }
    MixalStatement statement = view.statement;
    CardFields card = statement.card;
    String text = textOf(file).line(line);
    boolean isAlf = statement.operation() == PseudoOperation.ALF;
    boolean byColumn =
        isAlf
            && (assembly.dialect().isStrict()
                || !statement.textOf(statement.operand(0)).startsWith("\""));
    boolean tooWide =
        assembly.dialect().isStrict() && card.label().length() > CardFields.OPCODE_COLUMN - 1;
    // Where an argument supplies the operation, the end of the operand is not known.
    if (statement.operation() == null
        || card.opcode().isEmpty()
        || !statement.syntax.problems().isEmpty()
        || notes.hasErrorOn(file, line)
        || !card.text().equals(text)
        || tooWide
        || (byColumn && !assembly.dialect().isStrict())) {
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
            : text.substring(
                Math.min(card.restStart(), statement.syntax.end()), statement.syntax.end()),
        comment,
        assembly.dialect().isStrict() ? CardFields.WIDTH : Integer.MAX_VALUE);
  }
}
