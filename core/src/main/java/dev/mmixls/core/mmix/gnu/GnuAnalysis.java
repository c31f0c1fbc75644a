package dev.mmixls.core.mmix.gnu;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.MmixAnalysis;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.model.Conventions;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Fields;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.ExpandedAnalysis;
import dev.mmixls.core.text.Span;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Presents an assembly as the model. */
final class GnuAnalysis extends ExpandedAnalysis implements MmixAnalysis {
  final Assembly assembly;

  private @Nullable MmixCode code;
  private @Nullable Conventions conventions;

  GnuAnalysis(Program program, Assembly assembly) {
    super(program, assembly.own().flatMap(unit -> unit.items.stream()).toList(), assembly.notes);
    this.assembly = assembly;
  }

  @Override
  public Language language() {
    return Gnu.LANGUAGE;
  }

  @Override
  public @Nullable Symbol entryPoint() {
    return assembly.entry == null ? null : assembly.entry.symbol();
  }

  @Override
  public List<Symbol> builtIns() {
    return Stream.concat(
            MmixAnalysis.super.builtIns().stream(),
            assembly.units.stream()
                .filter(unit -> unit.isBuiltIn)
                .flatMap(unit -> unit.symbols.all())
                .filter(each -> assembly.linker.exported(each.name) == each)
                .map(Definition::symbol))
        .toList();
  }

  @Override
  public synchronized Conventions conventions() {
    if (conventions == null) {
      conventions = new Routines(assembly);
    }
    return conventions;
  }

  @Override
  public synchronized MmixCode code() {
    if (code == null) {
      code = CodeBuilder.build(assembly, statements(), conventions());
    }
    return code;
  }

  @Override
  public List<DataArea> dataAreas() {
    return DataAreas.of(assembly);
  }

  @Override
  public Span original(Span span) {
    ParsedSource source = assembly.sources.get(span.file());
    return source == null ? span : source.original(span);
  }

  @Override
  public byte[] objectFile(long timestamp) {
    return new ObjectFileBuilder(assembly, timestamp).build();
  }

  @Override
  public byte[] listing(long timestamp) {
    return Listing.of(this);
  }

  @Override
  public Span commentOn(String file, int line) {
    Span comment = requireNonNull(assembly.sources.get(file)).commentOn(line);
    return assembly.isForeign ? comment.withColumns(comment.end(), comment.end()) : comment;
  }

  @Override
  public @Nullable Fields fieldsOn(String file, int line) {
    return statementsOn(file, line).isEmpty() || notes.hasErrorOn(file, line)
        ? null
        : requireNonNull(assembly.sources.get(file)).fieldsOn(line);
  }
}
