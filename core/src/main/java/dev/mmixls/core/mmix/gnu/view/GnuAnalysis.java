package dev.mmixls.core.mmix.gnu.view;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.flow.LaidOutAnalysis;
import dev.mmixls.core.mmix.flow.MemoryLayout;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.expand.ProgramSources;
import dev.mmixls.core.mmix.gnu.output.ListingWriter;
import dev.mmixls.core.mmix.gnu.output.ObjectFileBuilder;
import dev.mmixls.core.mmix.gnu.parse.ParsedSource;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.model.Conventions;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Fields;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.ExpandedAnalysis;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.text.Span;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Presents an assembly as the model. */
public final class GnuAnalysis extends ExpandedAnalysis implements LaidOutAnalysis {
  final EncodedProgram assembly;

  private final Language language;
  private final ProgramSources sources;
  private final SymbolViews symbolViews;
  private final boolean isForeign;
  private @Nullable MmixCode code;
  private @Nullable ProgramConventions conventions;

  /** {@code isForeign} says that the program is meant for another processor. */
  public GnuAnalysis(
      Language language,
      Program program,
      ProgramSources sources,
      EncodedProgram assembly,
      Notes notes,
      boolean isForeign) {
    this(language, program, sources, assembly, new SymbolViews(assembly), notes, isForeign);
  }

  private GnuAnalysis(
      Language language,
      Program program,
      ProgramSources sources,
      EncodedProgram assembly,
      SymbolViews symbolViews,
      Notes notes,
      boolean isForeign) {
    super(
        program,
        Lists.map(assembly.linked().own(), unit -> unit.translation.statements.unplanned()),
        () -> new StatementViews(assembly, symbolViews),
        notes);
    this.language = language;
    this.sources = sources;
    this.assembly = assembly;
    this.symbolViews = symbolViews;
    this.isForeign = isForeign;
  }

  /** The parsed lines, for the next analysis to reuse. */
  public ProgramSources sources() {
    return sources;
  }

  @Override
  public Language language() {
    return language;
  }

  @Override
  public @Nullable Symbol entryPoint() {
    SymbolDefinition entry = assembly.linked().entry();
    return entry == null ? null : symbolViews.of(entry);
  }

  @Override
  public List<Symbol> builtIns() {
    return Stream.concat(
            LaidOutAnalysis.super.builtIns().stream()
                .filter(
                    each ->
                        !language.options().noPredefinedSyms()
                            || each.kind() == Symbol.Kind.SPECIAL_REGISTER),
            assembly.linked().units().stream()
                .filter(unit -> unit.translation.isBuiltIn)
                .flatMap(unit -> unit.symbols.all().stream())
                .filter(each -> assembly.linked().globals().exported(each.name) == each)
                .map(symbolViews::of))
        .toList();
  }

  @Override
  public Conventions conventions() {
    return programConventions();
  }

  private synchronized ProgramConventions programConventions() {
    if (conventions == null) {
      conventions = new ProgramConventions(assembly, symbolViews);
    }
    return conventions;
  }

  @Override
  public synchronized MmixCode code() {
    if (code == null) {
      code = LintCodeBuilder.build(assembly, programConventions());
    }
    return code;
  }

  @Override
  public MemoryLayout layout() {
    return MemoryLayoutBuilder.build(assembly);
  }

  @Override
  public List<DataArea> dataAreas() {
    return DataAreaFinder.of(assembly);
  }

  @Override
  public Span original(Span span) {
    ParsedSource source = sources.named(span.file());
    return source == null ? span : source.original(span);
  }

  @Override
  public byte[] objectFile(long timestamp) {
    return new ObjectFileBuilder(assembly, program().files().get(0), timestamp).build();
  }

  @Override
  public byte[] listing(long timestamp) {
    return ListingWriter.of(this);
  }

  @Override
  public Span commentOn(String file, int line) {
    Span comment = requireNonNull(sources.named(file)).commentOn(line);
    return isForeign ? comment.withColumns(comment.end(), comment.end()) : comment;
  }

  @Override
  public @Nullable Fields fieldsOn(String file, int line) {
    return statementsOn(file, line).isEmpty() || notes.hasErrorOn(file, line)
        ? null
        : requireNonNull(sources.named(file)).fieldsOn(line);
  }
}
